#pragma once

#include "app/scene/space.h"

namespace insideout {

/// All that places the camera.
struct Pose {
    Orientation orientation;
    double zoom = 1;
    Shift pan;
    double convergence = 0;
    friend bool operator==(const Pose&, const Pose&) = default;
};

/// So far along the shortest way from one to the other, with `share` from 0 to 1.
Pose between(const Pose& from, const Pose& to, double share);

} // namespace insideout
