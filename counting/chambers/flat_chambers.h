#pragma once

#include "counting/chambers/piecewise.h"
#include "geometry/flats/walk.h"
#include "geometry/work/effort.h"
#include "geometry/work/memo.h"

namespace insideout {

/// The number of a flat's lattice points, as a function of its polyhedron's parameters. `known` keeps the
/// functions of factors.
Piecewise chambersOf(const LatticeFlat& flat, Memo<Piecewise>& known, Effort& effort, const Work& work);

} // namespace insideout
