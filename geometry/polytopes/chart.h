#pragma once

#include "geometry/polytopes/point.h"

namespace insideout {

/// Coordinates on the affine hull of some points: the first of the ambient coordinates that are
/// independent there.
class Chart {
public:
    /// Precondition: not empty.
    explicit Chart(std::span<const Point> points);

    std::size_t dimension() const { return axes_.size(); }
    /// The ambient coordinates that are kept.
    const std::vector<std::size_t>& axes() const { return axes_; }
    Coordinates project(const Point& point) const;
    Point lift(const Coordinates& coordinates) const;
    /// The coefficients of a form on the chart, constant last.
    Coordinates restrict(const Form& form) const;
    /// An ambient form with these coefficients on the chart, up to a positive factor.
    Form extend(const Coordinates& coefficients) const;

private:
    std::vector<std::size_t> axes_;
    /// One direction for each axis, then the origin; each with its value of t last.
    std::vector<Coordinates> frame_;
};

} // namespace insideout
