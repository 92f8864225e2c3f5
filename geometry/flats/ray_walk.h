#pragma once

#include "geometry/flats/flat_orbits.h"
#include "geometry/polytopes/shape.h"

namespace insideout {

/// The strategy for a polytope's dilations less planes: planes that cut a flat alike make one child, and its
/// rays tell which meet it. A flat may lie in the boundary, unless the walls there are strict.
FlatOrbits orbitsOf(InsideOut body, const Work& work, const OrbitRequest& request = {});

} // namespace insideout
