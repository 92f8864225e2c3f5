#pragma once

#include "geometry/nauty_adapter.h"
#include "geometry/shape.h"

namespace insideout {

/// The unimodular maps that fix the dilation, the shape with its strict walls, and the set of planes; each as
/// it permutes the planes. The order is that of the maps, of which several may permute the planes alike.
/// Precondition: the walls and planes are primitive, and no two are the same.
GroupGenerators symmetriesOf(const InsideOut& body, const Work& work);

/// Whether a unimodular map takes each form to the one that the permutation names. Precondition: they span.
bool isUnimodular(const Matrix& forms, const Permutation& permutation);

} // namespace insideout
