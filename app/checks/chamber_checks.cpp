#include "app/checks/chamber_checks.h"

#include "counting/enumeration/enumeration.h"
#include "counting/inversion/values.h"

#include <set>

namespace insideout {
namespace {

/// A point moved along each of a domain's directions in turn, by one of so many distances.
Vector movedWithin(const Domain& domain, Vector point, std::size_t seed, std::size_t distances) {
    for (const Vector& ray : domain.rays())
        if (ray.back().isZero())
            addMultiple(point, Integer((seed = mixHash(seed, 1)) % distances),
                        vectorOf(RowView(ray).first(point.size())));
    return point;
}

std::string equationFor(const Statement& statement, const Vector& point, const std::string& factor = {}) {
    std::string names = statement.parameters.front();
    std::string values = point.front().text();
    for (std::size_t k = 1; k < point.size(); ++k) {
        names += ", " + statement.parameters[k];
        values += ", " + point[k].text();
    }
    return "(" + names + ") = " + factor + "(" + values + ")";
}

/// The values are those at the first of the points.
template <class Numbers>
Compared comparedAt(const Statement& statement, const Piecewise& chambers,
                    const std::vector<ParameterValues>& points, const Numbers& values,
                    const std::string& source, const std::string& agreement) {
    for (std::size_t i = 0; i < values.size(); ++i)
        if (const Rational own = valueAt(chambers, points[i].values); own != values[i])
            return {false, "at " + equationFor(statement, points[i].values) + " the chambers give " +
                               own.text() + " and " + source + " " + values[i].text()};
    return {true, "equal " + agreement};
}

} // namespace

Compared chamberEnumerationCheck(const Statement& statement, const CountingFunction& count,
                                 const Work& work) {
    constexpr std::size_t inEach = 8;
    std::set<std::pair<Integer, Vector>> bySum;
    const auto add = [&](const Vector& point) {
        bySum.emplace(std::accumulate(point.begin(), point.end(), Integer()), point);
    };
    add(Vector(statement.parameters.size()));
    for (const auto& [domain, formula] : count.chambers) {
        add(domain.sample());
        for (std::size_t seed = 0; seed < inEach; ++seed)
            add(movedWithin(domain, domain.sample(), seed, 3));
        for (const RowView wall : domain.walls()) {
            Matrix side;
            side.append(negated(vectorOf(wall)));
            if (const std::optional<Domain> on = domain.within(side, work)) {
                add(on->sample());
                add(movedWithin(*on, on->sample(), 0, 3));
            }
        }
    }
    std::vector<ParameterValues> points;
    for (const auto& [sum, point] : bySum)
        points.emplace_back(point);
    const std::vector<Rational> direct =
        enumerateAt(statement, count.definition, points, work.limits[Limit::Enumeration], work);
    if (direct.size() < std::min<std::size_t>(2, points.size()))
        work.limits.refuse(Limit::Enumeration);
    return comparedAt(
        statement, count.chambers, points, direct, "the enumeration",
        "at " +
            (direct.size() < points.size() ? "the smallest " + std::to_string(direct.size()) + " of " : "") +
            std::to_string(points.size()) + " points in the chambers and on their walls");
}

Compared farValuesCheck(const Statement& statement, const CountingFunction& count, const Work& work) {
    constexpr std::size_t far = 1'000'000'000;
    std::vector<ParameterValues> points;
    for (const auto& [domain, formula] : count.chambers)
        if (domain.directions() > 0)
            points.emplace_back(movedWithin(domain, domain.sample(), points.size(), far));
    if (points.empty())
        throw Error("every chamber is bounded");
    const Values values = valuesAt(statement, count.definition, points, work);
    if (values.shortfall)
        throw PastLimit(*values.shortfall);
    return comparedAt(statement, count.chambers, points, values.fractions(), "the flats' cones",
                      "at a large point of each unbounded chamber");
}

ParameterValues rayInto(const Piecewise& chambers) {
    const auto counted =
        std::ranges::find_if(chambers, [](const Chamber& own) { return !own.formula.isZero(); });
    const Domain& domain = (counted == chambers.end() ? chambers.front() : *counted).domain;
    Vector sum(domain.parameters());
    for (const Vector& ray : domain.rays())
        if (ray.back().isZero())
            addMultiple(sum, 1, vectorOf(RowView(ray).first(sum.size())));
    return ParameterValues(isZero(sum) ? domain.sample() : primitive(std::move(sum)));
}

Compared rayCheck(const Statement& statement, const Piecewise& chambers, const Series& series) {
    constexpr std::size_t last = 200;
    const Vector direction = rayInto(chambers).values;
    std::vector<ParameterValues> points;
    for (Vector point(direction.size()); points.size() <= last; addMultiple(point, 1, direction))
        points.emplace_back(point);
    return comparedAt(statement, chambers, points, series.values(last + 1), "the series",
                      "on the ray " + equationFor(statement, direction, "t·") +
                          " up to t = " + std::to_string(last));
}

} // namespace insideout
