#pragma once

#include "app/solution/solution.h"
#include "counting/measures/volume.h"
#include "counting/series/polynomial.h"

namespace insideout {

/// What is told of a polytope by itself, whatever planes cut it.
struct Invariants {
    Volume volume;
    /// From vertices to facets.
    Vector faces;
    /// The Ehrhart series is h*(x) / (1 − x^denominator)^(dimension + 1).
    Polynomial hStar;
    /// The least common one of the vertices.
    Integer denominator = 1;
    /// The limit that h* is past, if it is empty for that reason.
    std::string shortfall;
};

/// Of the closed polytope that is dilated by n, or else of the one at the solution's n.
Invariants invariantsOf(const Solution& solution, const Work& work);

} // namespace insideout
