#include "app/scene/slicing.h"

#include "app/language/relation_text.h"
#include "app/language/relations.h"
#include "app/language/text.h"
#include "app/report/stated_formulas.h"
#include "app/scene/clearest_slice.h"
#include "app/scene/parameter_values.h"
#include "app/solution/lattice_points.h"

namespace insideout {
namespace {

bool shows(const Solution& solution, const Slice& slice, const Arrangement& arrangement, FlatId flat,
           const Work& work) {
    const IntersectionPoset& poset = arrangement.poset;
    std::vector<Form> equations = slice.equations();
    const IndexSet own = poset[flat].planes - poset.enclosingPlanes();
    if (own.sharedWith(
            poset.vertices().planesThrough(verticesOfSlice(arrangement.polytope, equations, work))) > 0)
        return false;
    if (own.sharedWith(solidsOf(solution.problem)) > 0)
        return !poset[flat].isEmpty() &&
               !verticesIfInside(polytopeOf(arrangement, flat, work), std::move(equations), work).empty();
    own.forEach([&](std::size_t p) { equations.push_back(poset.vertices().planes()[p]); });
    return !verticesIfInside(arrangement.polytope, std::move(equations), work).empty();
}

/// The nearest layer of lattice points in the interior, if there is one close by. Near the boundary, rounding
/// alone would find none until t is large.
std::optional<Slice> layerInside(const Slice& slice, const Polytope& polytope, const Integer& t,
                                 const Work& work) {
    constexpr int mostSteps = 3;
    const Slice middle = slice.through(centroid(polytope.vertices));
    for (int step = 0; step <= mostSteps && Integer(step) <= t; ++step) {
        Slice moved = slice;
        for (std::size_t g = 0; g < moved.position.size(); ++g)
            moved.position[g] =
                slice.position[g] + (middle.position[g] - slice.position[g]) * Rational(step, t);
        if (Slice layer = moved.layerAt(t); !verticesIfInside(polytope, layer.equations(), work).empty())
            return layer;
    }
    return std::nullopt;
}

/// The first value at which the nearest layer has a handful of the flat's clear points; failing that, the
/// most; failing that, the first with any point to draw.
int parameterWorthSeeing(const Solution& solution, const Arrangement& arrangement, FlatId flat,
                         const Slice& slice, const Work& work) {
    constexpr int mostTried = 150;
    constexpr std::size_t crowd = 4000;
    const int dimension = arrangement.poset[flat].dimension - static_cast<int>(slice.gauges.size());
    const int handful = dimension < 1 ? 1 : 4 * dimension;
    const auto first = static_cast<int>(solution.frame.firstDrawn().word());
    std::pair<Integer, int> best{-1, first};
    for (int n = first; n < first + mostTried && best.first < handful; ++n) {
        const Integer t = solution.frame.heightAt(n);
        const std::optional<Slice> layer = layerInside(slice, arrangement.polytope, t, work);
        if (!layer)
            continue;
        const LatticePoints found = latticePointsOf(solution, arrangement, flat, n, work, layer->equations());
        const Integer worth =
            shows(solution, *layer, arrangement, flat, work) ? found.clear.value_or(0) : Integer(0);
        if (!found.points.empty() && worth > best.first)
            best = {worth, n};
        if (!found.listed() || found.points.size() >= crowd)
            break;
    }
    return best.second;
}

/// With the gauges given, if there are any.
Slice chosenSlice(const Solution& solution, const Arrangement& arrangement, FlatId flat, const Gauges& gauges,
                  bool oblique, const Work& work) {
    SliceRules rules{.outsideBodies = !oblique};
    if (const auto axes = chessmanAxesOf(solution, arrangement.polytope); !oblique && !axes.empty())
        rules.height = solution.frame.heightAt(roomyParameter(solution, axes));
    if (!gauges.empty())
        rules.choices = {gauges};
    else if (!oblique)
        rules.choices = gaugesShowing(solution, arrangement, flat);
    Slice slice = clearestSlice(solution, arrangement, flat, rules, work);
    if (gauges.empty() && !rules.choices.empty() && !shows(solution, slice, arrangement, flat, work))
        return clearestSlice(solution, arrangement, flat, {}, work);
    return slice;
}

/// A board shows a flat also by lying in it, as when two held chessmen attack each other.
bool meets(const Solution& solution, const Slice& board, const Arrangement& arrangement, FlatId flat,
           const Work& work) {
    const IndexSet& own = arrangement.poset[flat].planes;
    if (own.sharedWith(solidsOf(solution.problem)) > 0)
        return !verticesOfSlice(polytopeOf(arrangement, flat, work), board.equations(), work).empty();
    const Polytope polygon = convexHull(verticesOfSlice(arrangement.polytope, board.equations(), work), work);
    std::vector<Form> planes;
    for (const std::size_t p :
         (own - arrangement.poset.vertices().planesThrough(polygon.vertices)).elements())
        planes.push_back(arrangement.poset.vertices().planes()[p]);
    return planes.empty() || !verticesIfInside(polygon, std::move(planes), work).empty();
}

/// The view's; or the first with room enough, and if there is one soon after, with the chessmen on cells.
Integer boardParameter(const Solution& solution, const Board& board, const Slice& given, const View& view) {
    constexpr int mostTried = 40;
    const Frame& frame = solution.frame;
    if (const std::optional<Integer> settled = settledValue(frame, view.at))
        return *settled;
    Integer roomy = roomyParameter(solution, board.axes);
    for (int step = 0; step < mostTried; ++step)
        if (given.layerAt(frame.heightAt(roomy + step)) == given)
            return roomy + step;
    return roomy;
}

void setUpBoard(Slicing& slicing, Board board, const Slice& given, const Solution& solution,
                const Arrangement& arrangement, FlatId selection, const View& view, const Work& work) {
    const Integer n = boardParameter(solution, board, given, view);
    const bool amongPoints = view.mode == Mode::Lattice || view.mode == Mode::Inversion;
    const FlatId flat = arrangement.poset[selection].isEmpty() ? IntersectionPoset::bottom : selection;
    board.height = solution.frame.heightAt(n);
    Slice asked = given;
    if (given.position.empty()) {
        const std::optional<Vector> point = amongPoints ? rayOf(view, solution, n) : std::nullopt;
        asked = point ? given.through(Point::onRay(*point)) : given;
        if (!point || !isAdmittedPolygon(solution, asked, work))
            asked =
                clearestSlice(solution, arrangement, flat, {{given.gauges}, board.height, true, true}, work);
    }
    board.at = verticesOfSlice(arrangement.polytope, asked.equations(), work).at(0).coordinates();
    slicing.asked = board.slice();
    if (amongPoints || (view.at > 0 && !settledValue(solution.frame, 0)))
        for (std::size_t chessman = 0; chessman < board.axes.size(); ++chessman)
            if (chessman != board.free)
                board = withChessmanAt(solution, board, chessman, board.placeOf(chessman), work);
    slicing.shown = board.slice();
    slicing.showsSelection = meets(solution, slicing.shown, arrangement, flat, work);
    slicing.parameter = static_cast<int>(std::min<Integer>(n, INT_MAX).word());
    slicing.board = std::move(board);
}

/// The gauges and the position that a text states.
Slice statedSlice(const std::string& text, const Solution& solution, const Work& work) {
    Scope scope(work.limits);
    for (const std::string& name : std::span(solution.problem.variables).first(solution.frame.size()))
        scope.variables().add(name, {});
    const std::string expected = "expected equations, such as x = 1/2";
    const bool withValues = text.find('=') != std::string::npos;
    std::vector<Affine> sides = withValues ? readEquations({text}, scope, expected) : std::vector<Affine>();
    if (!withValues)
        scope.forEachMember(scope.family({text}),
                            [&](const Term& side) { sides.push_back(scope.affine(side)); });
    Slice slice;
    for (Affine& side : sides) {
        if (!scope.variables().occurIn(linear(side)))
            throw Error(expected);
        const Rational constant = side.back();
        side.pop_back();
        const Vector& gauge = slice.gauges.emplace_back(Form{primitive(side)}).coefficients;
        const auto lead =
            static_cast<std::size_t>(std::ranges::find_if_not(gauge, &Integer::isZero) - gauge.begin());
        if (withValues)
            slice.position.push_back(-constant * gauge[lead] / side[lead]);
    }
    return slice;
}

} // namespace

Slicing slicingOf(const Solution& solution, const Arrangement& arrangement, FlatId selection,
                  const View& view, const Slicing* known, const Work& work) {
    Slicing slicing{known && known->oblique == view.oblique ? known->clearest : Slice()};
    // With several parameters each step has another polytope, and the search would take most of its time.
    if (slicing.clearest.gauges.empty() &&
        (view.slice.empty() || view.oblique || !solution.hasSeveralParameters()))
        slicing.clearest =
            chosenSlice(solution, arrangement, IntersectionPoset::bottom, {}, view.oblique, work);
    slicing.oblique = view.oblique;
    const Slice given =
        view.slice.empty() ? Slice() : readSlice(view.slice, solution, arrangement.polytope, work);
    const std::vector<ChessmanAxes> axes = chessmanAxesOf(solution, arrangement.polytope);
    if (const std::optional<std::size_t> free = freeChessmanOf(axes, given.gauges);
        free && !given.gauges.empty()) {
        setUpBoard(slicing, {axes, *free}, given, solution, arrangement, selection, view, work);
        return slicing;
    }
    if (!given.position.empty())
        slicing.asked = given;
    else if (arrangement.poset[selection].isEmpty() && !given.gauges.empty() && !view.oblique)
        slicing.asked =
            chosenSlice(solution, arrangement, IntersectionPoset::bottom, given.gauges, false, work);
    else if (arrangement.poset[selection].isEmpty() ||
             (given.gauges.empty() && shows(solution, slicing.clearest, arrangement, selection, work)))
        slicing.asked = slicing.clearest;
    else
        slicing.asked = chosenSlice(solution, arrangement, selection, given.gauges, view.oblique, work);
    slicing.shown = slicing.asked;
    slicing.showsSelection = arrangement.poset[selection].isEmpty() ||
                             shows(solution, slicing.asked, arrangement, selection, work);
    if (view.mode != Mode::Lattice && view.mode != Mode::Inversion)
        return slicing;

    const std::optional<Integer> settled = settledValue(solution.frame, view.at);
    slicing.parameter =
        settled ? static_cast<int>(settled->word())
                : parameterWorthSeeing(solution, arrangement,
                                       slicing.showsSelection ? selection : IntersectionPoset::bottom,
                                       slicing.asked, work);
    const std::optional<Vector> point =
        given.position.empty() ? rayOf(view, solution, slicing.parameter) : std::nullopt;
    const std::optional<Slice> layer = point ? slicing.asked.through(Point::onRay(*point))
                                             : layerInside(slicing.asked, arrangement.polytope,
                                                           solution.frame.heightAt(slicing.parameter), work);
    // A chosen point on the boundary takes the slice there.
    const auto verticesOfLayer = point && !solution.whole->isOpen ? verticesOfSlice : verticesIfInside;
    if (layer && !verticesOfLayer(arrangement.polytope, layer->equations(), work).empty())
        slicing.shown = *layer;
    return slicing;
}

Slice readSlice(const std::string& text, const Solution& solution, const Polytope& polytope,
                const Work& work) try {
    if (std::cmp_less_equal(polytope.dimension, sliceDimension))
        throw Error("only a polytope of dimension 4 or more is sliced");
    Slice slice = statedSlice(text, solution, work);
    const std::size_t needed = static_cast<std::size_t>(polytope.dimension) - sliceDimension;
    const std::size_t stated = slice.gauges.size();
    if (stated < needed || stated > needed + 1 ||
        std::cmp_not_equal(slice.keptIn(Chart(polytope.vertices)).size() + stated, polytope.dimension))
        throw Error("in dimension " + std::to_string(polytope.dimension) + " it takes " +
                    std::to_string(needed) + ", or " + std::to_string(needed + 1) +
                    " for a polygon, none implied by the others");
    if (slice.position.empty())
        return slice;
    if (freeChessmanOf(chessmanAxesOf(solution, polytope), slice.gauges)) {
        if (!isAdmittedPolygon(solution, slice, work))
            throw Error("it puts a piece off the board");
    } else if (verticesIfInside(polytope, slice.equations(), work).empty()) {
        throw Error("it misses the interior");
    }
    return slice;
} catch (const Error& error) {
    throw Error("the slice " + quotedExcerpt(text) + ": " + error.what());
}

std::string fittingSlice(const std::string& text, const Solution& solution, const Polytope& polytope,
                         const Work& work) try {
    if (text.empty())
        return text;
    const Slice sides{statedSlice(text, solution, work).gauges, {}};
    try {
        readSlice(text, solution, polytope, work);
        return text;
    } catch (const Error&) {
        std::string left = sliceText(sides, solution.problem);
        readSlice(left, solution, polytope, work);
        return std::cmp_equal(sides.gauges.size() + 2, polytope.dimension) ? left : "";
    }
} catch (const Error&) {
    return "";
}

std::string sliceText(const Slice& slice, const Problem& problem) {
    std::vector<std::string> parts;
    for (const Form& gauge : slice.gauges)
        parts.push_back(
            affineText({gauge.coefficients.begin(), gauge.coefficients.end()}, problem.variables) +
            (slice.position.empty() ? "" : " = " + slice.position[parts.size()].text()));
    return joined(parts, ", ");
}

std::optional<Vector> rayOf(const View& view, const Solution& solution, const Integer& parameter) {
    Vector ray;
    for (std::size_t start = 0; start <= view.point.size();) {
        const std::size_t end = std::min(view.point.find(',', start), view.point.size());
        const std::optional<Integer> coordinate = Integer::parse(view.point.substr(start, end - start));
        if (!coordinate)
            return std::nullopt;
        ray.push_back(*coordinate);
        start = end + 1;
    }
    const Problem& problem = solution.problem;
    if (ray.size() != problem.ownVariables() && ray.size() != problem.variables.size())
        return std::nullopt;
    return solution.frame.rayOf(problem.completed(ray, solution.frame.valuesAt(parameter)));
}

} // namespace insideout
