#pragma once

#include "counting/cones/decomposition.h"
#include "geometry/polytopes/shape.h"

namespace insideout {

/// One polytope for each whole m ≥ 0: the y with a·y + b·m + c ≥ 0 on each wall (a, b, c).
struct Family {
    Matrix walls;
    /// Every c is 0 but for strict walls, where it is −1; and m = 0 is of no interest.
    bool isDilation = false;

    std::size_t dimension() const { return walls.width() - 2; }
};

/// The dilations of the shape, with m its last coordinate.
Family familyOf(const Shape& shape);

/// Some polytope of a family is not bounded.
struct Unbounded : std::exception {};

/// The cone at one vertex of the family's polytopes, for the m at which they have that vertex.
struct VertexCone {
    Integer first;
    /// Empty if they have it for ever.
    std::optional<Integer> end;
    /// The vertex moves by a lattice vector when m grows by this.
    Integer period;
    /// Its scale is 1.
    SimplicialCone cone;
    /// For each coordinate, the determinant times its rate of growth.
    Vector velocity;
};

/// Degenerate vertices are split into simple ones. With no `direction`, the cones get none. Returns no sooner
/// than all are visited; throws Unbounded.
void forEachVertexCone(const Family& family, const Vector& direction, std::size_t workers, const Work& work,
                       const std::function<void(VertexCone&, std::size_t worker)>& visit);

} // namespace insideout
