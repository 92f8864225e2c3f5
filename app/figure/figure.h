#pragma once

#include "app/figure/labels.h"
#include "app/scene/scene.h"

namespace insideout {

/// The figure that the view's page asks for, in points, cropped, with its top left corner at the origin.
/// `scene` is the view's scene, or any from which work can be saved.
Drawing composeFigure(const Scene& scene, const View& view, const Typeface& typeface, const Work& work);

} // namespace insideout
