#pragma once

#include "counting/ehrhart/cells.h"
#include "geometry/flats/flat_orbits.h"

namespace insideout {

/// Σ M(U)·E_u over the orbits of a polyhedron's flats, with E_u the series in n of a flat's lattice points.
/// Each flat is split into factors, and each factor that differs from the others is counted once, by the
/// cones at its vertices.
SeriesSum invertFamilies(const FlatOrbits& orbits, Effort& effort, const Work& work, Share share,
                         const Bookmark& bookmark);
/// The same sum at some n, with no series.
Vector invertFamiliesAt(const FlatOrbits& orbits, const Vector& at, Effort& effort, const Work& work);

} // namespace insideout
