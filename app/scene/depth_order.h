#pragma once

#include "app/scene/model.h"

namespace insideout {

/// The painter's order from one direction.
///
/// No plane crosses a part. So if one part hides another, every plane between the eye and the nearer is also
/// between the eye and the farther, and parts are painted by falling number of such planes. The frame is
/// convex, so its far side comes before everything and its near side after.
class DepthOrder {
public:
    DepthOrder(const Model& model, Vec3 toward);

    /// Whether it lies on the far side of the frame only.
    bool isHidden(const Position& position) const;
    /// Greater is painted earlier. At equal depth polygons go under lines, and lines under points.
    std::size_t depth(const Position& position, int dimension) const;

private:
    /// The planes on whose positive, and negative, side the eye is.
    IndexSet eyeAbove_;
    IndexSet eyeBelow_;
    IndexSet frontFacets_;
    /// Those too that are seen edge-on, whatever rounding the camera's angles have had.
    IndexSet seenFacets_;
    std::size_t planes_;
};

} // namespace insideout
