#include "app/report/stated_formulas.h"

#include "app/language/text.h"
#include "counting/squares.h"

namespace insideout {

Formula linearFormula(const Rational& rate, const Rational& start, const std::string& parameter) {
    using namespace formula;
    const Integer common = lcm(rate.denominator(), start.denominator());
    if (rate.isZero())
        return number(start);
    std::vector<std::pair<Rational, Formula>> terms{{rate * common, name(parameter)}, {start * common, {}}};
    if (rate.sign() < 0 && start.sign() > 0)
        std::swap(terms[0], terms[1]);
    Formula sum = combination(std::move(terms));
    return common == 1 ? sum
                       : row({start.isZero() ? std::move(sum) : parentheses(std::move(sum)), text("/"),
                              number(common)});
}

Formula constraintFormula(const Statement& statement, const Constraint& constraint) {
    using namespace formula;
    const Vector& stated = constraint.form.coefficients;
    const auto lead = std::ranges::find_if_not(stated, &Integer::isZero);
    const bool turned = lead != stated.end() && lead->sign() < 0;
    const Vector a = turned ? negated(stated) : stated;
    const std::size_t n = statement.variables.size();
    std::vector<std::pair<Rational, Formula>> terms;
    for (std::size_t i = 0; i < n; ++i)
        terms.emplace_back(a[i], name(statement.variables[i]));
    const char* sign = constraint.sense == Sense::Zero       ? "="
                       : constraint.sense == Sense::Positive ? (turned ? "<" : ">")
                                                             : (turned ? "≤" : "≥");
    if (supportOf(RowView(a).first(n)).empty())
        return relation(linearFormula(a[n], 0, statement.parameter), sign, number(-a.back()));
    Formula whole = combination(std::move(terms));
    whole.parts.insert(whole.parts.end(), {{Formula::Kind::Relation, sign, {}},
                                           linearFormula(-a[n], -a.back(), statement.parameter)});
    return whole;
}

Formula obstacleFormula(const Solution& solution, PlaneId obstacle) {
    if (solution.showsUnitPolytope())
        return equationFormula(solution, solution.frame.planes[obstacle.index()]);
    std::vector<Formula> parts;
    for (const Constraint& constraint : solution.problem.obstacles[obstacle.index()].system)
        parts.push_back(constraintFormula(solution.problem, constraint));
    return formula::list(std::move(parts));
}

Formula equationFormula(const Solution& solution, const Form& form) {
    const Problem& problem = solution.problem;
    if (solution.showsUnitPolytope())
        return formula::equation(form, problem.variables);
    return constraintFormula(
        problem,
        {{primitive(solution.frame.statedForm(form, problem.variables.size()).coefficients)}, Sense::Zero});
}

Formula pointFormula(const Solution& solution, const Point& point) {
    const Path path = pathOf(solution, point);
    std::vector<Formula> entries;
    for (std::size_t i = 0; i < solution.shownCoordinates(); ++i)
        entries.push_back(solution.showsUnitPolytope()
                              ? formula::number(point[i])
                              : linearFormula(path.rate[i], path.start[i], solution.problem.parameter));
    return formula::parentheses(formula::list(std::move(entries)));
}

Formula vertexFormula(const Solution& solution, const Point& vertex) {
    constexpr std::size_t fewCoordinates = 4;
    const std::optional<SquareDefinition>& square = solution.problem.square;
    Formula coordinates = pointFormula(solution, vertex);
    if (!square || square->cells.size() == square->columns || vertex.size() <= fewCoordinates)
        return coordinates;
    Formula grid{Formula::Kind::Grid, std::to_string(square->columns), {std::move(coordinates)}};
    const Path path = pathOf(solution, vertex);
    for (const Affine& cell : square->cells) {
        const auto [rate, start] = growthOf(cell, path);
        grid.parts.push_back(solution.showsUnitPolytope()
                                 ? formula::text(replaced(rate.text(), "-", "−"))
                                 : linearFormula(rate, start, solution.problem.parameter));
    }
    return grid;
}

Formula latticePointFormula(const Statement& statement, const Vector& point) {
    return formula::point(
        {point.begin(), point.begin() + static_cast<std::ptrdiff_t>(statement.ownVariables())});
}

std::string atFixedValue(const Solution& solution) {
    return solution.frame.fixed && solution.problem.hasParameter
               ? "at " + solution.problem.parameter + " = " + solution.frame.fixed->text()
               : "";
}

} // namespace insideout
