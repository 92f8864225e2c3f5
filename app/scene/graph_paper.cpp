#include "app/scene/graph_paper.h"

#include "app/scene/parameter_values.h"
#include "app/solution/sections.h"
#include "geometry/polytopes/chart.h"

#include <unordered_set>

namespace insideout {
namespace {

/// The variables of a problem with a square only parametrise its entries, so their axes would tell nothing.
bool hasTellingAxes(const Scene& scene) {
    return !scene.solution->problem.square && listedPoints(*scene.solution);
}

Integer floorOfRatio(const Rational& value) {
    return value.numerator() / value.denominator();
}

Integer ceilingOfRatio(const Rational& value) {
    return -floorOfRatio(-value);
}

/// The least of …, 1/2, 1, 2, 5, 10, … that is no less than a positive number.
Rational roundStep(const Rational& least) {
    Rational decade = 1;
    while (decade > least)
        decade = decade / 10;
    for (;; decade *= 10)
        for (const int digit : {1, 2, 5})
            if (decade * digit >= least)
                return decade * digit;
}

/// Of the box's two sides from its first vertex, in the author's variables.
bool isTooSlender(const Polytope& box, std::size_t measured) {
    constexpr int longestRatio = 16;
    const auto product = [&](std::size_t a, std::size_t b) {
        const std::vector<Point>& v = box.vertices;
        Rational sum;
        for (std::size_t i = 0; i < measured; ++i)
            sum += (v[a][i] - v[0][i]) * (v[b][i] - v[0][i]);
        return sum;
    };
    const Rational shorter = std::min(product(1, 1), product(2, 2));
    const Rational longer = std::max(product(1, 1), product(2, 2));
    return longer > shorter * (longestRatio * longestRatio) ||
           product(1, 2) * product(1, 2) > Rational(7, 8) * shorter * longer;
}

/// That of the lattice points, or the view's; or else the first at which the polygon spans a few cells.
Integer parameterOfGrid(const Scene& scene, const View& view) {
    constexpr int fewCells = 4;
    const Solution& solution = *scene.solution;
    const Frame& frame = solution.frame;
    if (scene.points)
        return scene.points->lattice.n;
    if (scene.slicing && scene.slicing->board)
        return scene.slicing->parameter;
    if (const std::optional<Integer> n = valueOfGrid(solution, view))
        return *n;
    const std::vector<Point> box = boxAround(scene.model->polytope.vertices).vertices;
    Rational extent;
    for (const Chart chart(box); const std::size_t axis : chart.axes())
        extent = std::max(extent, box.back()[axis] - box.front()[axis]);
    return nearestValue(frame,
                        frame.parameterAt(ceilingOfRatio(Rational(fewCells) / extent) + frame.stride - 1));
}

class GridRuler {
public:
    GridRuler(const Scene& scene, const Integer& n)
        : scene_(scene), frame_(scene.solution->frame), model_(*scene.model),
          chart_(model_.polytope.vertices) {
        paper_.n = n;
    }

    GraphPaper rule(bool withOpenSides, const Work& work) {
        const std::vector<Point> box = boxAround(model_.polytope.vertices).vertices;
        const Coordinates low = frame_.pathOf(box.front()).at(frame_.valuesAt(paper_.n));
        const Coordinates high = frame_.pathOf(box.back()).at(frame_.valuesAt(paper_.n));
        const std::array sides{length(model_.embedding(box[2]) - model_.embedding(box[0])),
                               length(model_.embedding(box[1]) - model_.embedding(box[0]))};

        for (std::size_t k = 0; k < 2; ++k) {
            const std::size_t v = chart_.axes()[k];
            paper_.axes[k] = axisOver(low[v], high[v], std::ranges::max(sides) / sides[k]);
            paper_.axes[k].name = scene_.solution->problem.variables[v];
            paper_.units[k] = sides[k] / (high[v] - low[v]).approximate();
        }
        std::ranges::sort(paper_.units);
        auto& [x, y] = paper_.axes;
        paper_.corner = model_.embedding(pointAt(x.valueAt(0), y.valueAt(0)));
        x.stride = model_.embedding(pointAt(x.valueAt(1), y.valueAt(0))) - paper_.corner;
        y.stride = model_.embedding(pointAt(x.valueAt(0), y.valueAt(1))) - paper_.corner;
        if (scene_.points && scene_.points->lattice.listed() && x.step <= 1 && y.step <= 1)
            addUnlisted(work);
        if (withOpenSides)
            addOpenSides();
        return std::move(paper_);
    }

private:
    /// The picture's longer side is `shortness` times as long as this range. The lines are those of the
    /// lattice, unless these would be too many or too far away.
    GraphPaper::Axis axisOver(const Rational& low, const Rational& high, double shortness) const {
        const Rational span = (high - low) * Rational(std::llround(1000 * std::min(shortness, 1e12)), 1000);
        GraphPaper::Axis axis;
        axis.step = span < Rational(1, 4) ? roundStep(span / 6) : roundStep(std::max<Rational>(1, span / 43));
        // The lattice is seen to go on beyond the polygon, except across an axis.
        const bool withMargin = scene_.points != nullptr;
        const Rational from = low / axis.step;
        const Rational to = high / axis.step;
        const Rational near = std::max<Rational>(2, (to - from) / 3);
        axis.first = from >= 0 && from <= near ? 0
                     : withMargin              ? ceilingOfRatio(from) - 1
                                               : floorOfRatio(from);
        Integer last = withMargin || to - from >= 3 ? floorOfRatio(to) + 1 : ceilingOfRatio(to);
        if (last < 0 && -to <= near)
            last = 0;
        axis.cells = static_cast<int>((last - axis.first).word());
        return axis;
    }

