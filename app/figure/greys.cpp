#include "app/figure/greys.h"

#include <numbers>

namespace insideout {
namespace {

constexpr int mostGreys = 6;
constexpr double lightest = 238;
constexpr double darkest = 122;
/// The directions of each hatching's lines, in eighths of a turn; two that are equal are one.
constexpr std::pair<int, int> hatchings[] = {{1, 1}, {3, 3}, {0, 0}, {2, 2}, {1, 3}, {0, 2}};
constexpr int hatchingCount = std::size(hatchings);
/// Each hatching comes on each grey.
constexpr int mostTones = mostGreys * (1 + hatchingCount);

/// Levels from 0 for the areas in order, by backtracking within a budget.
struct Colouring {
    std::vector<std::vector<double>> borders;
    std::vector<int> levels;
    int budget = 20'000;

    double clash(std::size_t area, int level) const {
        double sum = 0;
        for (std::size_t other = 0; other < levels.size(); ++other)
            sum += other != area && levels[other] == level ? borders[area][other] : 0;
        return sum;
    }

    bool complete(int greys) {
        for (int level = 0; levels.size() < borders.size() && level < greys && --budget > 0; ++level) {
            if (clash(levels.size(), level) > 0)
                continue;
            levels.push_back(level);
            if (complete(greys))
                return true;
            levels.pop_back();
        }
        return levels.size() == borders.size();
    }

    /// Where no colouring is found, equal greys meet along the shortest borders.
    void completeAnyhow(int greys) {
        while (levels.size() < borders.size()) {
            int best = 0;
            for (int level = 1; level < greys; ++level)
                best = clash(levels.size(), level) < clash(levels.size(), best) ? level : best;
            levels.push_back(best);
        }
    }
};

/// The lines are counted from the page's origin, so they run on from one piece of a plane to the next.
void hatchPolygon(Drawing& drawing, const Mark& polygon, int direction, double gap, StyleId style) {
    const double angle = direction * std::numbers::pi / 4;
    const ScreenPoint across{std::sin(angle) / gap, std::cos(angle) / gap};
    std::map<long, std::vector<ScreenPoint>> ends;
    for (std::size_t i = 0; i < polygon.points.size(); ++i) {
        const ScreenPoint a = polygon.points[i];
        const ScreenPoint b = polygon.points[(i + 1) % polygon.points.size()];
        const double from = dot(a, across);
        const double to = dot(b, across);
        for (auto line = std::lround(std::ceil(std::min(from, to)));
             static_cast<double>(line) < std::max(from, to); ++line)
            ends[line].push_back(a + (static_cast<double>(line) - from) / (to - from) * (b - a));
    }
    for (const auto& [line, points] : ends)
        drawing.addSegment(style, points.front(), points.back());
}

} // namespace

std::map<FrontMap::Owner, Ink> greysFor(const FrontMap& map, const std::optional<Crossings>& crossings) {
    // The largest come first, and so tend to be the lightest.
    std::vector<std::pair<double, FrontMap::Owner>> areas;
    for (const auto& [owner, area] : map.areas())
        areas.emplace_back(-area, owner);
    std::ranges::sort(areas);
    auto borders = map.borders();
    for (const auto& pair : crossings.value_or(Crossings()))
        borders.try_emplace(pair, 1e-3);
    Colouring colouring;
    for (const auto& [area, owner] : areas) {
        std::vector<double>& row = colouring.borders.emplace_back();
        for (const auto& other : areas) {
            const auto border = borders.find(std::minmax(owner, other.second));
            row.push_back(border == borders.end() ? 0 : border->second);
        }
    }
    int greys = 3;
    for (; greys < mostGreys && !colouring.complete(greys); ++greys)
        colouring.budget = Colouring().budget;
    if (!colouring.complete(greys))
        colouring.completeAnyhow(crossings ? mostTones : greys);
    std::map<FrontMap::Owner, Ink> found;
    for (std::size_t i = 0; i < areas.size(); ++i) {
        const double step = std::min((lightest - darkest) / (greys - 1), 42.0);
        const int beyond = colouring.levels[i] - mostGreys;
        const auto grey = static_cast<std::uint8_t>(
            lightest - step * (beyond < 0 ? colouring.levels[i] : beyond / hatchingCount));
        found[areas[i].second] = {"", {grey, grey, grey}, beyond < 0 ? 0 : 1 + beyond % hatchingCount};
    }
    return found;
}

bool hidesType(const Ink& ground) {
    constexpr int darkestGround = 160;
    return ground.hatch > 0 || ground.colour.green < darkestGround;
}

void addHatching(Drawing& drawing, const Palette& palette) {
    for (const Mark& mark : std::exchange(drawing.marks, {})) {
        drawing.marks.push_back(mark);
        const int hatch = drawing[mark.style].ink.hatch;
        if (hatch == 0 || mark.kind != Mark::Kind::Polygon)
            continue;
        const StyleId style = drawing.use(palette.stroke("hatching", palette.muted(), 0.35));
        const auto [one, other] = hatchings[hatch - 1];
        for (const int direction : std::set{one, other})
            hatchPolygon(drawing, mark, direction, (one == other ? 0.3 : 0.4) * palette.typeSize, style);
    }
}

} // namespace insideout
