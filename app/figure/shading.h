#pragma once

#include "app/figure/labels.h"
#include "app/scene/shading.h"

namespace insideout {

/// A row of discs between the two ends.
Drawing shadingKey(const Shading& shading, const Studio& studio);

} // namespace insideout
