#pragma once

#include "app/figure/body.h"
#include "app/figure/labels.h"

namespace insideout {

/// The box of the scene through a camera.
ScreenBox outlineOf(const Scene& scene, const View& view, const Projection& camera);

/// A scene in its inks, ready for any camera.
struct Picture {
    Picture(const Scene& subject, const View& chosen, const Studio& tools, const Attention& attention = {})
        : Picture(subject, chosen, tools,
                  std::make_shared<const InkedScene>(inkedSceneOf(subject, chosen, tools.palette, attention)),
                  attention.hovered) {}
    Picture(const Scene& subject, const View& chosen, const Studio& tools,
            std::shared_ptr<const InkedScene> made, Target under)
        : scene(subject), view(chosen), studio(tools), inked(std::move(made)), hovered(under) {}
    /// It only refers to its view.
    Picture(const Scene&, View&&, const Studio&, const Attention& = {}) = delete;

    /// Cut to `window`, with its labels inside it.
    Drawing through(const Projection& camera, const ScreenBox& window, Detail detail = Detail::Whole) const;
    /// Filling a window, over its axes and legend. A `convergence` overrides the view's.
    Drawing onScreen(const ScreenBox& window, Detail detail = Detail::Whole,
                     std::optional<double> convergence = {}) const;

    const Scene& scene;
    const View& view;
    const Studio& studio;
    std::shared_ptr<const InkedScene> inked;
    Target hovered;
};

/// The camera of a window of this size.
Projection screenProjection(const Scene& scene, const View& view, const ScreenBox& window,
                            const Palette& palette, std::optional<double> convergence = {});

} // namespace insideout
