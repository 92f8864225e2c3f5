#include "counting/inversion/orbit_weight.h"

#include "counting/enumeration/enumeration.h"
#include "counting/inversion/count.h"
#include "counting/statement/point_weight.h"

namespace insideout {
namespace {

/// Σ (w(g·x) − w(x))² over the generators g, with no terms where that plainly vanishes.
PointWeight squaredChange(const Statement& statement, const PointWeight& weight, const Limits& limits) {
    PointWeight change{weight.text, weight.place, weight.space};
    std::vector<Affine> identity(weight.space.coordinates(), Affine(weight.space.width()));
    for (std::size_t i = 0; i < identity.size(); ++i)
        identity[i][i] = 1;
    const Products own = change.pulledBack(weight, identity, limits);
    for (const Symmetry& map : statement.symmetries) {
        std::vector<Affine> images = identity;
        for (std::size_t v = 0; v < map.images.size(); ++v) {
            images[v] = map.images[v];
            images[v].erase(images[v].begin() + static_cast<std::ptrdiff_t>(statement.ownVariables()),
                            images[v].begin() + std::ssize(statement.variables));
        }
        Products difference = change.pulledBack(weight, std::move(images), limits);
        addMultiple(difference, -1, own);
        addMultiple(change.terms, 1, productOf(difference, difference, limits));
    }
    return change;
}

/// A few values of the parameters, from a point on into a domain.
std::vector<ParameterValues> stepsInto(const Domain& domain, Vector point) {
    constexpr std::size_t steps = 12;
    std::vector<ParameterValues> points;
    Vector inward(point.size());
    for (const Vector& ray : domain.rays())
        if (ray.back().isZero())
            addMultiple(inward, 1, vectorOf(RowView(ray).first(inward.size())));
    for (; points.size() <= steps; addMultiple(point, 1, inward))
        points.emplace_back(point);
    return points;
}

} // namespace

void requireSameAlongOrbits(const Statement& statement, const CountDefinition& count, const Work& work) {
    constexpr std::uint64_t fewSteps = 200'000;
    const auto change =
        std::make_shared<const PointWeight>(squaredChange(statement, *count.pointWeight, work.limits));
    if (change->terms.empty())
        return;
    const std::size_t parameters = statement.parameters.size();
    // The enumeration of orbits refuses with the two points.
    enumerateAt(statement, count, stepsInto(Domain::orthant(parameters, work), Vector(parameters)), fewSteps,
                work);
    for (const auto& [domain, formula] : chambersOf(statement, {.pointWeight = change}, work)) {
        if (formula.isZero())
            continue;
        enumerateAt(statement, count, stepsInto(domain, domain.sample()), work.limits[Limit::Enumeration],
                    work);
        throw Error(
            "the weight is not the same along each orbit; two points that differ are too far out to find",
            change->place);
    }
}

} // namespace insideout
