#pragma once

#include "app/report/notation.h"
#include "app/solution/solution.h"

#include <ostream>

namespace insideout {

/// The first of the points that a count takes at one value of each parameter, each once whatever its weight.
Report pointsReport(const Problem& problem, const CountDefinition& count, const ParameterValues& p,
                    std::size_t most, const Work& work);

/// All of them. Text, CSV and JSON are written as the points are found, and nothing is written if they are
/// past a limit.
void writePoints(std::ostream& output, const Problem& problem, const CountDefinition& count,
                 const ParameterValues& p, Notation notation, const Work& work);

} // namespace insideout
