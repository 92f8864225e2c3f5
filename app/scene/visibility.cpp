#include "app/scene/visibility.h"

namespace insideout {
namespace {

/// Narrows a stretch to where the affine function with these end values is positive.
bool keepPositive(Occluders::Stretch& stretch, double atStart, double atEnd) {
    if (atStart <= 0 && atEnd <= 0)
        return false;
    if (atStart <= 0)
        stretch.first = std::max(stretch.first, atStart / (atStart - atEnd));
    else if (atEnd <= 0)
        stretch.second = std::min(stretch.second, atStart / (atStart - atEnd));
    return stretch.first < stretch.second;
}

bool hasEdgeThatParts(const Shadow& one, const Shadow& other) {
    const double touching = 1e-7 * one.box.width() * one.box.height();
    for (std::size_t i = 0; i < one.corners.size(); ++i)
        if (std::ranges::all_of(other.corners, [&](ScreenPoint p) { return one.insideBy(i, p) <= touching; }))
            return true;
    return false;
}

} // namespace

Shadow::Shadow(const Corners& polygon, const Projection& camera) : level(camera.nearness(polygon[0])) {
    for (const Vec3 corner : polygon)
        box.include(corners.emplace_back(camera(corner)));
    // The plane is taken from the widest triangle at the first corner.
    double widest = 1e-10 * camera.scale * camera.scale;
    for (std::size_t i = 2; i < corners.size(); ++i) {
        const ScreenPoint u = corners[i - 1] - corners[0];
        const ScreenPoint v = corners[i] - corners[0];
        if (std::abs(cross(u, v)) <= widest)
            continue;
        widest = std::abs(cross(u, v));
        winding = cross(u, v) > 0 ? 1 : -1;
        const double du = camera.nearness(polygon[i - 1]) - level;
        const double dv = camera.nearness(polygon[i]) - level;
        slope = (1 / cross(u, v)) * ScreenPoint{du * v.y - dv * u.y, dv * u.x - du * v.x};
    }
}

bool Shadow::overlaps(const Shadow& other) const {
    return box.overlaps(other.box) && !hasEdgeThatParts(*this, other) && !hasEdgeThatParts(other, *this);
}

void Occluders::add(const Corners& polygon, std::size_t plane) {
    if (Shadow shadow(polygon, camera_); shadow.winding != 0)
        shadows_.emplace_back(std::move(shadow), plane);
}

std::vector<Occluders::Stretch> Occluders::hiddenParts(Vec3 from, Vec3 to, const IndexSet& planes) const {
    constexpr double nothing = 1e-7;
    const ScreenPoint a = camera_(from);
    const ScreenPoint b = camera_(to);
    const double nearA = camera_.nearness(from);
    const double nearB = camera_.nearness(to);
    std::vector<Stretch> found;
    for (const auto& [shadow, plane] : shadows_) {
        Stretch stretch{0, 1};
        bool behind = !planes.contains(plane) &&
                      keepPositive(stretch, shadow.nearnessAt(a) - nearA, shadow.nearnessAt(b) - nearB);
        for (std::size_t i = 0; behind && i < shadow.corners.size(); ++i)
            behind = keepPositive(stretch, shadow.insideBy(i, a), shadow.insideBy(i, b));
        if (behind && stretch == Stretch{0, 1})
            return {stretch};
        if (behind && stretch.second - stretch.first > nothing)
            found.push_back(stretch);
    }
    std::ranges::sort(found);
    std::vector<Stretch> merged;
    for (const Stretch& stretch : found) {
        if (merged.empty() || stretch.first > merged.back().second + nothing)
            merged.push_back(stretch);
        merged.back().second = std::max(merged.back().second, stretch.second);
    }
    return merged;
}

} // namespace insideout
