#pragma once

#include "counting/ehrhart/ehrhart.h"
#include "counting/inversion/counting_function.h"
#include "counting/inversion/saved_count.h"

namespace insideout {

/// The engine's entry. It takes the terms from the statement's saved count, if that has these. With a journal
/// it goes on from where that stands.
CountingFunction countOf(const Statement& statement, const CountDefinition& definition, const Work& work,
                         Journal* journal = nullptr,
                         FlatCounter::Strategy strategy = FlatCounter::Strategy::Cheaper);
/// A share of its terms, to be saved. The orbits in a journal serve every share.
SavedCount partOf(const Statement& statement, const CountDefinition& definition, Share share,
                  const Work& work, Journal* journal = nullptr);

} // namespace insideout
