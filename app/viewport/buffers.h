#pragma once

#include "app/figure/drawing.h"
#include "app/scene/depth_order.h"

namespace insideout {

/// Vertices in space with their attributes, and the cells that join them.
struct Buffer {
    struct Attribute {
        int components = 0;
        std::vector<float> values;
    };
    std::vector<float> positions;
    /// Red, green, blue and opacity, for VTK's own shaders.
    std::vector<std::uint8_t> colours;
    std::map<std::string, Attribute> attributes;
    /// Triangles, or with `cellSize` 1 single points.
    std::vector<std::int32_t> indices;
    int cellSize = 3;

    std::int32_t size() const { return static_cast<std::int32_t>(positions.size() / 3); }
    void addVertex(Vec3 at);
    void addColour(const Style& style, double cover = 1);
    void add(const std::string& attribute, std::initializer_list<double> values);
    /// Of the vertices from `first` to before `end`, which go round a convex polygon.
    void addFan(std::int32_t first, std::int32_t end);
};

/// The opaque sheets, with their normals.
Buffer screensOf(const InkedScene& inked);
Buffer hullOf(const InkedScene& inked);
/// The other sheets, without their triangles; and those triangles from back to front.
Buffer glassOf(const InkedScene& inked);
std::vector<std::int32_t> glassInOrder(const InkedScene& inked, const DepthOrder& order);
/// With widths in device pixels.
Buffer strokesOf(const InkedScene& inked, InkedScene::Cover cover, double pixelRatio);
/// A scattered share of them.
Buffer ballsOf(const InkedScene& inked, std::size_t oneIn);

/// The marks that annotate a drawing's body, as triangles in painting order, in device pixels with y upwards.
/// Lines and discs fade out over one pixel at their edges, which smooths them at a fraction of the cost of
/// multisampling in software.
Buffer tessellateAnnotations(const Drawing& drawing, double pixelRatio);

} // namespace insideout
