#include "geometry/polytopes/face.h"

#include "geometry/polytopes/double_description.h"

#include <unordered_set>

namespace insideout {

Face wholeFace(const Polytope& polytope) {
    return {IndexSet::below(polytope.vertices.size()), polytope.dimension};
}

std::vector<Point> verticesOf(const Polytope& polytope, const Face& face) {
    std::vector<Point> points;
    for (const std::size_t i : face.vertices.elements())
        points.push_back(polytope.vertices[i]);
    return points;
}

Polytope polytopeOf(const Polytope& polytope, const Face& face, const Work& work) {
    if (face.dimension == polytope.dimension)
        return polytope;
    return convexHull(verticesOf(polytope, face), facetForms(polytope), work);
}

Face carrier(const Polytope& polytope, std::span<const Point> points) {
    Face face = wholeFace(polytope);
    for (const Facet& facet : polytope.facets)
        if (std::ranges::all_of(points, [&](const Point& point) { return facet.form.at(point).isZero(); }))
            face.vertices &= facet.vertices;
    if (face.vertices.size() < polytope.vertices.size())
        face.dimension = static_cast<int>(spanOf(verticesOf(polytope, face)).rows.size()) - 1;
    return face;
}

std::vector<IndexSet> facetsWithin(const IndexSet& face, const std::vector<IndexSet>& walls) {
    std::vector<IndexSet> maximal;
    maximal.reserve(walls.size());
    for (const IndexSet& wall : walls) {
        IndexSet trace = wall & face;
        if (trace.empty() || trace == face ||
            std::ranges::any_of(maximal, [&](const IndexSet& other) { return trace.isSubsetOf(other); }))
            continue;
        std::erase_if(maximal, [&](const IndexSet& other) { return other.isSubsetOf(trace); });
        maximal.push_back(std::move(trace));
    }
    return maximal;
}

std::vector<Face> facesOf(const Polytope& polytope, const std::function<bool(const Face&)>& wanted,
                          const Work& work) {
    std::vector<Face> faces;
    if (polytope.empty() || !wanted(wholeFace(polytope)))
        return faces;
    const std::vector<IndexSet> walls = facetVertices(polytope);
    std::unordered_set<IndexSet, IndexSet::Hash> seen;
    faces.push_back(wholeFace(polytope));
    for (std::size_t next = 0; next < faces.size(); ++next) {
        work.report({"Finding faces", next});
        work.limits.require(Limit::Faces, faces.size());
        for (IndexSet& facet : facetsWithin(faces[next].vertices, walls))
            if (seen.insert(facet).second)
                if (Face face{std::move(facet), faces[next].dimension - 1}; wanted(face))
                    faces.push_back(std::move(face));
    }
    std::ranges::sort(faces, [](const Face& a, const Face& b) {
        return a.dimension != b.dimension ? a.dimension > b.dimension : precedes(a.vertices, b.vertices);
    });
    return faces;
}

std::vector<Face> facesOf(const Polytope& polytope, const Work& work) {
    return facesOf(
        polytope, [](const Face&) { return true; }, work);
}

std::vector<std::pair<std::size_t, std::size_t>> edgesOf(const Polytope& polytope, const Work& work) {
    const std::vector<IndexSet> tight = transposed(facetVertices(polytope), polytope.vertices.size());
    std::uint64_t comparisons = 0;
    std::vector<std::pair<std::size_t, std::size_t>> edges;
    for (std::size_t a = 0; a < tight.size(); ++a) {
        work.checkpoint();
        work.limits.require(Limit::Comparisons, comparisons);
        for (std::size_t b = a + 1; b < tight.size(); ++b)
            if (spanAnEdge(tight, a, b, static_cast<std::size_t>(polytope.dimension), comparisons))
                edges.emplace_back(a, b);
    }
    return edges;
}

} // namespace insideout
