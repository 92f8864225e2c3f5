#pragma once

#include "geometry/flats/ray_walk.h"
#include "geometry/polytopes/constraint.h"

namespace insideout {

/// Planes in the whole space that some equations cut out, with no polytope.
struct BareArrangement {
    std::size_t variables = 0;
    std::vector<Form> equations;
    std::vector<Form> planes;

    /// Of the space; −1 if the equations have no solution.
    int dimension() const;
    /// The directions common to all planes are divided out, so the shape's rank tells only the arrangement's.
    /// Precondition, as for the next two: the space is not empty.
    FlatOrbits orbits(const Work& work, const OrbitRequest& request = {}) const;
    /// The open sides of a cube that every flat meets.
    System box(const Work& work) const;
    /// Whether the region above these planes, and below the others, is bounded once those directions are
    /// divided out.
    bool isBounded(const IndexSet& above, const Work& work) const;
};

} // namespace insideout
