#include "app/viewport/buffers.h"

#include <numbers>

namespace insideout {
namespace {

class Tessellator {
public:
    Tessellator(const Drawing& drawing, double ratio) : drawing_(drawing), ratio_(ratio) {}

    Buffer run() {
        for (const Mark& mark : std::span(drawing_.marks).subspan(drawing_.bodyMarks)) {
            const Style& style = drawing_[mark.style];
            if (style.opacity == 0)
                continue;
            if (mark.kind == Mark::Kind::Disc)
                disc(device(mark.points[0]), mark.size * ratio_, style);
            else
                outline(mark.kind == Mark::Kind::Plate ? roundedPlate(mark)
                                                       : Ring(mark.points.begin(), mark.points.end()),
                        style);
        }
        return std::move(mesh_);
    }

private:
    ScreenPoint device(ScreenPoint p) const { return {p.x * ratio_, (drawing_.page.bottom - p.y) * ratio_}; }

    using Ring = std::vector<ScreenPoint>;

    static Ring roundedPlate(const Mark& plate) {
        Ring ring;
        for (int i = 0; i < 16; ++i) {
            const int corner = i / 4;
            const double angle = std::numbers::pi / 2 * (corner + i % 4 / 3.0);
            const ScreenPoint hub{
                corner % 3 == 0 ? plate.points[1].x - plate.size : plate.points[0].x + plate.size,
                corner < 2 ? plate.points[1].y - plate.size : plate.points[0].y + plate.size};
            ring.push_back(hub + plate.size * ScreenPoint{std::cos(angle), std::sin(angle)});
        }
        return ring;
    }

    void add(ScreenPoint p, const Style& style, double cover) {
        mesh_.addVertex({p.x, p.y, 0});
        mesh_.addColour(style, cover);
    }

    void triangle(std::int32_t a, std::int32_t b, std::int32_t c) {
        mesh_.indices.insert(mesh_.indices.end(), {a, b, c});
    }

    void quad(std::int32_t a, std::int32_t b, std::int32_t c, std::int32_t d) {
        triangle(a, b, c);
        triangle(a, c, d);
    }

    void outline(const Ring& ring, const Style& style) {
        const std::int32_t first = mesh_.size();
        for (std::size_t i = 0; i < (ring.size() > 2 ? ring.size() : 1); ++i) {
            if (style.width > 0)
                line(device(ring[i]), device(ring[(i + 1) % ring.size()]), style);
            else
                add(device(ring[i]), style, 1);
        }
        if (style.width == 0)
            mesh_.addFan(first, mesh_.size());
    }

    void line(ScreenPoint from, ScreenPoint to, const Style& style) {
        const double size = length(to - from);
        if (size < 1e-6)
            return;
        const double half = style.width * ratio_ / 2;
        const ScreenPoint along = (1 / size) * (to - from);
        const ScreenPoint across{-along.y, along.x};
        const ScreenPoint cap = (style.hasRoundCaps() ? 0.7 * half : 0) * along;
        // A hairline is a ridge with no flat top, and as pale as it is thin.
        const bool hairline = half <= 0.55;
        const double outer = hairline ? 1 : half + 0.5;
        const std::int32_t first = mesh_.size();
        const auto rung = [&](double offset, double cover) {
            add(from - cap + offset * across, style, cover);
            add(to + cap + offset * across, style, cover);
        };
        rung(-outer, 0);
        rung(hairline ? 0 : 0.5 - half, std::min(1.0, 2 * half));
        if (!hairline)
            rung(half - 0.5, 1);
        rung(outer, 0);
        for (std::int32_t i = first; i + 2 < mesh_.size(); i += 2)
            quad(i, i + 1, i + 3, i + 2);
    }

    void disc(ScreenPoint centre, double radius, const Style& style) {
        const std::int32_t sides = radius < 1.6 ? 4 : radius < 3 ? 8 : 16;
        const double inner = radius < 1.6 ? 0 : radius - 0.5;
        const std::int32_t hub = mesh_.size();
        add(centre, style, 1);
        for (std::int32_t i = 0; i < sides; ++i) {
            const ScreenPoint way{std::cos(2 * std::numbers::pi * i / sides),
                                  std::sin(2 * std::numbers::pi * i / sides)};
            const std::int32_t here = hub + 1 + 2 * i;
            const std::int32_t next = hub + 1 + 2 * ((i + 1) % sides);
            add(centre + inner * way, style, 1);
            add(centre + (inner == 0 ? radius + 1 : radius + 0.5) * way, style, 0);
            if (inner == 0) {
                triangle(hub, here + 1, next + 1);
            } else {
                triangle(hub, here, next);
                quad(here, here + 1, next + 1, next);
            }
        }
    }

    const Drawing& drawing_;
    double ratio_;
    Buffer mesh_;
};

} // namespace

Buffer tessellateAnnotations(const Drawing& drawing, double pixelRatio) {
    return Tessellator(drawing, pixelRatio).run();
}

} // namespace insideout
