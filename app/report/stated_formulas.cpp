#include "app/report/stated_formulas.h"

#include "app/language/text.h"
#include "app/names/squares.h"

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
        return relation(linearFormula(a[n], 0, statement.parameter()), sign, number(-a.back()));
    Formula whole = combination(std::move(terms));
    whole.parts.insert(whole.parts.end(), {{Formula::Kind::Relation, sign, {}},
                                           linearFormula(-a[n], -a.back(), statement.parameter())});
    return whole;
}

IndexSet bodiesOf(const Statement& statement) {
    IndexSet bodies;
    for (std::size_t p = 0; p < statement.obstacles.size(); ++p)
        if (statement.obstacles[p].active && !statement.obstacles[p].isPlane())
            bodies.insert(p);
    return bodies;
}

IndexSet bodiesAt(const Solution& solution, const Point& point) {
    const Problem& problem = solution.problem;
    IndexSet holding = bodiesOf(problem);
    if (holding.empty())
        return holding;
    Coordinates stated = point.coordinates();
    stated.resize(problem.variables.size());
    stated.insert(stated.end(), {solution.frame.parameterAt(1), 1});
    for (std::size_t q = 0; q < problem.quotients.size(); ++q) {
        const Affine& value = problem.quotients[q];
        Rational sum = value.back() + value[value.size() - 2] * stated[stated.size() - 2];
        for (std::size_t i = 0; i + 2 < value.size(); ++i)
            sum += value[i] * stated[i];
        stated[problem.ownVariables() + q] = sum.numerator() / sum.denominator();
    }
    stated.pop_back();
    return holding & problem.obstaclesAt(Point::at(std::move(stated)).ray());
}

std::string obstacleNoun(const Statement& statement) {
    return bodiesOf(statement).empty() ? "plane" : "obstacle";
}

std::string headingOf(const Statement& statement, const CountDefinition& count) {
    if (count.title != plainCount().title)
        return count.title.empty() ? count.name : count.title;
    const bool isWeighted = count.weight != 1 || !count.factor.isOne() || !count.faces.empty();
    const std::string points = count.upToSymmetry ? "orbits of lattice points" : "lattice points";
    std::string heading = (isWeighted ? "a weighted count of " : "") + points +
                          (statement.obstacles.empty() ? "" : " on no " + obstacleNoun(statement));
    heading.front() = static_cast<char>(std::toupper(heading.front()));
    return heading;
}

void requireRegions(const Statement& statement) {
    if (const IndexSet bodies = bodiesOf(statement); !bodies.empty())
        throw Error("regions mean nothing here, since the obstacle " +
                    statement.obstacles[bodies.first()].name.text() + " is no plane");
}

Formula obstacleFormula(const Solution& solution, PlaneId obstacle) {
    if (solution.showsUnitPolytope())
        return equationFormula(solution, solution.frame.planes[obstacle.index()]);
    const Problem& problem = solution.problem;
    const auto sumOf = [](const Constraint& bound) {
        return Vector(bound.form.coefficients.begin(), bound.form.coefficients.end() - 2);
    };
    std::vector<Formula> parts;
    for (System left = problem.obstacles[obstacle.index()].system; !left.empty();) {
        Constraint lower = std::move(left.front());
        left.erase(left.begin());
        const Vector sum = sumOf(lower);
        const auto opposite = std::ranges::find_if(left, [&](const Constraint& other) {
            return other.sense != Sense::Zero && sumOf(other) == negated(sum);
        });
        if (lower.sense == Sense::Zero || isZero(sum) || opposite == left.end()) {
            parts.push_back(constraintFormula(problem, lower));
            continue;
        }
        Constraint upper = std::move(*opposite);
        left.erase(opposite);
        if (std::ranges::find_if_not(sum, &Integer::isZero)->sign() < 0)
            std::swap(lower, upper);
        const Vector& least = lower.form.coefficients;
        Formula& chain = parts.emplace_back(constraintFormula(problem, upper));
        chain.parts.insert(chain.parts.begin(),
                           {linearFormula(-least[sum.size()], -least.back(), problem.parameter()),
                            {Formula::Kind::Relation, "≤", {}}});
    }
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
                              : linearFormula(path.rate[i], path.start[i], solution.problem.parameter()));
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
                                 : linearFormula(rate, start, solution.problem.parameter()));
    }
    return grid;
}

Formula latticePointFormula(const Statement& statement, const Vector& point) {
    return formula::point(
        {point.begin(), point.begin() + static_cast<std::ptrdiff_t>(statement.ownVariables())});
}

std::string atFixedValue(const Solution& solution) {
    return solution.frame.fixed && solution.problem.hasParameter
               ? "at " + solution.problem.parameter() + " = " + solution.frame.fixed->text()
               : "";
}

} // namespace insideout
