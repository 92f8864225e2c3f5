#pragma once

#include "counting/statement/count_definition.h"

namespace insideout {

/// Throws an Error, with two points where it can, unless the count's point weight is the same along each
/// orbit. Precondition: the statement's maps are symmetries.
void requireSameAlongOrbits(const Statement& statement, const CountDefinition& count, const Work& work);

} // namespace insideout
