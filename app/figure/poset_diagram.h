#pragma once

#include "app/figure/hasse.h"
#include "app/figure/labels.h"

namespace insideout {

/// The diagram under its remark, the polytope at the bottom. Nodes shrink, then lose their details, and last
/// a rank takes several rows, until all fit the width. With a height, it is centred in that if it can be, and
/// else runs on below.
Drawing drawPoset(const Hasse& hasse, double width, std::optional<double> height, const Studio& studio);

} // namespace insideout
