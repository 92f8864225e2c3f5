#pragma once

#include "geometry/flats/flat_orbits.h"
#include "geometry/flats/meet.h"

namespace insideout {

/// The strategy for any polyhedron less any obstacles: a flat is held by its walls, and a linear program
/// tells whether it has a point. There is no orbit if the polyhedron is empty. Unless the poset is wanted,
/// flats with μ = 0 may be missing.
FlatOrbits orbitsOf(const Obstructed& body, const Work& work, const OrbitRequest& request = {});

} // namespace insideout
