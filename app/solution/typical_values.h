#pragma once

#include "app/solution/solution.h"

namespace insideout {

/// Small values of several parameters at which the polytope has its full dimension and lattice points well
/// inside. As far as a short search finds them: some point is counted, neither the polytope nor a watched
/// flat changes shape, and the polytope has the most facets and vertices.
ParameterValues typicalValues(const Statement& statement, const Work& work);

/// A value of the one parameter, between two changes of shape, at which the polytope has the most facets and
/// vertices. It is the one that `valueToShow` takes for 0, unless another has more.
Integer typicalValue(const Problem& problem, const ParameterRange& range, const Work& work);

} // namespace insideout
