#include "app/viewport/mesh.h"

#include <numbers>
#include <numeric>

namespace insideout {
namespace {

class Tessellator {
public:
    Tessellator(const Drawing& drawing, double ratio) : drawing_(drawing), ratio_(ratio) {}

    Mesh run(double leastOpacity) {
        constexpr std::size_t mostRoundDots = 6000;
        std::size_t dots = 0;
        for (const Cloud& cloud : drawing_.clouds)
            dots += cloud.points.size();
        for (const Cloud& cloud : drawing_.clouds) {
            const Style& style = drawing_[cloud.style];
            mesh_.speckSize = static_cast<float>(std::max(1.0, std::round(1.8 * cloud.radius * ratio_)));
            for (const ScreenPoint point : cloud.points) {
                if (dots > mostRoundDots)
                    add(mesh_.specks, device(point), style, 1);
                else
                    disc(device(point), cloud.radius * ratio_, style);
            }
        }
        for (const Mark& mark : drawing_.marks) {
            const Style& style = drawing_[mark.style];
            if (style.opacity < leastOpacity)
                continue;
            if (mark.kind == Mark::Kind::Polygon)
                polygon(mark, style);
            else if (mark.kind == Mark::Kind::Segment)
                dashed(mark, style);
            else if (mark.kind == Mark::Kind::Disc)
                disc(device(mark.points[0]), mark.size * ratio_, style);
        }
        return std::move(mesh_);
    }

private:
    ScreenPoint device(ScreenPoint p) const { return {p.x * ratio_, (drawing_.page.bottom - p.y) * ratio_}; }

    static void add(Vertices& to, ScreenPoint p, const Style& style, double cover) {
        const Colour c = style.ink.colour;
        to.positions.insert(to.positions.end(), {static_cast<float>(p.x), static_cast<float>(p.y), 0});
        to.colours.insert(
            to.colours.end(),
            {c.red, c.green, c.blue, static_cast<std::uint8_t>(std::lrint(255 * style.opacity * cover))});
    }

    void triangle(std::int32_t a, std::int32_t b, std::int32_t c) {
        mesh_.triangles.insert(mesh_.triangles.end(), {a, b, c});
    }

    void quad(std::int32_t a, std::int32_t b, std::int32_t c, std::int32_t d) {
        triangle(a, b, c);
        triangle(a, c, d);
    }

    void polygon(const Mark& mark, const Style& style) {
        const std::int32_t first = mesh_.corners.size();
        for (const ScreenPoint point : mark.points)
            add(mesh_.corners, device(point), style, 1);
        for (std::int32_t i = first + 2; i < mesh_.corners.size(); ++i)
            triangle(first, i - 1, i);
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
        const std::int32_t first = mesh_.corners.size();
        const auto rung = [&](double offset, double cover) {
            add(mesh_.corners, from - cap + offset * across, style, cover);
            add(mesh_.corners, to + cap + offset * across, style, cover);
        };
        rung(-outer, 0);
        rung(hairline ? 0 : 0.5 - half, std::min(1.0, 2 * half));
        if (!hairline)
            rung(half - 0.5, 1);
        rung(outer, 0);
        for (std::int32_t i = first; i + 2 < mesh_.corners.size(); i += 2)
            quad(i, i + 1, i + 3, i + 2);
    }

    void dashed(const Mark& mark, const Style& style) {
        const ScreenPoint from = device(mark.points[0]);
        const ScreenPoint to = device(mark.points[1]);
        const double size = length(mark.points[1] - mark.points[0]);
        if (style.dashes.empty() || size == 0) {
            line(from, to, style);
            return;
        }
        double at = -std::fmod(mark.size, std::accumulate(style.dashes.begin(), style.dashes.end(), 0.0));
        for (std::size_t i = 0; at < size; ++i) {
            const double end = at + style.dashes[i % style.dashes.size()];
            if (i % 2 == 0 && end > 0)
                line(from + std::max(at, 0.0) / size * (to - from),
                     from + std::min(end, size) / size * (to - from), style);
            at = end;
        }
    }

    void disc(ScreenPoint centre, double radius, const Style& style) {
        const std::int32_t sides = radius < 1.6 ? 4 : radius < 3 ? 8 : 16;
        const double inner = radius < 1.6 ? 0 : radius - 0.5;
        const std::int32_t hub = mesh_.corners.size();
        add(mesh_.corners, centre, style, 1);
        for (std::int32_t i = 0; i < sides; ++i) {
            const ScreenPoint way{std::cos(2 * std::numbers::pi * i / sides),
                                  std::sin(2 * std::numbers::pi * i / sides)};
            const std::int32_t here = hub + 1 + 2 * i;
            const std::int32_t next = hub + 1 + 2 * ((i + 1) % sides);
            add(mesh_.corners, centre + inner * way, style, 1);
            add(mesh_.corners, centre + (inner == 0 ? radius + 1 : radius + 0.5) * way, style, 0);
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
    Mesh mesh_;
};

} // namespace

Mesh tessellate(const Drawing& drawing, double pixelRatio, double leastOpacity) {
    return Tessellator(drawing, pixelRatio).run(leastOpacity);
}

} // namespace insideout
