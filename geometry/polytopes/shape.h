#pragma once

#include "geometry/numbers/id.h"
#include "geometry/numbers/restriction.h"
#include "geometry/polytopes/polytope.h"

namespace insideout {

/// All that counting needs of a polytope: its cone, in coordinates of the lattice that the cone spans.
struct Shape {
    /// The dilation is this times the last coordinate; so it is the least at which the hull has a lattice
    /// point.
    Integer index = 1;
    /// Nonnegative on the cone; the facets are among them.
    Matrix walls;
    /// The walls whose points are left out.
    IndexSet strict;
    /// The first lattice point over each vertex. They are dear, so a shape may go without: see findRays.
    Matrix rays;
    /// For each ray, the walls that it lies in.
    std::vector<IndexSet> tight;

    std::size_t rank() const { return walls.width(); }
    Integer degree(std::size_t ray) const { return index * rays[ray].back(); }
    /// For each wall, the rays in it.
    std::vector<IndexSet> traces() const { return transposed(tight, walls.size()); }
};

/// A shape with some forms in its coordinates.
struct InsideOut {
    Shape shape;
    Matrix planes;
    /// The variables of the space that the shape was given in.
    Matrix variables;
};

/// The polytope less its points on the `strict` forms, which must be nonnegative on it.
InsideOut insideOut(const Polytope& polytope, const std::vector<Form>& strict,
                    const std::vector<Form>& planes);
/// The closed hull of its vertices, given forms among which its facets are.
InsideOut insideOut(const std::vector<Point>& vertices, const std::vector<Form>& walls,
                    const std::vector<Form>& planes, IndexSet strict = {});
/// From constraints, with no rays; empty if they have no solution. The shape spans its space.
std::optional<InsideOut> insideOut(std::size_t variables, const std::vector<Form>& equations,
                                   const std::vector<Form>& walls, IndexSet strict,
                                   const std::vector<Form>& planes, const Work& work);
/// Closed.
Shape shapeOf(const Polytope& polytope);
/// The relative interior.
Shape opened(Shape shape);

/// A wall is needless if it has no ray, if it is closed and zero, or if its rays lie in another that leaves
/// out no less.
void dropNeedlessWalls(Shape& shape);
/// Finds the rays from the walls, and drops the walls that are not needed.
void findRays(Shape& shape, const Work& work);

/// The part in a hyperplane, in the restriction's coordinates; with rays if asked for. If the hyperplane only
/// touches the shape, the result may not span its space: see tightened.
void cutShape(const Shape& shape, RowView equation, const Restriction& restriction, bool withRays,
              Shape& result, const Work& work);
/// Precondition: the shape has rays, and the hyperplane meets it but does not contain it.
Shape cutShape(const Shape& shape, RowView equation, const Work& work);

/// Whether the hyperplane has a point of the shape that is not left out. Precondition: the shape has rays.
bool meets(const Shape& shape, RowView plane);

/// In coordinates of the space that its rays span; empty if it lies in a strict wall. The `carried` forms
/// follow.
std::optional<Shape> tightened(Shape shape, const Work& work, Matrix* carried = nullptr);

} // namespace insideout
