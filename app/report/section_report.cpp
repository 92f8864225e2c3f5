#include "app/report/section_report.h"

#include "app/language/relations.h"
#include "app/language/text.h"
#include "app/report/poset_report.h"
#include "counting/inversion.h"
#include "counting/names.h"
#include "counting/squares.h"

namespace insideout {
namespace {

constexpr std::size_t mostTermsShown = 60;
constexpr std::size_t mostPlanesInATitle = 40;
constexpr std::size_t mostVerticesShown = 64;

Formula ehrhartOf(Formula flat) {
    return formula::subscript(formula::letters("E"), std::move(flat));
}

Report bothSeries(const Formula& name, const Shape& shape, const Work& work) {
    return {
        seriesEquation("gfClosed", "Closed Ehrhart series", ehrhartOf(formula::bar(name)),
                       closedSeries(shape, work)),
        seriesEquation("gfOpen", "Open series, by reciprocity", ehrhartOf(name), openSeries(shape, work))};
}

Report inversionReport(const Solution& solution, const Arrangement& arrangement, FlatId base,
                       const Work& work) {
    using namespace formula;
    const IntersectionPoset& poset = arrangement.poset;
    const Formula baseName = name(nameOf(solution, arrangement, base));
    const Formula function = subscript(letters("N"), baseName);
    Report report{Heading{"Möbius inversion"}};
    const std::vector<MobiusTerm> terms = poset.mobiusFrom(base);
    const Formula mobius = row({letters("μ"), parentheses(list({baseName, letters("u")}))});
    Table table{
        "inversion", "Term by term", {letters("u"), mobius, applied(ehrhartOf(letters("u")), "x")}, {}};
    std::vector<std::pair<Rational, Formula>> sum;
    for (const MobiusTerm& term :
         std::span(terms).first(terms.size() <= mostTermsShown && !poset.isOutline() ? terms.size() : 0)) {
        const Formula flat = name(nameOf(solution, arrangement, term.flat));
        sum.emplace_back(term.mobius, ehrhartOf(flat));
        table.rows.push_back({{flat, linkTo(solution, arrangement, term.flat)},
                              number(term.mobius),
                              series(openSeries(shapeOf(poset, term.flat), work))});
    }
    const Formula general =
        row({{Formula::Kind::Sum, "", {letters("u")}}, product({mobius, ehrhartOf(letters("u"))})});
    report.emplace_back(Equation{"", "", function, sum.empty() ? general : combination(std::move(sum))});
    if (poset.isOutline()) {
        report.emplace_back(Note{"The flats are too many to list; the count sums them by orbits."});
        return report;
    }
    report.emplace_back(seriesEquation("gfInverted", "Its points on no further plane", function,
                                       invertedSeries(poset, base, work)));
    if (base == IntersectionPoset::bottom && arrangement.face == solution.whole->face &&
        admitsBoundary(solution))
        report.emplace_back(Note{"These are the points inside " + solution.problem.polytopeName +
                                 " only. The count also takes points on its boundary."});
    if (table.rows.empty())
        report.emplace_back(Note{"The sum has " + std::to_string(terms.size()) +
                                 " terms. They are listed for a flat with up to " +
                                 std::to_string(mostTermsShown) + "."});
    else
        report.emplace_back(std::move(table));
    return report;
}

Report placeReport(const Solution& solution, const std::vector<Point>& vertices) {
    using namespace formula;
    Report report{Heading{"Equations and vertices"}};
    std::vector<Formula> equations;
    for (const Vector& form : echelon(spanOf(vertices).kernel(vertices.front().ray().size())).rows)
        equations.push_back(equation({form}, solution.problem.variables));
    if (!equations.empty())
        report.emplace_back(Equation{"", "", {}, list(std::move(equations))});
    std::vector<Point> listed = inShownOrder(solution, vertices);
    listed.resize(std::min(listed.size(), mostVerticesShown));
    report.emplace_back(verticesTable(solution, listed));
    if (vertices.size() > mostVerticesShown)
        report.emplace_back(Note{"These are the first of " + std::to_string(vertices.size()) + " vertices."});
    return report;
}

/// The flat's square, with one letter and one hue for cells that are equal throughout.
Report patternReport(const Problem& problem, const std::vector<Point>& vertices) {
    if (!problem.square || problem.square->cells.size() == problem.square->columns)
        return {};
    Table table{"pattern", "Equal cells", {}, {}};
    bool any = false;
    std::size_t cell = 0;
    for (const std::optional<std::size_t>& own : equalityClasses(*problem.square, vertices)) {
        if (cell++ % problem.square->columns == 0)
            table.rows.emplace_back();
        table.rows.back().emplace_back(own ? formula::letters(classLetter(*own)) : formula::text("·")).hue =
            own;
        any = any || own;
    }
    return any ? Report{std::move(table)} : Report();
}

/// A series that is past a limit leaves a note, and the rest of the report stands.
void appendOrNote(Report& report, const std::function<Report()>& make) {
    try {
        append(report, make());
    } catch (const Error& error) {
        report.emplace_back(Note{std::string("No series: ") + error.what() + ".", true});
    }
}

} // namespace

Equation seriesEquation(std::string key, std::string caption, Formula function, const Series& series) {
    return {std::move(key),
            std::move(caption),
            formula::applied(std::move(function), "x"),
            formula::series(series),
            false,
            series};
}

Note noSolutionNote() {
    return {"The count is 0: the constraints have no solution.", true};
}

std::string shapeName(int dimension, std::size_t vertices) {
    if (dimension < 2)
        return dimension == 0 ? "point" : "segment";
    if (dimension == 2)
        return vertices == 3   ? "triangle"
               : vertices == 4 ? "quadrilateral"
                               : std::to_string(vertices) + "-gon";
    const bool simplex = std::cmp_equal(vertices, dimension + 1);
    return simplex && dimension == 3 ? "tetrahedron"
                                     : std::to_string(dimension) + (simplex ? "-simplex" : "-polytope");
}

std::string summaryOf(const Arrangement& arrangement) {
    const IntersectionPoset& poset = arrangement.poset;
    if (poset.isOutline())
        return "Dimension " + std::to_string(arrangement.polytope.dimension) +
               " · too many flats to list; Tables counts them";
    return counted(Integer(poset.size()), "flat") + " · " + counted(poset.regionCount(), "region") +
           " · denominator " + poset.denominator().text();
}

std::string whyNoFlat(const Solution& solution, const Arrangement& arrangement, PlaneId plane) {
    const IntersectionPoset& poset = arrangement.poset;
    if (!solution.problem.planes[plane.index()].active)
        return "switched out";
    if (poset.enclosingPlanes().contains(plane.index()))
        return "contains all of " + nameOf(solution, arrangement.face);
    return separates(solution.problem.planes[plane.index()].form, arrangement.polytope.vertices)
               ? ""
               : "does not cut " + nameOf(solution, arrangement.face);
}

Formula planeNames(const Problem& problem, const IndexSet& planes) {
    std::vector<Formula> names;
    for (const std::size_t p : planes.elements())
        names.push_back(formula::name(problem.planes[p].name));
    return formula::list(std::move(names));
}

Formula vertexFormula(const Problem& problem, const Point& vertex) {
    constexpr std::size_t fewCoordinates = 4;
    Formula coordinates = formula::point(vertex.coordinates());
    if (!problem.square || problem.square->cells.size() == problem.square->columns ||
        vertex.size() <= fewCoordinates)
        return coordinates;
    Formula grid{Formula::Kind::Grid, std::to_string(problem.square->columns), {std::move(coordinates)}};
    for (const Rational& entry : entriesAt(*problem.square, vertex.ray()))
        grid.parts.push_back(formula::text(replaced((entry / vertex.denominator()).text(), "-", "−")));
    return grid;
}

Table verticesTable(const Solution& solution, const std::vector<Point>& vertices) {
    using namespace formula;
    std::vector<Formula> variables;
    std::ranges::transform(solution.problem.variables, std::back_inserter(variables), name);
    Table table{"vertices", "", {text("vertex"), parentheses(list(std::move(variables)))}, {}};
    for (const Point& vertex : inShownOrder(solution, vertices)) {
        const std::string& link = nameOf(solution.asStated(), vertex);
        table.rows.push_back({link.empty() ? Cell(count(table.rows.size() + 1))
                                           : Cell(name(nameOf(solution, vertex)), Link{"", link}),
                              vertexFormula(solution.problem, vertex)});
        if (table.rows.back().back().value.kind == Formula::Kind::Grid && table.rows.size() == 1)
            table.header.back() = {Formula::Kind::Grid, "1", {table.header.back(), text("square")}};
    }
    return table;
}

Link linkTo(const Solution& solution, const Face& face) {
    return {face == solution.whole->face ? "" : nameOf(solution.asStated(), face), ""};
}

Link linkTo(const Solution& solution, const Arrangement& arrangement, FlatId flat) {
    return {linkTo(solution, arrangement.face).face,
            flat == IntersectionPoset::bottom ? "" : nameOf(solution.asStated(), arrangement, flat)};
}

Report sectionReport(const Solution& solution, const Arrangement& arrangement, FlatId flat,
                     const Work& work) {
    using namespace formula;
    const IntersectionPoset& poset = arrangement.poset;
    const std::vector<Point> vertices = poset.verticesOf(flat);
    const Formula own = name(nameOf(solution, arrangement, flat));
    Formula title = row({own});
    const std::vector<std::size_t> planes = (poset[flat].planes - poset.enclosingPlanes()).elements();
    if (planes.size() <= mostPlanesInATitle &&
        (planes.size() > 1 || (planes.size() == 1 && solution.problem.planes[planes[0]].name != own.text)))
        for (const std::size_t p : planes)
            title.parts.insert(title.parts.end(),
                               {p == planes[0] ? Formula{Formula::Kind::Relation, "=", {}} : operation("∩"),
                                name(solution.problem.planes[p].name)});
    const std::string spelt = spelling(solution, vertices);
    const Formula shape = row(
        {text(shapeName(poset[flat].dimension, vertices.size()) + (spelt.empty() ? "" : " ")), name(spelt)});
    title.parts.insert(title.parts.end(), {text(":  "),
                                           shape,
                                           {Formula::Kind::Comma, "", {}},
                                           text(" dimension " + std::to_string(poset[flat].dimension))});
    if (!poset[flat].mobius.isZero())
        title.parts.insert(title.parts.end(), {{Formula::Kind::Comma, "", {}},
                                               text(" "),
                                               relation(letters("μ"), "=", number(poset[flat].mobius))});

    Report report{Equation{"", "", {}, std::move(title)}};
    // In few dimensions the picture says as much, and the series come first.
    const bool large = arrangement.polytope.dimension > 3;
    if (large && flat != IntersectionPoset::bottom) {
        report.emplace_back(
            Equation{"", "", {}, list(equationsOf(solution, arrangement, poset[flat].planes))});
        append(report, patternReport(solution.problem, vertices));
    }
    if (const std::optional<Substitution>& by = solution.problem.substitution;
        by && (by->stride != 1 || !by->shift.isZero()))
        report.emplace_back(
            Note{"In these series the power of x is the dilation, " +
                 replaced(affineText({by->stride, by->shift}, {solution.problem.parameter}), "-", "−") +
                 ". The count is by " + solution.problem.parameter + "."});
    if (!poset.enclosingPlanes().empty())
        report.emplace_back(Note{nameOf(solution, arrangement.face) + " lies in the excluded plane " +
                                     solution.problem.planes[poset.enclosingPlanes().first()].name +
                                     ", so it counts 0.",
                                 true});
    appendOrNote(report, [&] {
        Report series = bothSeries(own, shapeOf(poset, flat), work);
        if (poset.enclosingPlanes().empty())
            appendOrNote(series, [&] { return inversionReport(solution, arrangement, flat, work); });
        return series;
    });
    if (!large)
        append(report, patternReport(solution.problem, vertices));
    append(report, placeReport(solution, vertices));
    return report;
}

Report vertexReport(const Solution& solution, const Point& vertex, const Work& work) {
    using namespace formula;
    const Formula own = name(nameOf(solution, vertex));
    const Face face = carrier(solution.polytope, {&vertex, 1});
    const IndexSet planes = solution.whole->poset.vertices().planesThrough({&vertex, 1});
    const bool whole = face == solution.whole->face;
    Report report{Equation{"vertex", "", own, vertexFormula(solution.problem, vertex)},
                  Table{"place",
                        "",
                        {text("lies inside"), text("on the planes")},
                        {{{name(nameOf(solution, face)), linkTo(solution, face)},
                          planes.empty() ? text("none") : planeNames(solution.problem, planes)}}}};
    if (!whole)
        report.emplace_back(
            Note{"It lies on the boundary, so it is no flat of " + solution.problem.polytopeName + "."});
    appendOrNote(report, [&] { return bothSeries(own, shapeOf(convexHull({vertex}, work)), work); });
    return report;
}

Report flatsReport(const Solution& solution, const Arrangement& arrangement, const Work& work) {
    using namespace formula;
    const IntersectionPoset& poset = arrangement.poset;
    Table table{"flats",
                "",
                {text("flat"), text("planes"), text("dimension"), letters("μ"), text("vertices"),
                 text("closed series")},
                {}};
    for (const FlatId flat : poset.ids()) {
        work.report({"Finding series", flat.index(), poset.size()});
        const std::string spelt = spelling(solution, poset.verticesOf(flat));
        table.rows.push_back(
            {{name(nameOf(solution, arrangement, flat)), linkTo(solution, arrangement, flat)},
             planeNames(solution.problem, poset[flat].planes),
             number(poset[flat].dimension),
             number(poset[flat].mobius),
             spelt.empty() ? text(std::to_string(poset[flat].vertices.size()) + " vertices") : name(spelt),
             series(closedSeries(shapeOf(poset, flat), work))});
    }
    Report report{Note{summaryOf(arrangement)}};
    for (std::size_t p = 0; p < solution.problem.planes.size(); ++p)
        if (const std::string why = whyNoFlat(solution, arrangement, PlaneId(p)); !why.empty())
            report.emplace_back(Note{solution.problem.planes[p].name + ": " + why});
    report.emplace_back(std::move(table));
    return report;
}

} // namespace insideout
