#pragma once

#include "geometry/flats/flat_orbits.h"

namespace insideout {

/// Flats that have the same count, by the first orbit among them and the sum of μ over all.
struct FlatClass {
    OrbitId first;
    Integer mobius;
};

/// Flats of different orbits are often one polytope, as when it does not matter which coordinates are equal.
/// Where orbits are few, each is a class. By rising orbit, and without those whose sum is 0.
std::vector<FlatClass> classesOf(const FlatOrbits& orbits, const Bookmark& bookmark, const Work& work);

} // namespace insideout
