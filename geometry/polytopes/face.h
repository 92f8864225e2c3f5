#pragma once

#include "geometry/polytopes/polytope.h"

namespace insideout {

/// A nonempty face of a polytope, known by the indices of its vertices.
struct Face {
    IndexSet vertices;
    int dimension = 0;
    friend bool operator==(const Face&, const Face&) = default;
};

Face wholeFace(const Polytope& polytope);
std::vector<Point> verticesOf(const Polytope& polytope, const Face& face);
Polytope polytopeOf(const Polytope& polytope, const Face& face, const Work& work);

/// The smallest face that holds all the points. Precondition: there is one, and all lie in the polytope.
Face carrier(const Polytope& polytope, std::span<const Point> points);

/// The facets of a face, given sets of vertices among whose traces on it they all are.
std::vector<IndexSet> facetsWithin(const IndexSet& face, const std::vector<IndexSet>& walls);

/// The faces that satisfy `wanted`, by falling dimension. Precondition: a face that contains a wanted
/// face is wanted.
std::vector<Face> facesOf(const Polytope& polytope, const std::function<bool(const Face&)>& wanted,
                          const Work& work);
std::vector<Face> facesOf(const Polytope& polytope, const Work& work);

/// Pairs of indices of vertices.
std::vector<std::pair<std::size_t, std::size_t>> edgesOf(const Polytope& polytope, const Work& work);

} // namespace insideout
