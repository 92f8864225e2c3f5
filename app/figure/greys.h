#pragma once

#include "app/figure/drawing.h"
#include "app/scene/front_map.h"

namespace insideout {

/// Pairs of areas, the lesser first.
using Crossings = std::set<std::pair<FrontMap::Owner, FrontMap::Owner>>;

/// A nameless ink for each area that shows, such that neighbours differ as much as they can: the map is
/// coloured with the fewest greys, and those are spread evenly. With `crossings`, those pairs differ too, and
/// hatching follows when the greys run out.
std::map<FrontMap::Owner, Ink> greysFor(const FrontMap& map, const std::optional<Crossings>& crossings);

/// Whether black type needs a plate on this grey.
bool hidesType(const Ink& ground);

/// Lays its lines over each polygon whose ink is hatched.
void addHatching(Drawing& drawing, const Palette& palette);

} // namespace insideout
