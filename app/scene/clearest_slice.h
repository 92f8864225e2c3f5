#pragma once

#include "app/scene/gauge_choices.h"
#include "geometry/polytopes/slice.h"

namespace insideout {

struct SliceRules {
    /// The gauges to choose from; none for any.
    std::vector<Gauges> choices;
    /// The position is to be whole at this height, if it can be.
    std::optional<Integer> height;
    /// It is not to lie within a body, if it can help it.
    bool outsideBodies = false;
    /// It may lie in a body's wall, as where two kings are neighbours.
    bool mayTouch = false;
};

/// A slice through the interior of a flat, with small numbers, in which the obstacles appear and stay apart,
/// above all those through the flat. The same input gives the same slice.
Slice clearestSlice(const Solution& solution, const Arrangement& arrangement, FlatId flat,
                    const SliceRules& rules, const Work& work);

} // namespace insideout
