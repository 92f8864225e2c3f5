#include "app/scene/wall_marks.h"

#include "app/language/relations.h"
#include "app/language/text.h"
#include "app/solution/sections.h"

#include <set>

namespace insideout {
namespace {

/// Adds where the vertices of both sides would be at these values. Past the wall, that is outside.
void addPlaces(std::set<Point>& places, const std::vector<Junction>& junctions, const ParameterValues& p) {
    for (const Junction& junction : junctions)
        for (const std::vector<Path>& side : junction.sides)
            for (const Path& path : side)
                places.insert(Point::at(path.at(p)));
}

void markFlats(WallMarks& marks, const Scene& scene) {
    constexpr std::size_t mostMarked = 24;
    const IntersectionPoset& poset = scene.poset();
    IndexSet drawn;
    for (const Part& part : scene.model->parts)
        if (part.kind == Part::Kind::Rim || part.kind == Part::Kind::Line)
            drawn.insert(part.flat.index());
    for (const Corner& corner : scene.model->corners)
        if (corner.flat)
            drawn.insert(corner.flat->index());
    std::map<int, IndexSet> byDimension;
    for (const ChangingOrbit& orbit : marks.change->orbits)
        for (const IndexSet& planes : orbit.flats)
            if (const std::optional<FlatId> flat = poset.meet(planes);
                flat && *flat != scene.model->section && drawn.contains(flat->index())) {
                marks.flats.insert(flat->index());
                byDimension[poset[*flat].dimension].insert(flat->index());
            }
    marks.onlyLargest = marks.flats.size() > mostMarked && byDimension.size() > 1;
    if (marks.onlyLargest)
        marks.flats = byDimension.rbegin()->second;
}

void markCorners(WallMarks& marks, const Scene& scene, const Work& work) {
    const WallChange& change = *marks.change;
    const ParameterValues p = drawnValues(*scene.solution);
    std::set<Point> places;
    // A slice has none of the problem's vertices, and a dilation's picture has other coordinates.
    if (!scene.slicing && scene.solution->frame.fixed) {
        if (change.polytope)
            addPlaces(places, change.polytope->junctions, p);
        for (const ChangingOrbit& orbit : change.orbits)
            for (const IndexSet& planes : orbit.flats)
                if (const std::optional<FlatId> flat = scene.poset().meet(planes);
                    flat && marks.flats.contains(flat->index()))
                    addPlaces(places,
                              junctionsOf(scene.solution->problem, change.at.value(), p, planes, work), p);
    }
    for (std::size_t i = 0; i < scene.model->corners.size(); ++i)
        if (const Corner& corner = scene.model->corners[i];
            places.contains(corner.point) || (corner.flat && marks.flats.contains(corner.flat->index())))
            marks.corners.insert(i);
}

} // namespace

Form readWall(const std::string& text, const Problem& problem, const Work& work) {
    const std::string wall = "the wall " + quotedExcerpt(text);
    if (!problem.hasParameter)
        throw Error(wall + " needs a parameter, and this problem has none");
    const std::string expected = wall + " must be one linear equation in " + joined(problem.parameters, ", ");
    Scope scope(work.limits);
    for (const std::string& name : problem.parameters)
        scope.variables().add(name, {});
    std::vector<Affine> sides;
    try {
        sides = readEquations({text}, scope, "");
    } catch (const Error& cause) {
        // What follows a semicolon is advice for a problem's text.
        const std::string why = cause.what();
        throw Error(expected + (why.empty() ? "" : ": " + why.substr(0, why.find(';'))));
    }
    if (sides.size() != 1 || isConstant(sides.front()))
        throw Error(expected);
    Affine& side = sides.front();
    const Rational constant = side.back();
    side.pop_back();
    side.resize(problem.parameters.size());
    side.push_back(constant);
    Form form{primitive(side)};
    normalizePlane(form.coefficients);
    return form;
}

void selectOnMap(Selection& selection, const View& view, const Problem& problem, const Work& work) {
    selection.wall = view.wall.empty() ? std::nullopt : std::optional(readWall(view.wall, problem, work));
    selection.chamber = view.chamber && !selection.wall && problem.hasParameter;
}

std::optional<IndexSet> mappedFlat(const Solution& solution, const Locus& locus) {
    return solution.hasSeveralParameters() && locus.arrangement &&
                   locus.selection.flat != IntersectionPoset::bottom
               ? std::optional(locus.flat().planes)
               : std::nullopt;
}

ParameterValues valuesOnMap(const Solution& solution, const View& view) {
    return solution.frame.fixed.value_or(view.at > 0 ? Integer(view.at) : solution.frame.firstDrawn());
}

std::shared_ptr<const WallMarks> wallMarksOf(const Scene& scene, const View& view, const Scene& previous,
                                             const Work& work) {
    if (!scene.selection.wall)
        return nullptr;
    const Solution& solution = *scene.solution;
    WallMarks marks;
    marks.change = previous.marks && previous.solution == scene.solution && previous.uncut == scene.uncut
                       ? previous.marks->change
                       : std::make_shared<const WallChange>(
                             changeAt(solution.problem, *scene.selection.wall, valuesOnMap(solution, view),
                                      mappedFlat(solution, scene.uncut), work));
    if (scene.model) {
        markFlats(marks, scene);
        markCorners(marks, scene, work);
    }
    return std::make_shared<const WallMarks>(std::move(marks));
}

} // namespace insideout
