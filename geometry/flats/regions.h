#pragma once

#include "geometry/flats/intersection_poset.h"

namespace insideout {

/// The closure of a connected piece of a polytope's relative interior with the planes taken out.
struct Region {
    Polytope polytope;
    /// The planes whose forms are positive on it.
    IndexSet above;
};

/// Found by splitting the polytope plane by plane; the poset only tells beforehand how many there will be.
std::vector<Region> regionsOf(const Polytope& polytope, const IntersectionPoset& poset, const Work& work);

} // namespace insideout