    /// The point of the polygon's plane at which the two variables have these values.
    Point pointAt(const Rational& x, const Rational& y) const {
        Coordinates values{x, y};
        for (std::size_t k = 0; k < 2; ++k) {
            const std::size_t v = chart_.axes()[k];
            values[k] =
                (values[k] - (frame_.origin[v] + frame_.drift[v] * paper_.n)) / frame_.heightAt(paper_.n);
        }
        return chart_.lift(values);
    }

    /// All its coordinates are whole, and it keeps the congruences.
    bool isOfLattice(const Point& point) const {
        const Problem& problem = scene_.solution->problem;
        const Coordinates stated = frame_.pathOf(point).at(frame_.valuesAt(paper_.n));
        if (!std::ranges::all_of(stated, &Rational::isInteger))
            return false;
        Vector own;
        for (std::size_t i = 0; i < problem.ownVariables(); ++i)
            own.push_back(stated[i].numerator());
        const Vector whole = problem.completed(own, frame_.valuesAt(paper_.n));
        return std::ranges::all_of(problem.constraints, [&](const Constraint& constraint) {
            return constraint.sense != Sense::Zero || dot(constraint.form.coefficients, whole).isZero();
        });
    }

    void addOpenSides() {
        const std::vector<Form> strict = strictForms(scene_.solution->frame);
        for (const Facet& facet : model_.polytope.facets) {
            const std::vector<Point> ends = verticesOf(model_.polytope, {facet.vertices, 1});
            if (std::ranges::any_of(strict, [&](const Form& form) {
                    return form.at(ends[0]).isZero() && form.at(ends[1]).isZero();
                }))
                paper_.openSides.emplace_back(model_.embedding(ends[0]), model_.embedding(ends[1]));
        }
    }

    void addUnlisted(const Work& work) {
        std::unordered_set<Point, Point::Hash> listed;
        for (const LatticePoint& point : scene_.points->lattice.points)
            listed.insert(Point::onRay(point.ray));
        const bool listsAll = scene_.poset()[scene_.selection.flat].dimension == 2;
        const auto& [x, y] = paper_.axes;
        for (Integer i = ceilingOfRatio(x.valueAt(0)); Rational(i) <= x.valueAt(x.cells); i += 1) {
            work.checkpoint();
            for (Integer j = ceilingOfRatio(y.valueAt(0)); Rational(j) <= y.valueAt(y.cells); j += 1) {
                const Point point = pointAt(i, j);
                if (listed.contains(point) || !isOfLattice(point))
                    continue;
                int side = 1;
                for (const Facet& facet : model_.polytope.facets)
                    side = std::min(side, facet.form.at(point).sign());
                (listsAll && side == 0 ? paper_.onOpenSides : paper_.outside)
                    .push_back(model_.embedding(point));
            }
        }
    }

    const Scene& scene_;
    const Frame& frame_;
    const Model& model_;
    Chart chart_;
    GraphPaper paper_;
};

} // namespace

Polytope boxAround(const std::vector<Point>& polygon) {
    const Chart chart(polygon);
    const auto range = [&](std::size_t k) {
        const std::size_t axis = chart.axes()[k];
        const auto [low, high] = std::ranges::minmax(polygon, {}, [&](const Point& p) { return p[axis]; });
        return std::array{low[axis], high[axis]};
    };
    Polytope box;
    box.dimension = 2;
    for (const Rational& x : range(0))
        for (const Rational& y : range(1))
            box.vertices.push_back(chart.lift({x, y}));
    return box;
}

void choosePolygonShape(ModelRequest& request, const Scene& scene, const View& view) {
    const Solution& solution = *scene.solution;
    const bool alone = request.alone || scene.isCut() || solution.polytope.dimension > 3;
    if (view.rounded || !hasTellingAxes(scene) ||
        (alone ? scene.poset()[request.section].dimension : solution.polytope.dimension) != 2)
        return;
    const bool slender = isTooSlender(
        boxAround(alone ? scene.poset().verticesOf(request.section) : solution.polytope.vertices),
        solution.problem.ownVariables());
    request.stretched = slender && view.grid;
    request.rounded = slender && !view.grid;
}

std::shared_ptr<const GraphPaper> graphPaperOf(const Scene& scene, const View& view, const Scene& previous,
                                               const Work& work) {
    if (scene.model->polytope.dimension != 2 || scene.request.rounded || !view.grid ||
        !hasTellingAxes(scene) || view.mode == Mode::Regions)
        return nullptr;
    if (previous.grid && scene.points && previous.points == scene.points)
        return previous.grid;
    // A count that lists its faces pays no heed to which constraints are strict.
    const bool withOpenSides = !scene.points || scene.solution->problem.count(view.count).faces.empty();
    return std::make_shared<const GraphPaper>(
        GridRuler(scene, parameterOfGrid(scene, view)).rule(withOpenSides, work));
}

} // namespace insideout
