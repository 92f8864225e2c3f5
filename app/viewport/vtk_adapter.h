#pragma once

#include "app/viewport/mesh.h"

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

    /// Blends the mesh, in its order, into the framebuffer that is bound.
    void render(Mesh mesh, Colour background, int width, int height);

private:
    struct Pipeline;
    std::unique_ptr<Pipeline> pipeline_;
};

} // namespace insideout
