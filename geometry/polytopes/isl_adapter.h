#pragma once

#include "geometry/polytopes/constraint.h"

namespace insideout::isl {

/// A lattice point of a system, bounded or not, with 1 last; empty if it has none. With a `cost`, which must
/// be bounded below there, it is one at which that is least. Precondition: the system has a constraint.
std::optional<Vector> latticePointOf(const System& system, const Work& work,
                                     const std::optional<Form>& cost = std::nullopt);

} // namespace insideout::isl
