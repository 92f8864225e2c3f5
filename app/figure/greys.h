#pragma once

#include "app/scene/front_map.h"
#include "app/scene/style.h"

namespace insideout {

/// A grey for each area that shows, all light enough for black type, such that neighbours differ as much as
/// they can: the map is coloured with the fewest greys, and those are spread evenly.
std::map<FrontMap::Owner, Colour> greysFor(const FrontMap& map);

} // namespace insideout
