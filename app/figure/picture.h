#pragma once

#include "app/figure/labels.h"
#include "app/scene/scene.h"

namespace insideout {

/// The camera that the view asks for, or the model's own.
Orientation orientationIn(const Scene& scene, const View& view);
/// The box of the scene as seen from there, at scale 1 about the origin.
ScreenBox outlineOf(const Scene& scene, const View& view, const Basis& basis);

/// The scene through a camera, cut to `window`, with its labels inside it.
Drawing drawScene(const Scene& scene, const View& view, const Projection& projection, const ScreenBox& window,
                  const Studio& studio, Target hovered = {});

/// The camera of a window of this size, and the whole picture for it: scene, axes and legend.
Projection screenProjection(const Scene& scene, const View& view, const ScreenBox& window,
                            const Palette& palette);
Drawing drawForScreen(const Scene& scene, const View& view, const ScreenBox& window, const Studio& studio,
                      Target hovered = {});

} // namespace insideout
