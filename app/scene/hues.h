#pragma once

#include "app/solution/solution.h"

namespace insideout {

/// A place in the palette's round of colours.
using Hue = Id<struct HueKind>;

/// For each plane. Those that cut the polytope take the first hues, and share one where they cut it alike, so
/// that repeats and misses use up no colours. Switching a plane out changes none, and nor does n.
std::vector<Hue> huesOf(const Solution& solution);

} // namespace insideout
