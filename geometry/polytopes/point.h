#pragma once

#include "geometry/numbers/linear.h"

namespace insideout {

using Coordinates = std::vector<Rational>;

/// A rational point x, held as the primitive integer vector (q·x, q): the first lattice point on its ray
/// in the cone whose section at height t is the t-th dilation.
class Point {
public:
    Point() = default;
    /// Precondition: the last entry is positive.
    static Point onRay(Vector ray) { return Point(primitive(std::move(ray))); }
    static Point at(Coordinates coordinates);

    const Vector& ray() const { return ray_; }
    const Integer& denominator() const { return ray_.back(); }
    std::size_t size() const { return ray_.size() - 1; }
    Rational operator[](std::size_t i) const { return {ray_[i], denominator()}; }
    Coordinates coordinates() const;

    friend bool operator==(const Point&, const Point&) = default;
    /// Dictionary order of the coordinates.
    friend std::strong_ordering operator<=>(const Point& a, const Point& b);

    struct Hash {
        std::size_t operator()(const Point& point) const { return hashOf(point.ray_); }
    };

private:
    explicit Point(Vector ray) : ray_(std::move(ray)) {}
    Vector ray_;
};

/// The linear form a·x + b·t, held as (a, b). It stands for the hyperplane where it is zero, or the
/// half-space where it is positive.
struct Form {
    Vector coefficients;

    /// Has the sign of the form at the point; scaled by the point's denominator.
    Integer at(const Point& point) const { return dot(coefficients, point.ray()); }
    friend bool operator==(const Form&, const Form&) = default;
};

/// The form t, which is positive on every polytope.
Form dilationForm(std::size_t variables);
/// Where the segment ab meets the hyperplane. Precondition: a and b lie on opposite sides.
Point crossing(const Point& a, const Point& b, const Form& plane);
/// The mean. Precondition: not empty.
Point centroid(std::span<const Point> points);
/// The span of the points' rays; its rank is one more than the dimension of their affine hull.
Echelon spanOf(std::span<const Point> points);

/// The least and the greatest value of a form at some points.
std::pair<Rational, Rational> rangeOf(const Form& form, std::span<const Point> points);
/// Whether the hyperplane has some of the points on each side.
bool separates(const Form& plane, std::span<const Point> points);

} // namespace insideout
