#include "counting/inversion/values.h"

#include "counting/cones/vertex_cones.h"
#include "counting/ehrhart/ehrhart.h"
#include "counting/enumeration/enumeration.h"
#include "counting/inversion/burnside.h"
#include "counting/inversion/count.h"
#include "counting/inversion/inversion.h"
#include "geometry/polytopes/dictionary.h"

namespace insideout {
namespace {

Vector pointsIn(InsideOut body, const Vector& dilations, const Work& work) {
    if (!body.planes.empty() && body.shape.rays.empty())
        findRays(body.shape, work);
    return invertAt(orbitsOf(std::move(body), work), dilations, work);
}

Vector pointsIn(const Obstructed& body, const Vector& at, const Work& work) {
    return invertAt(orbitsOf(body, work), at, work);
}

/// See Count::hasOrigin.
bool isWholeAndClosed(const Problem& problem, const CountDefinition& count, const Work& work) {
    const std::optional<InsideOut> body =
        count.faces.empty() ? wholeBody(problem, problem.dilation.value(), count.weak, work) : std::nullopt;
    if (!body)
        return false;
    const auto touches = [&](RowView form) {
        Matrix walls = body->shape.walls;
        walls.append(form);
        walls.append(negated(vectorOf(form)));
        return isFeasible(walls, {}, work);
    };
    return std::ranges::none_of(body->shape.strict.elements(),
                                [&](std::size_t w) { return touches(body->shape.walls[w]); }) &&
           std::ranges::none_of(IndexSet::below(body->planes.size()).elements(),
                                [&](std::size_t p) { return touches(body->planes[p]); });
}

/// Before the factor. A shortfall is noted.
std::vector<Rational> byAnyMethod(const Problem& problem, const CountDefinition& count, const Vector& at,
                                  Values& found, const Work& work) {
    constexpr std::uint64_t fewSteps = 50'000;
    const std::uint64_t most = work.limits[Limit::Enumeration];
    const auto enumerated = [&](std::uint64_t steps) {
        try {
            return enumerateAt(problem, count, at, steps, work);
        } catch (const PastLimit&) {
            return std::vector<Rational>();
        }
    };
    requireBounded(problem, work);
    // A hull's constraints are dear to find by elimination.
    std::vector<Rational> values =
        problem.hull ? std::vector<Rational>() : enumerated(std::min(most, fewSteps * at.size()));
    if (values.size() < at.size()) {
        try {
            return valuesByCones(problem, count, at, work);
        } catch (const PastLimit& cause) {
            values = enumerated(most);
            if (values.size() < at.size())
                found.shortfall = cause;
        }
    }
    found.enumerated = true;
    if (problem.isEhrhart() && !values.empty() && at.front().isZero())
        values.front() = isWholeAndClosed(problem, count, work) ? count.weight : 0;
    return values;
}

} // namespace

std::vector<Rational> valuesByCones(const Problem& problem, const CountDefinition& count, const Vector& at,
                                    const Work& work) {
    requireBounded(problem, work);
    Count terms{.definition = count};
    std::vector<Body> bodies;
    if (!problem.dilation || !count.faces.empty() || count.upToSymmetry) {
        bodies = bodiesOf(solve(problem, work, Extent::None), terms, work);
    } else {
        terms.inDilation = true;
        terms.faces.push_back({{}, count.weight});
        if (std::optional<InsideOut> body = wholeBody(problem, *problem.dilation, count.weak, work))
            bodies.emplace_back(std::move(*body));
    }
    std::vector<Rational> values(at.size());
    std::vector<std::size_t> places;
    Vector wanted;
    for (std::size_t i = 0; i < at.size(); ++i) {
        const Integer height = terms.inDilation ? problem.dilation.value().heightAt(at[i]) : at[i];
        if (height.sign() > 0 || !terms.inDilation) {
            places.push_back(i);
            wanted.push_back(height);
        } else if (height.isZero()) {
            values[i] = !problem.isEhrhart()                     ? valueAtApex(problem, count, work)
                        : isWholeAndClosed(problem, count, work) ? count.weight
                                                                 : 0;
        }
    }
    for (std::size_t b = 0; b < bodies.size(); ++b) {
        const Vector points =
            std::visit([&](auto& body) { return pointsIn(std::move(body), wanted, work); }, bodies[b]);
        for (std::size_t i = 0; i < places.size(); ++i)
            values[places[i]] += terms.faces[b].weight * points[i];
    }
    return values;
}

Values valuesOf(const Problem& problem, const CountDefinition& count, const Vector& at, const Work& work) {
    Values found;
    std::vector<Rational> values;
    if (count.factor.isOne()) {
        values = byAnyMethod(problem, count, at, found, work);
    } else {
        // The factor mixes each value with all before it.
        const Integer last = std::ranges::max(at) + std::max<std::ptrdiff_t>(0, -count.factor.shift);
        if (last > Integer(work.limits[Limit::Terms]))
            work.limits.refuse(Limit::Terms);
        const std::vector<Rational> all =
            convolve(count.factor,
                     byAnyMethod(problem, count, upTo(static_cast<std::size_t>(last.word())), found, work));
        while (values.size() < at.size() && at[values.size()] < Integer(all.size()))
            values.push_back(all[static_cast<std::size_t>(at[values.size()].word())]);
    }
    for (const Rational& value : values) {
        if (!value.isInteger())
            throw Error("the weights of the count '" + count.name + "' give a fraction" +
                            brokenSymmetry(problem),
                        count.place);
        found.numbers.push_back(value.numerator());
    }
    if (found.numbers.size() == at.size())
        found.shortfall.reset();
    return found;
}

Vector upTo(std::size_t last) {
    Vector numbers;
    while (numbers.size() <= last)
        numbers.emplace_back(numbers.size());
    return numbers;
}

} // namespace insideout
