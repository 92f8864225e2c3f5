#pragma once

#include "app/figure/drawing.h"
#include "app/scene/scene.h"

namespace insideout {

/// Names what a click would take, in a few words.
Formula captionOf(const Scene& scene, const Target& target);

/// "x₂₂ = x₃₂": the cells that a plane makes equal. Empty if there are none.
Formula equalCells(const Solution& solution, PlaneId plane);

} // namespace insideout
