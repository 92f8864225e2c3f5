#pragma once

#include "app/solution/solution.h"

// A body is an obstacle that is no plane.
namespace insideout {

/// Whether it lies in an obstacle that rounds; its vertices are then those of a hull round the components.
bool hasComponents(const Statement& statement, const Flat& flat);
/// A nonempty flat as it is at the solution's n: one component for each value of the quotients that its
/// obstacles name. Empty if they are more than some dozens.
std::optional<std::vector<Polytope>>
convexComponentsOf(const Solution& solution, const Arrangement& arrangement, FlatId flat, const Work& work);
/// A polygon itself, or the facets of a solid, each with its corners in order.
std::vector<std::vector<Point>> polygonsOf(const Polytope& body);

} // namespace insideout
