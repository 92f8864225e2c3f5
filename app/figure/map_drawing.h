#pragma once

#include "app/figure/labels.h"
#include "app/scene/chamber_map.h"

namespace insideout {

/// What is brought out on a map.
struct MapAttention {
    /// The current point; empty for none.
    std::optional<ParameterValues> point;
    Selection selection;
    Target hovered;
};

/// A map with its axes and labels, within a box. Cells and walls are targets. A chamber holds its formula
/// where that fits; with `numbers`, each of these pieces holds its place among them instead, from 1.
Drawing drawMap(const ChamberMap& map, const MapAttention& attention, const View& view,
                const ScreenBox& within, const Studio& studio, std::span<const PieceId> numbers = {});

/// Whether that drawing has the formula of every piece in its chamber.
bool holdsAllFormulas(const ChamberMap& map, const Drawing& drawing);

/// The lattice point under a place on that drawing. In space it is sought on the level of `current`.
ParameterValues valuesUnder(const ChamberMap& map, const Drawing& drawing, ScreenPoint at,
                            const ParameterValues& current);

/// The camera of a map in space.
Orientation mapOrientationIn(const View& view);

} // namespace insideout
