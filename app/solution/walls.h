#pragma once

#include "counting/chambers/piecewise.h"

// Neighbouring chambers share no lattice point, so their bounds are a·p + c ≥ 0 and a·p + c ≤ −1. One of
// these two hyperplanes stands for both, and is the wall between them.
namespace insideout {

using ChamberId = Id<struct ChamberKind>;

/// Precondition: the point is in some chamber.
ChamberId chamberAt(const Piecewise& function, RowView point);

/// A chamber's bound, moved onto the wall: the one of the two hyperplanes that is nearer to the origin.
Vector movedToWall(RowView bound);
/// That wall, the same from either side.
Form wallAlong(RowView bound);

} // namespace insideout
