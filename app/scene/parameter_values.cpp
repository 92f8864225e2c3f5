#include "app/scene/parameter_values.h"

#include "app/language/text.h"
#include "app/report/stated_formulas.h"
#include "app/solution/section_at.h"

namespace insideout {
namespace {

constexpr int greatestFixed = 1'000'000'000;

int dialValue(const Integer& n) {
    return static_cast<int>(std::min<Integer>(n, greatestFixed).word());
}

ParameterDial dialOfDilation(const Scene& scene) {
    const std::string& n = scene.solution->problem.parameter();
    const bool enlarges = scene.solution->problem.isEhrhart();
    return {(enlarges ? "Dilation " : "Parameter ") + n,
            "The lattice points shown are those " +
                (enlarges ? "of the polytope enlarged " + n + " times" : "at this " + n),
            dialValue(scene.points ? scene.points->lattice.n : scene.slicing.value().parameter),
            dialValue(scene.solution->frame.firstDrawn()),
            greatestShown,
            scene.model->isProjection() ? 40
            : scene.slicing             ? 80
                                        : 120};
}

ParameterDial dialOfSections(const Solution& solution, const View& view) {
    constexpr std::size_t mostListed = 12;
    constexpr int shortest = 20;
    const auto& range = solution.range;
    const std::string& n = solution.problem.parameter();
    // Without an end, the slider leaves room after the changes of shape.
    Integer end =
        std::max(range.first + shortest - 1, 2 * valueToShow(solution.problem, range, 0) - range.first);
    for (const Rational& change : range.changes)
        if (change <= range.first + farthestOpening)
            end = std::max(end, 5 * change.numerator() / (4 * change.denominator()));
    ParameterDial dial{
        "Parameter " + n,
        "The picture is of the polytope at this " + n + ".",
        dialValue(view.at == 0 ? solution.frame.firstDrawn() : valueToShow(solution.problem, range, view.at)),
        dialValue(range.first),
        dialValue(range.last.value_or(greatestFixed)),
        dialValue(range.last.value_or(end))};
    std::vector<std::string> listed;
    for (const Rational& change : range.changes) {
        dial.marks.push_back(change.approximate());
        if (listed.size() <= mostListed)
            listed.push_back(listed.size() < mostListed ? change.text() : "…");
    }
    if (!listed.empty())
        dial.tip += " It or a flat changes shape at the marks: " + n + " = " + joined(listed, ", ");
    return dial;
}

} // namespace

Integer nearestValue(const Frame& frame, const Integer& n) {
    return frame.fixed ? frame.firstDrawn() : std::max(n, frame.firstDrawn());
}

std::optional<Integer> settledValue(const Frame& frame, const Integer& at) {
    return at > 0 || frame.fixed ? std::optional(nearestValue(frame, at)) : std::nullopt;
}

std::vector<Integer> firstValues(const Frame& frame, int most) {
    std::vector<Integer> values;
    for (Integer n = frame.firstDrawn(); std::ssize(values) < most && nearestValue(frame, n) == n; n += 1)
        values.push_back(n);
    return values;
}

void askForValue(View& view, const Frame& frame, int n) {
    if (frame.isDilation())
        view.at = n;
}

bool isMovable(const std::shared_ptr<const Solution>& solution) {
    return solution && (solution->hasSeveralParameters() || (solution->whole && solution->frame.fixed));
}

std::optional<Integer> valueOfGrid(const Solution& solution, const View& view) {
    const bool opensAtOne = solution.showsUnitPolytope() || !solution.problem.hasParameter;
    return opensAtOne ? nearestValue(solution.frame, view.at) : settledValue(solution.frame, view.at);
}

std::optional<Integer> valueInCaption(const Scene& scene) {
    const Solution& solution = *scene.solution;
    const bool varies = solution.problem.hasParameter && !solution.showsUnitPolytope();
    if (scene.points)
        return std::nullopt;
    if (scene.grid && (varies || scene.grid->n != 1))
        return scene.grid->n;
    return varies ? settledValue(solution.frame, 0) : std::nullopt;
}

std::optional<Integer> valueInBoardWords(const Scene& scene, bool onPaper) {
    if (scene.solution->frame.fixed || (scene.points ? onPaper : scene.grid != nullptr))
        return std::nullopt;
    return scene.slicing.value().parameter;
}

Formula coordinateFormula(const Solution& solution, const Affine& value) {
    return solution.showsUnitPolytope() ? formula::text(value.front().text())
                                        : linearFormula(value, solution.problem.parameters);
}

Formula gaugeFormula(const Solution& solution, const Slice& slice, std::size_t gauge,
                     const std::string& mark) {
    if (solution.frame.isDilation() && !solution.showsUnitPolytope())
        return formula::row({equationFormula(solution, slice.equations()[gauge]), formula::text(mark)});
    const auto names = solution.problem.variables.begin();
    Formula equation = formula::equation(
        slice.gauges[gauge], std::vector(names, names + std::ssize(slice.gauges[gauge].coefficients) - 1));
    equation.parts.back() = formula::text(replaced(slice.position[gauge].text(), "-", "−") + mark);
    return equation;
}

std::optional<ParameterDial> dialOf(const Scene& scene, const View& view) {
    if (!scene.model || scene.solution->hasSeveralParameters())
        return std::nullopt;
    const Solution& solution = *scene.solution;
    if (solution.frame.fixed && solution.problem.hasParameter)
        return dialOfSections(solution, view);
    if (solution.frame.isDilation() && (scene.points || (scene.slicing && scene.slicing->board)))
        return dialOfDilation(scene);
    return std::nullopt;
}

double latticeStep(const Scene& scene, const Integer& n) {
    // Dilations share a model, which stands for a polytope t times as large. Other models are in true shape.
    const std::vector<Point>& vertices = scene.model->polytope.vertices;
    if (scene.solution->frame.isDilation() || vertices.size() == 1)
        return Rational(1, scene.solution->frame.heightAt(n)).approximate();
    Rational squared;
    for (std::size_t i = 0; i < scene.solution->problem.ownVariables(); ++i)
        squared += (vertices.back()[i] - vertices.front()[i]) * (vertices.back()[i] - vertices.front()[i]);
    return length(scene.model->embedding(vertices.back()) - scene.model->embedding(vertices.front())) /
           std::sqrt(squared.approximate());
}

View viewInRow(View view, const Frame& frame, int n) {
    view.point = n == view.at ? view.point : "";
    view.at = n;
    // Models of different polytopes can share a scale only in their true shapes.
    if (frame.fixed)
        view.rounded = false;
    return view;
}

bool isReshaped(const Solution& fresh, const Solution& before) {
    return fresh.frame.isDilation() != before.frame.isDilation() ||
           (fresh.frame.fixed == before.frame.fixed &&
            !std::ranges::is_permutation(fresh.polytope.vertices, before.polytope.vertices));
}

bool alwaysCuts(const Solution& solution, const Form& plane) {
    return solution.frame.isDilation() && separates(plane, solution.polytope.vertices);
}

} // namespace insideout
