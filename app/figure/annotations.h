#pragma once

#include "app/figure/body.h"
#include "app/figure/labels.h"

namespace insideout {

/// What lies on the page over an inked scene's body: its axes, the vertices, hollow where hidden, the
/// weights, the rings round the `chosen` and the hovered lattice point, and the labels, within the drawing's
/// page.
void annotate(Drawing& drawing, const Sight& sight, const View& view, std::optional<Vec3> chosen,
              const Target& hovered, const Studio& studio);

/// What lies on the page over an inked scene's grid: the axes' tips and names, the ticks with their numbers,
/// and the lattice points that are not the polygon's. Precondition: it has a grid.
void addGraphAxes(Drawing& drawing, const InkedScene& inked, const Studio& studio);

/// The room that those need to either side of the grid.
double graphMargin(const GraphPaper& grid, const Palette& palette);

} // namespace insideout
