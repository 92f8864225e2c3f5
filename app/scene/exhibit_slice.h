#pragma once

#include "app/scene/exhibit.h"

namespace insideout {

/// Whether the planes are drawn by their traces on the boundary of a slice.
bool isTraced(const Scene& scene, const View& view);
/// The planes and their lines so: only those through the selection, or under the cursor, are filled in.
void addTraces(Exhibit& exhibit, const Scene& scene, const View& view, const Target& hovered);

/// Null unless the picture is of a whole board, in one piece.
const Board* boardIn(const Scene& scene);
/// The lines of attack along the edges of a board, which are no flats.
void addAttacksOnEdges(Exhibit& exhibit, const Scene& scene);

} // namespace insideout
