#pragma once

#include "app/solution/solution.h"

namespace insideout {

/// The linear forms that are constant on a slice.
using Gauges = std::vector<Form>;

/// Ways to hold single variables so that three dimensions are left, and each obstacle through the flat still
/// varies. They are of the plainest kind that has any: those that keep a whole chessman free; those that keep
/// three of the chart's variables; any.
std::vector<Gauges> gaugesShowing(const Solution& solution, const Arrangement& arrangement, FlatId flat);

} // namespace insideout
