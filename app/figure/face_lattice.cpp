#include "app/figure/hasse.h"

#include "app/figure/labels.h"
#include "app/names/names.h"
#include "app/report/section_report.h"

namespace insideout {
namespace {

/// Each face with its facets.
struct Covered {
    Face face;
    std::vector<IndexSet> facets;
};

std::vector<IndexSet> facesJustBelow(const IndexSet& face, const std::vector<IndexSet>& walls) {
    return face.size() == 1 ? std::vector{IndexSet()} : facetsWithin(face, walls);
}

/// They are the facets of its dual face.
std::vector<IndexSet> facesJustAbove(const Polytope& polytope, const Face& face,
                                     const std::vector<IndexSet>& walls) {
    const IndexSet all = wholeFace(polytope).vertices;
    if (face.dimension == polytope.dimension)
        return {};
    IndexSet dual;
    for (std::size_t f = 0; f < walls.size(); ++f)
        if (face.vertices.isSubsetOf(walls[f]))
            dual.insert(f);
    std::vector<IndexSet> above;
    for (const IndexSet& facets : facesJustBelow(dual, transposed(walls, polytope.vertices.size()))) {
        IndexSet& vertices = above.emplace_back(all);
        facets.forEach([&](std::size_t f) { vertices &= walls[f]; });
    }
    return above;
}

/// None if they are too many.
std::vector<Covered> allFaces(const Polytope& polytope, const std::vector<IndexSet>& walls,
                              const Work& work) {
    std::vector<Covered> faces{{wholeFace(polytope), {}}};
    for (std::size_t next = 0; next < faces.size(); ++next) {
        work.checkpoint();
        const std::vector<IndexSet> facets = facesJustBelow(faces[next].face.vertices, walls);
        for (const IndexSet& facet : facets) {
            if (std::ranges::none_of(faces,
                                     [&](const Covered& known) { return known.face.vertices == facet; }))
                faces.push_back({{facet, faces[next].face.dimension - 1}, {}});
            if (faces.size() > mostNodes)
                return {};
        }
        faces[next].facets = facets;
    }
    return faces;
}

} // namespace

Hasse faceLatticeOf(const Scene& scene, const Work& work) {
    constexpr std::size_t mostNeighbours = mostNodes / 4;
    const Solution& solution = *scene.solution;
    const Polytope& polytope = solution.polytope;
    const Face current = scene.uncut.selection.face.value_or(scene.uncut.arrangement->face);
    const std::vector<IndexSet> walls = facetVertices(polytope);
    Hasse hasse{Hasse::Part::Faces};
    std::vector<Covered> faces = allFaces(polytope, walls, work);
    if (faces.empty()) {
        std::vector<IndexSet> above = facesJustAbove(polytope, current, walls);
        std::vector<IndexSet> below = facesJustBelow(current.vertices, walls);
        hasse.remark = wordsOf("There are more than " + std::to_string(mostNodes) +
                                   " faces, too many to draw. These are " +
                                   (std::max(above.size(), below.size()) > mostNeighbours ? "some of " : "") +
                                   "those next to @.",
                               nameOf(solution, current));
        above.resize(std::min(above.size(), mostNeighbours));
        below.resize(std::min(below.size(), mostNeighbours));
        for (const IndexSet& vertices : above)
            faces.push_back({{vertices, current.dimension + 1}, {current.vertices}});
        faces.push_back({current, below});
        for (const IndexSet& vertices : below)
            faces.push_back({{vertices, current.dimension - 1}, {}});
    }
    std::ranges::sort(faces, [](const Covered& a, const Covered& b) {
        return a.face.dimension != b.face.dimension ? a.face.dimension < b.face.dimension
                                                    : precedes(a.face.vertices, b.face.vertices);
    });
    for (const auto& [face, facets] : faces) {
        const NodeId id(hasse.nodes.size());
        Hasse::Node node{face.vertices,
                         static_cast<std::size_t>(face.dimension - faces.front().face.dimension)};
        for (const IndexSet& facet : facets) {
            const auto parent = std::ranges::find(hasse.nodes, facet, &Hasse::Node::flat);
            node.parents.emplace_back(static_cast<std::size_t>(parent - hasse.nodes.begin()));
            parent->children.push_back(id);
        }
        node.name = face.dimension < 0 ? "∅" : nameOf(solution, face);
        node.link = face.dimension < 0 ? "" : linkTo(solution, face).face;
        node.faded =
            !face.vertices.isSubsetOf(current.vertices) && !current.vertices.isSubsetOf(face.vertices);
        hasse.ranks.resize(node.rank + 1);
        hasse.ranks.back().push_back(id);
        hasse.nodes.push_back(std::move(node));
        if (face == current)
            hasse.current = id;
    }
    untangle(hasse);
    return hasse;
}

} // namespace insideout
