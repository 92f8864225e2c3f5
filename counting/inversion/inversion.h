#pragma once

#include "counting/chambers/piecewise.h"
#include "counting/ehrhart/ehrhart.h"
#include "geometry/flats/intersection_poset.h"
#include "geometry/flats/ray_walk.h"
#include "geometry/flats/wall_walk.h"

namespace insideout {

/// Möbius inversion by orbits: Σ M(U)·E_u, with E_u the series of one flat of U and M(U) the sum of μ over U.
/// It counts the lattice points in no obstacle; but for a shape's dilations its constant term is 0.
SeriesSum invert(const FlatOrbits& orbits, FlatCounter& counter, const Work& work, Share share = {},
                 const Bookmark& bookmark = {});
/// The same sum by chambers, for any number of parameters. Precondition: it is not of a shape's dilations.
PiecewiseSum invertByChambers(const FlatOrbits& orbits, const Work& work, Share share = {},
                              const Bookmark& bookmark = {});
/// The same sum at some values of the parameter, with no series.
Vector invertAt(const FlatOrbits& orbits, const Vector& at, const Work& work);

Series seriesOf(const Obstructed& body, const Work& work);
/// The points inside `base` on no plane but those that contain all of it.
SeriesSum invert(const IntersectionPoset& poset, FlatId base, const Work& work);
Series invertedSeries(const IntersectionPoset& poset, FlatId base, const Work& work);

} // namespace insideout
