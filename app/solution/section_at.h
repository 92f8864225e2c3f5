#pragma once

#include "app/solution/solution.h"

// A statement that is no dilation, at one n.
namespace insideout {

/// Empty if it has no point at any whole n.
std::optional<ParameterRange> parameterRangeOf(const Statement& statement, const Work& work);
/// The value in the range that is nearest to `wanted`. With 0, one that is no change of shape and is large
/// enough to show some lattice points.
Integer valueToShow(const Problem& problem, const ParameterRange& range, const Integer& wanted);
Frame frameAt(const Statement& statement, const Integer& n);
/// A system's closure at that n, in the author's own variables.
Polytope polytopeAt(const Statement& statement, const System& system, const Integer& n, const Work& work);
std::vector<Point> verticesAt(const Statement& statement, const System& system, const Integer& n,
                              const Work& work);

} // namespace insideout
