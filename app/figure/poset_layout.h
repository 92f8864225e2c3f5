#pragma once

#include "app/figure/hasse.h"

namespace insideout {

/// Reorders each rank so that few covers cross: sweeps by barycentres, then moves single nodes while that
/// helps.
void untangle(Hasse& hasse);

/// The pairs of covers that cross when the ranks are drawn in their order.
std::size_t crossingsOf(const Hasse& hasse);

} // namespace insideout
