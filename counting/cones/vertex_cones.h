#pragma once

#include "counting/cones/decomposition.h"
#include "geometry/polytopes/parametric_polytope.h"

namespace insideout {

/// A parametric polytope is not bounded at some m.
struct Unbounded : std::exception {};

/// The cone at one vertex of a parametric polytope, for the m at which it has that vertex.
struct VertexCone {
    Integer first;
    /// Empty if it has it for ever.
    std::optional<Integer> end;
    /// The vertex moves by a lattice vector when m grows by this.
    Integer period;
    /// Its scale is 1.
    SimplicialCone cone;
    /// For each coordinate, the determinant times its rate of growth.
    Vector velocity;
};

/// Degenerate vertices are split into simple ones. With no `direction`, the cones get none. Returns no sooner
/// than all are visited; throws Unbounded. Precondition: there is one parameter.
void forEachVertexCone(const ParametricPolytope& polytope, const Vector& direction, std::size_t workers,
                       const Work& work, const std::function<void(VertexCone&, std::size_t worker)>& visit);

} // namespace insideout
