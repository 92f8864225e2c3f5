#pragma once

#include "app/scene/space.h"
#include "geometry/numbers/index_set.h"

namespace insideout {

/// A convex polygon through a camera.
struct Shadow {
    Shadow(const Corners& polygon, const Projection& camera);

    boost::container::small_vector<ScreenPoint, 4> corners;
    ScreenBox box;
    /// Of the polygon's plane, at a place on the screen.
    double nearnessAt(ScreenPoint at) const { return level + dot(slope, at - corners[0]); }
    /// Positive on the inner side of the i-th edge.
    double insideBy(std::size_t i, ScreenPoint at) const {
        return winding * cross(corners[(i + 1) % corners.size()] - corners[i], at - corners[i]);
    }
    bool overlaps(const Shadow& other) const;

    ScreenPoint slope;
    double level = 0;
    /// ±1; 0 if the polygon is seen edge-on.
    double winding = 0;
};

/// What some opaque polygons hide from one camera. Lines are cut where they pass behind a polygon, with no
/// sampling; whether something lies in a polygon's plane is not measured but known.
class Occluders {
public:
    /// From and to, as shares of a segment on the screen.
    using Stretch = std::pair<double, double>;

    explicit Occluders(const Projection& camera) : camera_(camera) {}
    void add(const Corners& polygon, std::size_t plane);

    /// Ascending and apart. `planes` are those that contain the segment.
    std::vector<Stretch> hiddenParts(Vec3 from, Vec3 to, const IndexSet& planes) const;
    bool hides(Vec3 point, const IndexSet& planes) const {
        return !hiddenParts(point, point, planes).empty();
    }

private:
    Projection camera_;
    std::vector<std::pair<Shadow, std::size_t>> shadows_;
};

} // namespace insideout
