#pragma once

#include "geometry/numbers/linear.h"
#include "geometry/work/work.h"

namespace insideout {

/// The simplicial cone where uⱼ·y ≥ (starts[j] + rates[j]·m) / scale for each of its walls uⱼ, at the values
/// m of the parameters. The scale is that of the cone that it was split from.
struct SimplicialCone {
    int sign = 1;
    /// Of the walls; positive.
    Integer determinant;
    /// A basis of the integer forms, each as the determinant times its coefficients in the walls. Where the
    /// determinant is small they may only generate those modulo the walls.
    Matrix forms;
    /// Likewise the direction of expansion. With determinant 1 these are its values on the cone's generators.
    Vector direction;
    Vector starts;
    /// For one parameter after another, an entry for each wall.
    Vector rates;
};

/// Barvinok's signed decomposition, on the dual side: cones of determinant 1 whose signed sum is this one but
/// for cones with lines, which have no generating function.
void decompose(const SimplicialCone& cone, const Work& work,
               const std::function<void(const SimplicialCone&)>& visit);

/// About how many those will be.
double conesIn(const Integer& determinant, std::size_t dimension);

} // namespace insideout
