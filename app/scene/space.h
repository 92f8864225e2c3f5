#pragma once

#include "app/files/view.h"

#include <boost/container/small_vector.hpp>

#include <cmath>

namespace insideout {

/// A point or direction in the space of the picture, in which the polytope just fits the unit ball.
struct Vec3 {
    double x = 0;
    double y = 0;
    double z = 0;

    friend Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend Vec3 operator*(double k, Vec3 a) { return {k * a.x, k * a.y, k * a.z}; }
};

inline double dot(Vec3 a, Vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
inline Vec3 cross(Vec3 a, Vec3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double length(Vec3 a) {
    return std::sqrt(dot(a, a));
}
inline Vec3 unit(Vec3 a) {
    return length(a) > 0 ? (1 / length(a)) * a : a;
}

/// Of a convex polygon, in order round it; or the two ends of a segment.
using Corners = boost::container::small_vector<Vec3, 4>;
Vec3 middleOf(const Corners& corners);

/// A place on the screen in pixels, or on paper in points. y runs downwards.
struct ScreenPoint {
    double x = 0;
    double y = 0;

    friend ScreenPoint operator+(ScreenPoint a, ScreenPoint b) { return {a.x + b.x, a.y + b.y}; }
    friend ScreenPoint operator-(ScreenPoint a, ScreenPoint b) { return {a.x - b.x, a.y - b.y}; }
    friend ScreenPoint operator*(double k, ScreenPoint a) { return {k * a.x, k * a.y}; }
    friend bool operator==(ScreenPoint, ScreenPoint) = default;
};

inline double dot(ScreenPoint a, ScreenPoint b) {
    return a.x * b.x + a.y * b.y;
}
inline double cross(ScreenPoint a, ScreenPoint b) {
    return a.x * b.y - a.y * b.x;
}
inline double length(ScreenPoint a) {
    return std::sqrt(dot(a, a));
}
double distanceToSegment(ScreenPoint point, ScreenPoint a, ScreenPoint b);

/// Upright, and empty until it includes a point.
struct ScreenBox {
    double left = HUGE_VAL;
    double top = HUGE_VAL;
    double right = -HUGE_VAL;
    double bottom = -HUGE_VAL;

    static ScreenBox around(ScreenPoint centre, double halfWidth, double halfHeight) {
        return {centre.x - halfWidth, centre.y - halfHeight, centre.x + halfWidth, centre.y + halfHeight};
    }
    bool empty() const { return left > right; }
    double width() const { return right - left; }
    double height() const { return bottom - top; }
    ScreenPoint centre() const { return {(left + right) / 2, (top + bottom) / 2}; }
    ScreenBox grown(double by) const { return {left - by, top - by, right + by, bottom + by}; }
    ScreenBox moved(ScreenPoint by) const { return {left + by.x, top + by.y, right + by.x, bottom + by.y}; }
    bool contains(ScreenPoint p) const { return p.x >= left && p.x <= right && p.y >= top && p.y <= bottom; }
    bool contains(const ScreenBox& b) const {
        return b.left >= left && b.right <= right && b.top >= top && b.bottom <= bottom;
    }
    bool overlaps(const ScreenBox& b) const {
        return b.left < right && b.right > left && b.top < bottom && b.bottom > top;
    }
    void include(const ScreenBox& b);
    void include(ScreenPoint p) { include(around(p, 0, 0)); }
    /// The range of s in [0, 1] for which a + s·(b − a) is inside.
    std::optional<std::pair<double, double>> clip(ScreenPoint a, ScreenPoint b) const;
};

/// A camera's three directions; `toward` points at the eye.
struct Basis {
    Vec3 right;
    Vec3 up;
    Vec3 toward;
};

/// Straight down on the plane z = 0, where flat drawings lie.
constexpr Orientation faceOn{{-90}, {90}, {0}};

Basis basisOf(const Orientation& orientation);
/// Looks from `toward`, with `up` as nearly upwards as can be. Angles are rounded to a hundredth of a
/// degree, so that a command can repeat them.
Orientation orientationOf(Vec3 toward, Vec3 up);
/// Rolls the scene like a ball under the hand, by so many radians.
Orientation turned(const Orientation& orientation, Shift by);

/// In perspective the eye is this many radii from the middle of the polytope.
constexpr double eyeDistance = 3.8;

/// A camera. Its centre and scale are those of the plane through the origin.
struct Projection {
    Basis basis;
    ScreenPoint centre;
    double scale = 1;
    /// One over the distance of the eye; 0 for the parallel view.
    double convergence = 0;

    /// How much larger things are there than at the origin.
    double magnification(Vec3 p) const { return 1 / (1 - convergence * dot(p, basis.toward)); }
    ScreenPoint operator()(Vec3 p) const {
        const double size = scale * magnification(p);
        return {centre.x + size * dot(p, basis.right), centre.y - size * dot(p, basis.up)};
    }
    /// Grows towards the eye, and along any plane is an affine function of the place on the screen.
    double nearness(Vec3 p) const { return dot(p, basis.toward) * magnification(p); }
    /// Not of unit length.
    Vec3 towardEye(Vec3 from) const { return basis.toward - convergence * from; }
};

} // namespace insideout
