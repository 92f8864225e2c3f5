#pragma once

#include "counting/chambers/bases.h"
#include "counting/chambers/multi_quasipolynomial.h"
#include "geometry/work/effort.h"

namespace insideout {

/// The number of lattice points on each cell of a parametric polytope, by Brion's theorem: the sum of the
/// constant terms of its bases' cones.
std::vector<MultiQuasipolynomial> cellFormulasOf(const ChamberComplex& complex, const Space& space,
                                                 Effort& effort, const Work& work);

} // namespace insideout
