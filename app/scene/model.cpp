#include "app/scene/model.h"

#include "app/scene/opening_view.h"
#include "geometry/cgal_adapter.h"
#include "geometry/pieces.h"

namespace insideout {
namespace {

class ModelBuilder {
public:
    ModelBuilder(Model& model, const IntersectionPoset& poset, const Work& work)
        : model_(model), poset_(poset), work_(work) {}

    void addEdges(const Polytope& polytope, Part::Kind kind, FlatId flat) {
        for (const auto& [a, b] : edgesOf(polytope, work_))
            addPart(kind, flat, {polytope.vertices[a], polytope.vertices[b]}, {}, {});
    }

    Corner& addCorner(const Point& point) {
        const auto [entry, isNew] = cornerAt_.try_emplace(point, model_.corners.size());
        if (isNew) {
            const std::vector<Form>& planes = poset_.vertices().planes();
            Corner corner{
                point, model_.embedding(point), model_.positionOf(planes, point.ray()), {}, {}, false, false};
            corner.planes = IndexSet::below(planes.size()) - corner.position.above - corner.position.below;
            corner.position.above &= model_.shown;
            corner.position.below &= model_.shown;
            model_.corners.push_back(std::move(corner));
        }
        return model_.corners[entry->second];
    }

    void addCorners(FlatId id) {
        for (const VertexId vertex : poset_[id].vertices) {
            Corner& corner = addCorner(poset_.vertices()[vertex].point);
            corner.inSection = true;
            corner.flat = poset_[id].dimension == 0 ? id : corner.flat;
        }
    }

    void addFlat(FlatId id) {
        work_.report({"Splitting the planes", id.index(), poset_.size()});
        addCorners(id);
        const int dimension = poset_[id].dimension;
        if (dimension <= 0 || dimension == 3)
            return;
        const std::vector<Point> outline = poset_.vertices().points(outlineOf(poset_, id));
        addPart(dimension == 2 ? Part::Kind::Sheet : Part::Kind::Line, id, outline, {}, {});
        // Only inside a solid can one thing hide another.
        if (dimension == 2)
            for (const Piece& piece :
                 piecesOf(poset_, id, poset_[model_.section].dimension == 3 ? model_.shown : IndexSet()))
                addPart(Part::Kind::Piece, id, piece.corners, piece.above, piece.below);
        for (std::size_t i = 0; dimension == 2 && i < outline.size(); ++i)
            addPart(Part::Kind::Rim, id, {outline[i], outline[(i + 1) % outline.size()]}, {}, {});
    }

    /// A flat is drawn while the planes that are shown still cut it out.
    bool isShown(FlatId id) const {
        const IndexSet& planes = poset_[id].planes;
        const IndexSet visible = planes & model_.shown;
        return visible == planes - poset_[model_.section].planes ||
               std::ranges::none_of(poset_[id].parents, [&](FlatId parent) {
                   return poset_.contains(model_.section, parent) &&
                          visible.isSubsetOf(poset_[parent].planes);
               });
    }

private:
    void addPart(Part::Kind kind, FlatId flat, const std::vector<Point>& points, IndexSet above,
                 IndexSet below) {
        Part part{kind, flat, {}, {std::move(above), std::move(below), {}}, {}};
        for (const Point& point : points)
            part.points.push_back(model_.embedding(point));
        part.planes = kind == Part::Kind::Rim ? poset_.vertices().planesThrough(points) : poset_[flat].planes;
        for (std::size_t f = 0; f < model_.facetNormals.size(); ++f)
            if (std::ranges::all_of(
                    points, [&](const Point& p) { return model_.frame.facets[f].form.at(p).isZero(); }))
                part.position.facets.insert(f);
        model_.parts.push_back(std::move(part));
    }

    Model& model_;
    const IntersectionPoset& poset_;
    const Work& work_;
    std::unordered_map<Point, std::size_t, Point::Hash> cornerAt_;
};

} // namespace

Position Model::positionOf(const std::vector<Form>& planes, const Vector& ray) const {
    Position position;
    for (std::size_t p = 0; p < planes.size(); ++p)
        if (const int side = dot(planes[p].coefficients, ray).sign(); side != 0)
            (side > 0 ? position.above : position.below).insert(p);
    for (std::size_t f = 0; f < facetNormals.size(); ++f)
        if (dot(frame.facets[f].form.coefficients, ray).isZero())
            position.facets.insert(f);
    return position;
}

Corners cornersOf(const Embedding& embedding, const std::vector<Point>& vertices) {
    Corners corners;
    for (const std::size_t i :
         vertices.size() > 3 ? cgal::roundPolygon(vertices) : IndexSet::below(vertices.size()).elements())
        corners.push_back(embedding(vertices[i]));
    return corners;
}

Model modelOf(const Solution& solution, const Arrangement& arrangement, const ModelRequest& request,
              const Work& work, const std::optional<Orientation>& opening) {
    const IntersectionPoset& poset = arrangement.poset;
    const bool alone =
        request.alone || request.section != IntersectionPoset::bottom || solution.polytope.dimension > 3;
    Polytope frame = alone ? polytopeOf(arrangement, request.section, work) : solution.polytope;
    Embedding embedding(frame, request.rounded, solution.problem.ownVariables());
    Model model{std::move(frame), request.section, std::move(embedding)};
    for (const FlatId child : poset[request.section].children)
        if (!poset[child].isEmpty())
            model.shown |= poset[child].planes - poset[request.section].planes - request.hidden;
    if (model.frame.dimension == 3) {
        for (const Facet& facet : model.frame.facets) {
            model.hull.push_back(cornersOf(model.embedding, verticesOf(model.frame, {facet.vertices, 2})));
            model.facetNormals.push_back(-1.0 * model.embedding.gradient(facet.form));
        }
        for (const Form& plane : poset.vertices().planes())
            model.planeNormals.push_back(model.embedding.gradient(plane));
        model.planePoints.resize(model.planeNormals.size());
        for (const FlatId child : poset[request.section].children)
            for (const std::size_t plane : (poset[child].planes & model.shown).elements())
                model.planePoints[plane] =
                    model.embedding(poset.vertices()[poset[child].vertices.front()].point);
    }

    ModelBuilder builder(model, poset, work);
    builder.addEdges(model.frame, Part::Kind::Edge, request.section);
    for (const Point& vertex : model.frame.vertices)
        builder.addCorner(vertex).onFrame = true;
    if (constexpr std::size_t fewCorners = 100; model.corners.size() <= fewCorners) {
        model.diameter = 1;
        for (const Corner& a : model.corners)
            for (const Corner& b : model.corners)
                model.diameter = std::max(model.diameter, length(a.at - b.at));
    }
    if (!model.isProjection()) {
        for (const FlatId id : poset.ids())
            if (poset.contains(request.section, id) && builder.isShown(id))
                builder.addFlat(id);
    } else {
        builder.addCorners(request.section);
        builder.addCorners(request.outlined);
        if (request.outlined != request.section && !poset[request.outlined].isEmpty())
            builder.addEdges(polytopeOf(arrangement, request.outlined, work), Part::Kind::Wire,
                             request.outlined);
    }
    if (model.canTurn()) {
        model.opening = opening ? *opening : openingView(model, poset);
        model.peepholes = opening ? std::vector<Peephole>() : peepholesOf(model);
    }
    return model;
}

} // namespace insideout
