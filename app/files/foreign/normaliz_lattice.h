#pragma once

#include "app/files/foreign/foreign.h"
#include "app/files/foreign/normaliz_items.h"

namespace insideout {

/// The lattice of a Normaliz file, as conditions on the ambient coordinates and t.
struct NormalizLattice {
    /// A rational lattice is made whole by this factor on all coordinates.
    Integer scale = 1;
    std::vector<Constraint> equations;
    std::vector<Congruence> congruences;

    /// The first of its points on a ray of its span.
    Vector firstOn(const Vector& ray) const;
    /// The least positive t of its points in the space that these points span.
    Integer leastDilation(const std::vector<Point>& points) const;
};

NormalizLattice latticeOf(const NormalizItems& file, bool homogeneous);

} // namespace insideout
