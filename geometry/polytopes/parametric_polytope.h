#pragma once

#include "geometry/polytopes/shape.h"
#include "geometry/polytopes/space.h"

namespace insideout {

/// One polytope for each value m of some parameters: the y at which every wall is nonnegative. If there is
/// one parameter, it runs from 0 up.
struct ParametricPolytope {
    Space space;
    Matrix walls;
    /// They are the dilations by m > 0 of a Shape: each wall has the constant 0, or if it is strict −1.
    bool isDilation = false;
};

/// Sets it to a shape's dilations, by its last coordinate.
void dilate(const Shape& shape, ParametricPolytope& dilations);
ParametricPolytope dilationsOf(const Shape& shape);
/// Of index 1, and with no rays. Precondition: they are dilations.
Shape shapeOf(const ParametricPolytope& dilations);

/// Those whose product it is at each m, as far as its coordinates show. The walls in m alone make a factor
/// with no variable, unless they always hold.
std::vector<ParametricPolytope> factorsOf(const ParametricPolytope& polytope);
/// Whether a shape is better counted by its factors than by its rays.
bool isLargeProduct(const Shape& shape);

/// A text that is the same just for those with the same walls, in the same order.
std::string literalKey(const ParametricPolytope& polytope);

} // namespace insideout
