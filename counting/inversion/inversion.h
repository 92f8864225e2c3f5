#pragma once

#include "counting/ehrhart/ehrhart.h"
#include "geometry/flats/flat_orbits.h"
#include "geometry/flats/intersection_poset.h"

namespace insideout {

/// Möbius inversion by orbits: Σ M(U)·E_u, with E_u the Ehrhart series of one flat of U and M(U) the sum of μ
/// over U. For t ≥ 1 it counts a shape's lattice points on no plane, and its constant term is 0; for
/// n ≥ 0 it counts a polyhedron's in no obstacle.
SeriesSum invert(const FlatOrbits& orbits, Effort& effort, const Work& work, Share share = {},
                 const Bookmark& bookmark = {});

/// The same sum at some such t or n, with no series.
Vector invertAt(const FlatOrbits& orbits, const Vector& at, Effort& effort, const Work& work);

Series seriesOf(const Obstructed& body, const Work& work);
/// The points inside `base` on no plane but those that contain all of it.
SeriesSum invert(const IntersectionPoset& poset, FlatId base, const Work& work);
Series invertedSeries(const IntersectionPoset& poset, FlatId base, const Work& work);

} // namespace insideout
