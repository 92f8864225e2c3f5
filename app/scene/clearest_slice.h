#pragma once

#include "counting/solution.h"
#include "geometry/slice.h"

namespace insideout {

/// A slice through the interior of a flat, with small numbers, in which the obstacles appear and stay apart,
/// above all those through the flat. It has the gauges given, if there are any. The same input gives the same
/// slice.
Slice clearestSlice(const Solution& solution, const Arrangement& arrangement, FlatId flat,
                    const std::vector<Form>& gauges, const Work& work);

} // namespace insideout
