#pragma once

#include "app/figure/drawing.h"

namespace insideout {

/// Vertices in device pixels with y upwards, each with a colour and an opacity.
struct Vertices {
    std::vector<float> positions;
    std::vector<std::uint8_t> colours;

    std::int32_t size() const { return static_cast<std::int32_t>(colours.size() / 4); }
};

/// A drawing's marks as triangles in painting order. Lines and discs fade out over one pixel at their edges,
/// which smooths them at a fraction of the cost of multisampling in software.
struct Mesh {
    Vertices corners;
    std::vector<std::int32_t> triangles;
    /// Dots too small to have a shape, painted first.
    Vertices specks;
    float speckSize = 1;
};

/// Marks paler than `leastOpacity` are left out.
Mesh tessellate(const Drawing& drawing, double pixelRatio, double leastOpacity);

} // namespace insideout
