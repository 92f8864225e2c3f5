#pragma once

#include "geometry/polytopes/chart.h"

namespace insideout::cgal {

/// The greatest dimension that CGAL computes.
constexpr std::size_t greatestDimension = 3;

/// The facets of the convex hull, each positive inside, possibly with repeats.
/// Precondition: `chart` is the chart of the points, of dimension 1 to 3.
std::vector<Form> facetsOfHull(std::span<const Point> points, const Chart& chart);

/// The vertices of the intersection of a polytope with a hyperplane that cuts it.
/// Precondition: the polytope has the given dimension, at least 1, and lies in a chart of dimension ≤ 3.
std::vector<Point> cut(std::span<const Point> vertices, int dimension, const Form& plane, const Chart& chart);

/// The indices of a polygon's vertices, in order round it. Precondition: they span a plane.
std::vector<std::size_t> roundPolygon(std::span<const Point> vertices);

} // namespace insideout::cgal
