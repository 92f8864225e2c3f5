#include "app/scene/fixed_part.h"

#include "app/report/burnside_report.h"

namespace insideout {
namespace {

Polytope partOn(const Polytope& polytope, const std::vector<Form>& equations, const Work& work) {
    std::vector<Point> vertices = verticesOfSlice(polytope, equations, work);
    return vertices.empty() ? Polytope() : convexHull(std::move(vertices), facetForms(polytope), work);
}

} // namespace

std::optional<FixedPart> fixedPartOf(const Scene& scene, const View& view, const Scene& previous,
                                     const Work& work) {
    if (view.fixed == 0)
        return std::nullopt;
    const Solution& solution = *scene.solution;
    const Polytope& face = scene.uncut.arrangement->polytope;
    FixedPart part{view.fixed};
    if (previous.fixed && previous.fixed->number == view.fixed && previous.solution == scene.solution &&
        previous.uncut.arrangement == scene.uncut.arrangement) {
        part = *previous.fixed;
    } else {
        if (solution.problem.symmetries.empty())
            throw Error("a fixed set needs 'symmetries', and this problem has none");
        const BurnsideSum sum = burnsideSumOf(solution.problem, work);
        if (std::cmp_greater(view.fixed, sum.classes.size()))
            throw Error("there is no class " + std::to_string(view.fixed) + "; the symmetries have " +
                        counted(Integer(sum.classes.size()), "class"));
        const Permutation& element = sum.classes[static_cast<std::size_t>(view.fixed - 1)].element;
        part.symmetry = symmetryFormula(solution.problem, sum, element);
        part.stated = sum.equationsOf(element);
        for (const Constraint& equation : part.stated) {
            const std::optional<Form> form = solution.frame.formOf(equation.form);
            if (!form)
                throw Error("this fixed set does not grow with the polytope, so the picture cannot show it");
            part.equations.push_back(*form);
        }
        part.whole = partOn(face, part.equations, work);
    }
    part.alone = face.dimension > 3 && part.whole.dimension > 0 && part.whole.dimension <= 3 &&
                 !view.projection && scene.uncut.selection.flat == IntersectionPoset::bottom;
    return part;
}

FixedPart placedIn(const Scene& scene, FixedPart part, const Work& work) {
    const Model& model = *scene.model;
    std::vector<Form> equations = part.equations;
    std::ranges::copy(scene.arrangement->polytope.equations, std::back_inserter(equations));
    part.drawn = partOn(model.polytope, equations, work);
    part.pieces.clear();
    part.edges.clear();
    const Polytope& drawn = part.drawn;
    if (drawn.dimension < 1 || drawn.dimension == model.polytope.dimension)
        return part;
    for (const auto& [a, b] : edgesOf(drawn, work))
        part.edges.emplace_back(model.embedding(drawn.vertices[a]), model.embedding(drawn.vertices[b]));
    if (drawn.dimension != 2 || model.isProjection())
        return part;
    const std::vector<Form>& planes = scene.poset().vertices().planes();
    std::vector<Form> cutting = planes;
    std::erase_if(cutting, [&](const Form& plane) {
        return std::ranges::all_of(drawn.vertices, [&](const Point& v) { return plane.at(v).isZero(); });
    });
    for (const Region& piece :
         regionsOf(drawn, IntersectionPoset(drawn, cutting, generalCut(work), work), work))
        part.pieces.emplace_back(cornersOf(model.embedding, piece.polytope.vertices),
                                 model.positionOf(planes, centroid(piece.polytope.vertices).ray()));
    return part;
}

void addFixedPart(InkedScene& inked, const Scene& scene) {
    const FixedPart& part = *scene.fixed;
    const Palette& palette = inked.palette;
    for (const auto& [corners, position] : part.pieces)
        inked.sheets.push_back(
            {corners, {}, inked.use(Palette::fill("fixed set", palette.accent(), 0.22)), position, {}});
    const double widths = part.drawn.dimension == 1 ? 2.2 : 1.5;
    for (const auto& [from, to] : part.edges)
        inked.strokes.push_back({from,
                                 to,
                                 inked.use(palette.stroke("fixed edge", palette.accent(), widths)),
                                 std::nullopt,
                                 InkedScene::Cover::Nothing,
                                 {},
                                 {},
                                 {}});
    if (part.drawn.dimension == 0)
        inked.dots.push_back({scene.model->embedding(part.drawn.vertices.front()),
                              1.55 * palette.dotRadius(),
                              inked.use(Palette::fill("fixed point", palette.accent())),
                              false,
                              InkedScene::Cover::Nothing,
                              {},
                              {},
                              {},
                              ""});
}

} // namespace insideout
