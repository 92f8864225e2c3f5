#pragma once

#include "app/viewport/buffers.h"

#include <memory>

namespace insideout {

/// VTK's renderer inside an OpenGL context that someone else owns. That context must be current for the
/// constructor, for render() and for the destructor.
class VtkCanvas {
public:
    VtkCanvas();
    VtkCanvas(const VtkCanvas&) = delete;
    VtkCanvas& operator=(const VtkCanvas&) = delete;
    ~VtkCanvas();

    /// Hands the geometry to VTK's actors, unless they have it already.
    void show(const std::shared_ptr<const InkedScene>& inked, double pixelRatio);
    /// Into the framebuffer that is bound, from the drawing's camera and under its annotations. While it is
    /// `dragged`, a dense cloud of points is drawn by a sample.
    void render(const Drawing& drawing, bool dragged);
    /// How often the actors have been given geometry.
    std::size_t uploads() const;

private:
    struct Pipeline;
    std::unique_ptr<Pipeline> pipeline_;
};

} // namespace insideout
