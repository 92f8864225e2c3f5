#pragma once

#include "app/figure/drawing.h"
#include "app/scene/depth_order.h"
#include "app/scene/front_map.h"

namespace insideout {

/// An inked scene from one camera: what hides what.
struct Sight {
    Sight(const InkedScene& subject, const Projection& from, const ScreenBox& window);

    const InkedScene& inked;
    Projection camera;
    DepthOrder order;
    Occluders occluders;
    /// Of the areas, each by the index of its flat or region.
    FrontMap front;
    /// The ink that each of those shows.
    std::map<FrontMap::Owner, Ink> grounds;

    bool hides(const InkedScene::Dot& dot) const;
};

FrontMap::Owner ownerOf(const Target& area);

enum class Detail {
    Whole,
    /// Only what labels must keep clear of, for a screen that draws the body itself.
    Obstacles
};

/// The sheets in depth order, then the lines, cut where they are hidden, then the balls from far to near.
void addBody(Drawing& drawing, const Sight& sight, Detail detail);

} // namespace insideout
