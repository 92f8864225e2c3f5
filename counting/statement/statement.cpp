#include "counting/statement/statement.h"

#include "counting/statement/dilated_polytope.h"
#include "geometry/polytopes/dictionary.h"

namespace insideout {

Constraint Statement::fromZero() const {
    return {at(0).form, Sense::Nonnegative};
}

Constraint Statement::at(const Integer& n) const {
    Constraint equation{dilationForm(variables.size()), Sense::Zero};
    equation.form.coefficients.push_back(-n);
    return equation;
}

Vector Statement::completed(Vector own, const Integer& n) const {
    own.resize(variables.size());
    own.insert(own.end(), {n, 1});
    for (std::size_t q = 0; q < quotients.size(); ++q) {
        const Rational value = valueOf(quotients[q], own);
        own[ownVariables() + q] = value.numerator() / value.denominator();
    }
    return own;
}

IndexSet Statement::obstaclesAt(RowView point) const {
    IndexSet found;
    for (std::size_t p = 0; p < obstacles.size(); ++p)
        if (obstacles[p].active && holdsAt(obstacles[p].system, point))
            found.insert(p);
    return found;
}

System Statement::within(const IndexSet& chosen) const {
    System system;
    chosen.forEach([&](std::size_t p) { system = std::move(system) + obstacles[p].system; });
    return system;
}

System Statement::interiorOf(const System& system, const System& face, const Work& work) const {
    System sides;
    System slabs;
    for (const Constraint& constraint : system) {
        const RowView ofQuotients =
            RowView(constraint.form.coefficients).subspan(ownVariables(), quotients.size());
        const bool isSide = constraint.sense == Sense::Zero || isZero(ofQuotients);
        (isSide ? sides : slabs).push_back(constraint);
    }
    return openFace(sides, face + slabs, work) + slabs;
}

Obstructed Statement::less(const System& polyhedron, const IndexSet& spared) const {
    const System nowhere{{dilationForm(variables.size() + 1), Sense::Zero}};
    Obstructed body{space(), polyhedron + System{fromZero()}};
    for (const Obstacle& obstacle : obstacles)
        body.obstacles.push_back(obstacle.active && !spared.contains(body.obstacles.size()) ? obstacle.system
                                                                                            : nowhere);
    return body;
}

BareArrangement bareArrangementOf(const Statement& statement) {
    const Frame& frame = statement.dilation.value();
    BareArrangement bare{frame.size(), {}, planesIn(statement, frame)};
    std::ranges::transform(frame.constraints, std::back_inserter(bare.equations), &Constraint::form);
    return bare;
}

void requirePolytope(const Statement& statement) {
    if (statement.isBare)
        throw Error(
            "these planes lie in an unbounded space, so a bound is needed to count points, such as 0 <= " +
                statement.variables.front() +
                " <= n for each variable; without one they have a poset and regions",
            statement.place);
}

System constraintsOf(const Statement& statement, const Work& work) {
    if (!statement.hull)
        return statement.constraints;
    const std::size_t variables = statement.variables.size();
    System system = statement.hull->empty() ? System{{{Vector(variables + 1)}, Sense::Positive}}
                                            : systemOf(convexHull(*statement.hull, work), Sense::Nonnegative);
    for (Constraint& constraint : system)
        constraint.form.coefficients.emplace_back();
    return system;
}

bool isBoundedAtEach(const Statement& statement, const Work& work) {
    const std::size_t variables = statement.variables.size();
    Matrix walls(variables + 1);
    for (const auto& [form, sense] : statement.constraints) {
        walls.append(RowView(form.coefficients).first(variables + 1));
        if (sense == Sense::Zero)
            walls.append(RowView(negated(form.coefficients)).first(variables + 1));
    }
    return statement.hull || isBounded(walls, work);
}

void requireBounded(const Statement& statement, const Work& work) {
    const std::size_t variables = statement.variables.size();
    requirePolytope(statement);
    if (isBoundedAtEach(statement, work))
        return;
    if (statement.tooManyCases)
        throw PastLimit(*statement.tooManyCases);
    const System& constraints = statement.unboundedCase ? *statement.unboundedCase : statement.constraints;
    // At 0 the dilations of a polytope have a point by convention only.
    const int least = statement.isEhrhart() ? 1 : 0;
    const System from{{statement.at(least).form, Sense::Nonnegative}};
    const Generators all = generatorsOf(variables + 1, constraints + from, work);
    if (all.points.empty())
        return;
    const Rational first =
        std::ranges::min(all.points, {}, [&](const Point& p) { return p[variables]; })[variables];
    Integer n = -(-first.numerator() / first.denominator());
    n += isFeasible(constraints + System{statement.at(n)}, work) ? 0 : 1;
    if (!isFeasible(constraints + System{statement.at(n)}, work))
        return;
    const Vector& direction =
        *std::ranges::find_if(all.directions, [&](const Vector& d) { return d[variables].isZero(); });
    std::string names;
    std::string values;
    for (std::size_t i = 0; i < statement.ownVariables(); ++i) {
        names += (i > 0 ? ", " : "") + statement.variables[i];
        values += (i > 0 ? ", " : "") + direction[i].text();
    }
    throw Error((statement.hasParameter ? "for " + statement.parameter() + " = " + n.text() + " " : "") +
                    "the constraints are unbounded in the direction (" + names + ") = (" + values +
                    "); add one that closes it off",
                statement.place);
}

} // namespace insideout
