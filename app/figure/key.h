#pragma once

#include "app/figure/labels.h"
#include "app/scene/scene.h"

namespace insideout {

/// What goes under a picture to explain it, in rows no wider than `width`: the axes, the legend, the
/// tally of lattice points and the chosen one's pattern, the regions' order types, and which slice or
/// projection it is. It takes its camera and inks from `picture`, and is empty if there is nothing to say.
Drawing drawKey(const Scene& scene, const View& view, const Drawing& picture, double width,
                const Studio& studio);

} // namespace insideout
