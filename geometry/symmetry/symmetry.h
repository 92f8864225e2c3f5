#pragma once

#include "geometry/flats/meet.h"
#include "geometry/polytopes/parametric_polytope.h"
#include "geometry/symmetry/nauty_adapter.h"

namespace insideout {

/// The unimodular maps that fix the dilation, the shape with its strict walls, and the set of planes; each as
/// it permutes the planes. The order is that of the maps, of which several may permute the planes alike.
/// Precondition: the walls and planes are primitive, and no two are the same.
GroupGenerators symmetriesOf(const InsideOut& body, const Work& work);

/// Likewise those that fix each parameter, the walls and the set of live obstacles, as those are written.
GroupGenerators symmetriesOf(const Meet& whole, const Work& work);

/// Those with the same key have the same walls up to a lattice isomorphism that keeps the parameters, and so
/// the same count. The converse holds nearly always.
std::string isomorphismKey(const ParametricPolytope& polytope);

} // namespace insideout
