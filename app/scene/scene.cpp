#include "app/scene/scene.h"

#include "app/language/text.h"

#include "counting/names.h"

#include "app/report/region_report.h"

namespace insideout {
namespace {

ModelRequest requestFor(const Scene& scene, const View& view) {
    ModelRequest request{
        IntersectionPoset::bottom, view.isolate, IntersectionPoset::bottom, view.rounded, {}};
    const FlatId flat = view.mode == Mode::Regions ? IntersectionPoset::bottom : scene.selection.flat;
    const int dimension = scene.poset()[flat].dimension;
    const bool tooLarge = scene.arrangement->polytope.dimension > 3;
    if (dimension > 0 && (view.isolate || (tooLarge && dimension <= 3)))
        request.section = flat;
    else if (tooLarge)
        request.outlined = flat;
    if (!tooLarge && request.section == IntersectionPoset::bottom && scene.poset().size() > mostFlatsDrawn)
        request.hidden = IndexSet::below(scene.solution->problem.planes.size()) - scene.poset()[flat].planes;
    for (const std::string& name : view.hidden)
        if (const std::optional<PlaneId> plane = findPlane(scene.solution->problem, name))
            request.hidden.insert(plane->index());
    return request;
}

/// Whether it lies in the face's affine hull.
bool liesOn(const Arrangement& face, const Point& point) {
    return std::ranges::all_of(face.polytope.equations,
                               [&](const Form& form) { return form.at(point).isZero(); });
}

Solid::Side sideThrough(const Model& model, const std::vector<Point>& vertices, Vec3 normal) {
    Solid::Side side{cornersOf(model.embedding, vertices), normal};
    // Anticlockwise from outside.
    if (Corners& c = side.corners; c.size() > 2 && dot(cross(c[1] - c[0], c[2] - c[0]), normal) < 0)
        std::ranges::reverse(c);
    return side;
}

Solid solidOf(const Scene& scene, const Polytope& region, const Work& work) {
    const Model& model = *scene.model;
    const Point middle = centroid(region.vertices);
    Solid solid{
        {}, model.embedding(middle), model.positionOf(scene.poset().vertices().planes(), middle.ray())};
    if (region.dimension < 3)
        solid.sides.push_back(sideThrough(model, region.vertices, {}));
    else if (region.dimension == 3)
        for (const Facet& facet : region.facets)
            solid.sides.push_back(sideThrough(model, verticesOf(region, {facet.vertices, 2}),
                                              -1.0 * model.embedding.gradient(facet.form)));
    else
        for (const auto& [a, b] : edgesOf(region, work))
            solid.sides.push_back(sideThrough(model, {region.vertices[a], region.vertices[b]}, {}));
    return solid;
}

std::shared_ptr<const PlacedRegions> placeRegions(const Scene& scene, const Scene& previous,
                                                  const Work& work) {
    if (previous.regions && previous.model == scene.model && previous.solution == scene.solution)
        return previous.regions;
    PlacedRegions placed;
    placed.regions = previous.regions && previous.arrangement == scene.arrangement
                         ? previous.regions->regions
                         : regionsOf(scene.arrangement->polytope, scene.poset(), work);
    for (const Region& region : placed.regions) {
        work.report({"Placing regions", placed.solids.size(), placed.regions.size()});
        placed.solids.push_back(solidOf(scene, region.polytope, work));
    }
    if (constexpr std::size_t longestKey = 36; placed.regions.size() <= longestKey)
        placed.orderTypes = distinguishingOrders(scene.solution->problem, scene.poset(), placed.regions);
    return std::make_shared<const PlacedRegions>(std::move(placed));
}

} // namespace

Selection selectionOf(const Solution& solution, const Arrangement& arrangement, const std::string& name) {
    if (const std::optional<FlatId> flat = findFlat(solution, arrangement, name))
        return {*flat, {}};
    if (std::optional<Point> vertex = findVertex(solution, name))
        return {IntersectionPoset::bottom, std::move(vertex)};
    std::vector<std::string> known;
    for (std::size_t i = 0; i < std::min<std::size_t>(arrangement.poset.size(), 500); ++i)
        known.push_back(nameOf(solution, arrangement, FlatId(i)));
    throw Error("there is no flat or vertex " + quotedExcerpt(name) + suggestion(name, known));
}

Polytope selectedPolytope(const Arrangement& arrangement, const Selection& selection, const Work& work) {
    return selection.vertex ? convexHull({*selection.vertex}, work)
                            : polytopeOf(arrangement, selection.flat, work);
}

bool Scene::isIncident(FlatId flat) const {
    if (selection.vertex && step == 0)
        return planesOnVertex && poset()[flat].planes.isSubsetOf(*planesOnVertex);
    return poset().contains(flat, focus()) || poset().contains(focus(), flat);
}

Scene sceneOf(const std::shared_ptr<const Solution>& solution, const View& view, const Scene& previous,
              const Work& work) {
    Scene scene;
    scene.solution = solution;
    if (!solution->whole)
        return scene;
    const Face face = findFace(*solution, view.face);
    const bool sameFace = previous.solution && previous.solution->whole == solution->whole &&
                          previous.arrangement->face == face;
    scene.arrangement = sameFace ? previous.arrangement : arrangementOn(*solution, face, work);
    scene.selection = selectionOf(*solution, *scene.arrangement, view.select);
    if (scene.selection.vertex && liesOn(*scene.arrangement, *scene.selection.vertex))
        scene.planesOnVertex = scene.poset().vertices().planesThrough({&*scene.selection.vertex, 1});
    scene.request = requestFor(scene, view);
    scene.model =
        sameFace && previous.model && previous.request == scene.request
            ? previous.model
            : std::make_shared<const Model>(modelOf(*solution, *scene.arrangement, scene.request, work));

    if (view.mode == Mode::Lattice || view.mode == Mode::Inversion)
        scene.points = placePoints(scene, view, previous, work);
    if (view.mode == Mode::Inversion) {
        scene.terms = scene.poset().mobiusFrom(scene.selection.flat);
        scene.step = std::min(static_cast<std::size_t>(view.step), scene.terms.size());
        scene.weights = runningWeights(scene.poset(), scene.terms, scene.step, scene.points->lattice);
    }
    if (view.mode == Mode::Regions)
        scene.regions = placeRegions(scene, previous, work);
    return scene;
}

View reconciled(View view, const Solution& solution, const Work& work) {
    if (std::ranges::count(solution.problem.counts, view.count, &CountDefinition::name) == 0)
        view.count = View().count;
    if (!solution.whole)
        return view;
    std::shared_ptr<const Arrangement> arrangement = solution.whole;
    try {
        arrangement = arrangementOn(solution, findFace(solution, view.face), work);
    } catch (const Error&) {
        view.face.clear();
    }
    if (!findFlat(solution, *arrangement, view.select) && !findVertex(solution, view.select))
        view.select.clear();
    return view;
}

std::optional<Vector> chosenPoint(const Scene& scene, const View& view) {
    if (!scene.points || view.point.empty())
        return std::nullopt;
    Vector ray;
    for (std::size_t start = 0; start <= view.point.size();) {
        const std::size_t end = std::min(view.point.find(',', start), view.point.size());
        const std::optional<Integer> coordinate = Integer::parse(view.point.substr(start, end - start));
        if (!coordinate)
            return std::nullopt;
        ray.push_back(*coordinate);
        start = end + 1;
    }
    const Problem& problem = scene.solution->problem;
    ray.push_back(problem.parameterAt(scene.points->lattice.t));
    if (ray.size() != problem.variables.size() + 1)
        return std::nullopt;
    ray = problem.asCounted(std::move(ray));
    const Point point = Point::onRay(ray);
    const bool inside = liesOn(*scene.arrangement, point) &&
                        std::ranges::all_of(scene.arrangement->polytope.facets, [&](const Facet& facet) {
                            return facet.form.at(point).sign() >= 0;
                        });
    return inside ? std::optional(ray) : std::nullopt;
}

std::string pointText(const Vector& ray) {
    std::vector<std::string> coordinates;
    std::transform(ray.begin(), ray.end() - 1, std::back_inserter(coordinates), std::mem_fn(&Integer::text));
    return joined(coordinates, ",");
}

} // namespace insideout
