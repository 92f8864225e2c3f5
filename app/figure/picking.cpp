#include "app/figure/picking.h"

namespace insideout {
namespace {

constexpr double pointReach = 7;
constexpr double lineReach = 4.5;

bool isInside(const Mark& polygon, ScreenPoint at) {
    bool left = false;
    bool right = false;
    for (std::size_t i = 0; i < polygon.points.size(); ++i) {
        const double side = cross(polygon.points[(i + 1) % polygon.points.size()] - polygon.points[i],
                                  at - polygon.points[i]);
        left = left || side > 0;
        right = right || side < 0;
    }
    return left != right;
}

struct Hit {
    /// Lattice points, other points, lines, the sides of areas, areas; and after all these, what is not
    /// drawn.
    int rank;
    double distance;
    Target target;
};

} // namespace

std::vector<Target> targetsAt(const Drawing& drawing, ScreenPoint at) {
    std::vector<Hit> hits;
    IndexSet areas;
    for (auto mark = drawing.marks.rbegin(); mark != drawing.marks.rend(); ++mark) {
        if (mark->target == Target())
            continue;
        const int unseen = mark->kind != Mark::Kind::Polygon && drawing[mark->style].opacity == 0 ? 5 : 0;
        if (mark->kind == Mark::Kind::Disc) {
            // Of the balls under the cursor, the one in front comes first.
            const bool isBall = std::holds_alternative<LatticePointId>(mark->target);
            if (const double distance = length(mark->points[0] - at);
                distance <= std::max(pointReach, mark->size))
                hits.push_back(
                    {isBall ? 0 : 1 + unseen, isBall && distance <= mark->size ? 0 : distance, mark->target});
        } else if (mark->kind == Mark::Kind::Segment) {
            if (const double distance = distanceToSegment(at, mark->points[0], mark->points[1]);
                distance <= lineReach)
                hits.push_back({2 + unseen, distance, mark->target});
        } else if (mark->kind == Mark::Kind::Plate
                       ? ScreenBox{mark->points[0].x, mark->points[0].y, mark->points[1].x, mark->points[1].y}
                             .contains(at)
                       : isInside(*mark, at)) {
            hits.push_back({4, 0, mark->target});
        }
        if (const FlatId* flat = std::get_if<FlatId>(&mark->target);
            flat && mark->kind == Mark::Kind::Polygon)
            areas.insert(flat->index());
    }
    for (Hit& hit : hits)
        if (const FlatId* flat = std::get_if<FlatId>(&hit.target);
            flat && hit.rank == 2 && areas.contains(flat->index()))
            hit.rank = 3;

    std::ranges::stable_sort(hits, {}, [](const Hit& hit) { return std::pair(hit.rank, hit.distance); });
    std::vector<Target> targets;
    for (const Hit& hit : hits)
        if (std::ranges::count(targets, hit.target) == 0)
            targets.push_back(hit.target);
    return targets;
}

const Label* labelAt(const Drawing& drawing, ScreenPoint at) {
    const auto found = std::ranges::find_if(
        drawing.labels, [&](const Label& l) { return !l.key.empty() && l.box.grown(2).contains(at); });
    return found == drawing.labels.end() ? nullptr : &*found;
}

} // namespace insideout
