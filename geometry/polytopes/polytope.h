#pragma once

#include "geometry/polytopes/point.h"
#include "geometry/work/work.h"

namespace insideout {

struct Facet {
    /// Positive inside.
    Form form;
    IndexSet vertices;
};

/// A closed rational polytope, in both descriptions.
struct Polytope {
    /// −1 when empty.
    int dimension = -1;
    /// In dictionary order.
    std::vector<Point> vertices;
    /// The equations of the affine hull, in echelon form.
    std::vector<Form> equations;
    std::vector<Facet> facets;

    bool empty() const { return vertices.empty(); }
};

/// CGAL computes the hull up to dimension 3, the double description above.
Polytope convexHull(std::vector<Point> points, const Work& work);

/// The hull of points whose facets are known to be among `walls`, all nonnegative on the points.
Polytope convexHull(std::vector<Point> points, const std::vector<Form>& walls, const Work& work);

/// A polyhedron given by constraints: the hull of `points`, plus the cone of `directions`.
struct Generators {
    std::vector<Point> points;
    /// Each with t = 0 as its last entry. Empty for a polytope.
    std::vector<Vector> directions;
};

Generators generatorsOf(std::size_t variables, const std::vector<Form>& equations,
                        const std::vector<Form>& halfspaces, const Work& work);

/// The vertices of the closed polytope's intersection with some hyperplanes. Precondition: it is not empty.
std::vector<Point> verticesOfSlice(const Polytope& polytope, std::vector<Form> planes, const Work& work);

/// The same if the hyperplanes meet in the relative interior, and otherwise none.
std::vector<Point> verticesIfInside(const Polytope& polytope, std::vector<Form> planes, const Work& work);

Echelon spanOfForms(const std::vector<Form>& forms, Echelon span = {});
/// The span of its equations.
inline Echelon equationsOf(const Polytope& polytope) {
    return spanOfForms(polytope.equations);
}
std::vector<Form> facetForms(const Polytope& polytope);
std::vector<IndexSet> facetVertices(const Polytope& polytope);

} // namespace insideout
