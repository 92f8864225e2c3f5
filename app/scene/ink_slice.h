#pragma once

#include "app/scene/inked_scene.h"

namespace insideout {

/// Whether the planes are drawn by their traces on the boundary of a slice.
bool isTraced(const Scene& scene, const View& view);
/// Adds the planes and their lines as such traces: only those through the selection, or under the cursor, are
/// filled in.
void addTraces(InkedScene& inked, const Scene& scene, const View& view, const Target& hovered);

/// Null unless the picture is of a whole board, with its regions not pulled apart.
const Board* boardIn(const Scene& scene);
/// The lines of attack along the edges of a board, which are no flats.
void addAttacksOnEdges(InkedScene& inked, const Scene& scene);

} // namespace insideout
