#include "app/scene/space.h"

#include <algorithm>
#include <numbers>

namespace insideout {
namespace {

double radians(Degrees angle) {
    return angle.value * std::numbers::pi / 180;
}

Degrees roundedDegrees(double radians) {
    return {std::round(radians * 18000 / std::numbers::pi) / 100};
}

} // namespace

double distanceToSegment(ScreenPoint point, ScreenPoint a, ScreenPoint b) {
    const double squared = dot(b - a, b - a);
    const double along = squared > 0 ? std::clamp(dot(point - a, b - a) / squared, 0.0, 1.0) : 0;
    return length(point - (a + along * (b - a)));
}

void ScreenBox::include(const ScreenBox& b) {
    *this = {std::min(left, b.left), std::min(top, b.top), std::max(right, b.right),
             std::max(bottom, b.bottom)};
}

std::optional<std::pair<double, double>> ScreenBox::clip(ScreenPoint a, ScreenPoint b) const {
    if (std::max(a.x, b.x) < left || std::min(a.x, b.x) > right || std::max(a.y, b.y) < top ||
        std::min(a.y, b.y) > bottom)
        return std::nullopt;
    double enter = 0;
    double leave = 1;
    for (const auto& [rate, room] : {std::pair{a.x - b.x, a.x - left},
                                     {b.x - a.x, right - a.x},
                                     {a.y - b.y, a.y - top},
                                     {b.y - a.y, bottom - a.y}}) {
        if (rate < 0)
            enter = std::max(enter, room / rate);
        else if (rate > 0)
            leave = std::min(leave, room / rate);
    }
    return enter <= leave ? std::optional(std::pair(enter, leave)) : std::nullopt;
}

Basis basisOf(const Orientation& orientation) {
    const double azimuth = radians(orientation.azimuth);
    const double elevation = radians(orientation.elevation);
    const double roll = radians(orientation.roll);
    const Vec3 toward{std::cos(elevation) * std::cos(azimuth), std::cos(elevation) * std::sin(azimuth),
                      std::sin(elevation)};
    const Vec3 level{-std::sin(azimuth), std::cos(azimuth), 0};
    const Vec3 right = std::cos(roll) * level + std::sin(roll) * cross(toward, level);
    return {right, cross(toward, right), toward};
}

Orientation orientationOf(Vec3 toward, Vec3 up) {
    toward = unit(toward);
    Orientation result{roundedDegrees(std::atan2(toward.y, toward.x)),
                       roundedDegrees(std::asin(std::clamp(toward.z, -1.0, 1.0))),
                       {}};
    const Basis level = basisOf(result);
    result.roll = roundedDegrees(std::atan2(-dot(up, level.right), dot(up, level.up)));
    return result;
}

Vec3 middleOf(const Corners& corners) {
    Vec3 middle;
    for (const Vec3 corner : corners)
        middle = middle + (1 / static_cast<double>(corners.size())) * corner;
    return middle;
}

Orientation turned(const Orientation& orientation, Shift by) {
    const Basis basis = basisOf(orientation);
    const Vec3 motion = by.right * basis.right + by.up * basis.up;
    const double angle = length(motion);
    const Vec3 axis = unit(cross(motion, basis.toward));
    const auto rotate = [&](Vec3 v) {
        return std::cos(angle) * v + std::sin(angle) * cross(axis, v) +
               (1 - std::cos(angle)) * dot(axis, v) * axis;
    };
    return orientationOf(rotate(basis.toward), rotate(basis.up));
}

} // namespace insideout
