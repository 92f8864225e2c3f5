#pragma once

#include "app/scene/space.h"
#include "geometry/polytopes/polytope.h"

#include <array>

namespace insideout {

/// The affine map from a polytope's hull into the picture. This is where exact numbers end: each point is
/// first given exact coordinates of ordinary size, so no polytope is too thin, small or far away to draw.
class Embedding {
public:
    /// Above dimension 3 the map is a projection. Otherwise it keeps the true shape, or makes it round.
    /// Only the first `measured` coordinates have length; they must determine the others.
    Embedding(const Polytope& polytope, bool rounded, std::size_t measured = SIZE_MAX);

    /// The image of a point given as (x, t).
    Vec3 operator()(const Vector& ray) const;
    Vec3 operator()(const Point& point) const { return (*this)(point.ray()); }
    /// The direction in which a form grows. Precondition: no projection.
    Vec3 gradient(const Form& form) const;
    /// The directions of the variables that serve as coordinates on the hull.
    const std::vector<std::pair<std::size_t, Vec3>>& axes() const { return axes_; }

private:
    /// An exact coordinate, form / divisor, and what one unit of it is in the picture.
    struct Coordinate {
        Vector form;
        Integer divisor;
        Coordinates direction;
        Vec3 image;
    };
    void addCoordinate(const Coordinates& gradient, const Point& origin, Coordinates direction, Vec3 image);
    std::vector<double> coordinatesOf(const Vector& ray) const;
    void addProjection(const Polytope& polytope);
    void addOrthogonalBasis(const Polytope& polytope);
    void makeRound(const Polytope& polytope);
    void alignWithVariables(const Polytope& polytope);
    void fitUnitBall(const Polytope& polytope);

    /// With 0 for the coordinates that have no length.
    Coordinates measuredPart(Coordinates vector) const;

    std::size_t measured_;
    std::vector<Coordinate> coordinates_;
    std::vector<std::pair<std::size_t, Vec3>> axes_;
    Vec3 offset_;
};

} // namespace insideout
