#pragma once

#include "counting/cones/vertex_cones.h"

namespace insideout {

/// The volume of a shape by Lawrence's formula, the leading term of Brion's sum. It needs no rays, but the
/// shape must span its space. Throws Unbounded.
Rational volumeByCones(const Shape& shape, const Work& work);

} // namespace insideout
