#pragma once

#include "app/report/report.h"
#include "app/solution/solution.h"

namespace insideout {

/// The paper's tables: vertices by face in any dimension; in dimension 3 also planes by edges, and the lines
/// of pairs of planes with the places where they meet the polytope.
Report geometryReport(const Solution& solution, const Work& work);

} // namespace insideout
