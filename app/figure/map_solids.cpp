#include "app/figure/map_solids.h"

namespace insideout {
namespace {

using SolidSides = std::vector<SolidSide>;

SolidSides shrunkSides(const ChamberMap::Cell& cell, CellId id) {
    constexpr double shrink = 0.78;
    SolidSides sides;
    for (Corners corners : cell.sides) {
        for (Vec3& corner : corners)
            corner = cell.centre + shrink * (corner - cell.centre);
        const Vec3 normal =
            cell.isThin ? Vec3() : unit(cross(corners[1] - corners[0], corners[2] - corners[0]));
        sides.push_back({id, corners, dot(normal, corners[0] - cell.centre) < 0 ? -1 * normal : normal});
    }
    return sides;
}

/// Positive if a side of one solid has all of the other beyond it and faces the eye, negative if it faces
/// away.
double facingOf(const SolidSides& one, const SolidSides& other, const Projection& camera) {
    for (const SolidSide& side : one) {
        const auto isBeyond = [&](const SolidSide& far) {
            return std::ranges::all_of(far.corners,
                                       [&](Vec3 c) { return dot(side.normal, c - side.corners[0]) > 0; });
        };
        if (std::ranges::all_of(other, isBeyond))
            return dot(side.normal, camera.basis.toward);
    }
    return 0;
}

} // namespace

std::vector<SolidSide> solidSides(const ChamberMap& map, const Projection& camera) {
    std::vector<SolidSides> solids;
    std::vector<ScreenBox> boxes;
    for (std::size_t c = 0; c < map.cells.size(); ++c) {
        if (!map.cells[c].piece)
            continue;
        ScreenBox& box = boxes.emplace_back();
        for (const SolidSide& side : solids.emplace_back(shrunkSides(map.cells[c], CellId(c))))
            for (const Vec3& corner : side.corners)
                box.include(camera(corner));
    }
    std::vector<IndexSet> behind(solids.size());
    for (std::size_t a = 0; a < solids.size(); ++a)
        for (std::size_t b = 0; b < solids.size(); ++b)
            if (a != b && boxes[a].overlaps(boxes[b]) &&
                facingOf(solids[a], solids[b], camera) > facingOf(solids[b], solids[a], camera))
                behind[b].insert(a);
    SolidSides sides;
    for (IndexSet left = IndexSet::below(solids.size()); !left.empty();) {
        const std::size_t next = std::ranges::min(left.elements(), {}, [&](std::size_t s) {
            return std::pair(behind[s].sharedWith(left),
                             camera.nearness(map.cells[solids[s][0].cell.index()].centre));
        });
        std::ranges::copy_if(solids[next], std::back_inserter(sides), [&](const SolidSide& side) {
            return dot(side.normal, camera.basis.toward) >= 0;
        });
        left -= IndexSet::only(next);
    }
    return sides;
}

std::vector<Corners> tracesInFront(const ChamberMap::Wall& wall, const Projection& camera) {
    std::vector<Corners> traces;
    for (const Corners& part : wall.parts)
        for (std::size_t i = 0; i < part.size(); ++i) {
            const Corners edge{part[i], part[(i + 1) % part.size()]};
            const auto holds = [&](Vec3 axis) {
                const Vec3 out = dot(axis, camera.basis.toward) < 0 ? -1 * axis : axis;
                return dot(out, middleOf(edge)) > 1 - 1e-9;
            };
            if (holds({1, 0, 0}) || holds({0, 1, 0}) || holds({0, 0, 1}))
                traces.push_back(edge);
        }
    return traces;
}

} // namespace insideout
