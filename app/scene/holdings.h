#pragma once

#include "app/solution/solution.h"

namespace insideout {

/// The gauges of a slice.
using Holding = std::vector<Form>;

/// Ways to hold single variables so that three dimensions are left, and each obstacle through the flat still
/// varies. They are of the plainest kind that has any: those that keep a whole piece free; those that keep
/// three of the chart's variables; any.
std::vector<Holding> holdingsShowing(const Solution& solution, const Arrangement& arrangement, FlatId flat);

} // namespace insideout
