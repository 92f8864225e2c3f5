#pragma once

#include "geometry/numbers/linear.h"

namespace insideout {

/// The rows in a basis of the lattice of all integer vectors in their span. This is the Hermite normal
/// form, so two lists give the same result just when a lattice isomorphism takes one to the other.
Matrix latticeCoordinates(Matrix rows);

} // namespace insideout
