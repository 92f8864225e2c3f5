#include "counting/values.h"

#include "counting/cones/vertex_cones.h"
#include "counting/count.h"
#include "counting/ehrhart.h"
#include "counting/enumeration.h"
#include "counting/inversion.h"
#include "geometry/dictionary.h"

namespace insideout {
namespace {

/// With no rays, unless it is given by its vertices. Empty if it has no point.
std::optional<InsideOut> wholeBody(const Problem& problem, const std::vector<Form>& planes,
                                   const Work& work) {
    if (problem.hull)
        return problem.hull->empty() ? std::nullopt
                                     : std::optional(insideOut(convexHull(*problem.hull, work), {}, planes));
    std::vector<Form> equations;
    std::vector<Form> walls;
    IndexSet strict;
    for (const auto& [form, sense] : problem.constraints) {
        if (sense == Sense::Positive)
            strict.insert(walls.size());
        (sense == Sense::Zero ? equations : walls).push_back(form);
    }
    return insideOut(problem.variables.size(), equations, walls, std::move(strict), planes, work);
}

/// The solver names the direction.
[[noreturn]] void refuseUnbounded(const Problem& problem, const Work& work) {
    solve(problem, work, Extent::Names);
    throw std::logic_error("a bounded polytope has an endless edge");
}

Vector pointsOffThePlanes(InsideOut body, const Vector& dilations, const Work& work) {
    Effort effort;
    if (body.planes.empty())
        return pointsAt(body.shape, dilations, effort, work);
    if (body.shape.rays.empty())
        findRays(body.shape, work);
    if (!isBounded(body.shape.walls, work))
        throw Unbounded();
    return invertAt(orbitsOf(std::move(body), work), dilations, effort, work);
}

/// See Count::hasOrigin.
bool isWholeAndClosed(const Problem& problem, const CountDefinition& count, const Work& work) {
    const std::optional<InsideOut> body =
        count.faces.empty()
            ? wholeBody(problem, count.weak ? std::vector<Form>() : problem.arrangement(), work)
            : std::nullopt;
    if (!body)
        return false;
    const auto touches = [&](RowView form) {
        RowBlock walls = body->shape.walls;
        walls.append(form);
        walls.append(negated({form.begin(), form.end()}));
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
    if (const std::optional<InsideOut> body = wholeBody(problem, {}, work);
        body && !isBounded(body->shape.walls, work))
        refuseUnbounded(problem, work);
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
    if (!problem.substitution && !values.empty() && at.front().isZero())
        values.front() = isWholeAndClosed(problem, count, work) ? count.weight : 0;
    return values;
}

} // namespace

std::vector<Rational> valuesByCones(const Problem& problem, const CountDefinition& count, const Vector& at,
                                    const Work& work) try {
    Vector dilations;
    for (const Integer& n : at)
        if (problem.dilationAt(n).sign() > 0)
            dilations.push_back(problem.dilationAt(n));
    std::vector<Rational> sums(dilations.size());
    const auto add = [&](InsideOut body, const Rational& weight) {
        const Vector points = pointsOffThePlanes(std::move(body), dilations, work);
        for (std::size_t i = 0; i < sums.size(); ++i)
            sums[i] += weight * points[i];
    };
    if (count.faces.empty() && !count.upToSymmetry) {
        if (auto body = wholeBody(problem, count.weak ? std::vector<Form>() : problem.arrangement(), work))
            add(std::move(*body), count.weight);
    } else if (const Solution solution = solve(problem, work, Extent::Names); solution.whole) {
        Count terms{.definition = count};
        std::vector<InsideOut> bodies = bodiesOf(solution, terms, work);
        for (std::size_t i = 0; i < bodies.size(); ++i)
            add(std::move(bodies[i]), terms.faces[i].weight);
    }
    const std::vector<Rational> early =
        problem.substitution ? valuesBeforeDilation(problem, count, work) : std::vector<Rational>();
    std::vector<Rational> values;
    auto next = sums.begin();
    for (const Integer& n : at) {
        if (problem.dilationAt(n).sign() > 0)
            values.push_back(*next++);
        else if (problem.substitution)
            values.push_back(early[static_cast<std::size_t>(n.word())]);
        else
            values.push_back(isWholeAndClosed(problem, count, work) ? count.weight : 0);
    }
    return values;
} catch (const Unbounded&) {
    refuseUnbounded(problem, work);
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
            throw Error("the weights of the count '" + count.name + "' give a fraction", count.place);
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

Rational Volume::normalized() const {
    Rational result = value;
    for (int k = 2; k <= dimension; ++k)
        result *= k;
    return result;
}

Volume volumeOf(const Problem& problem, const Work& work) try {
    constexpr std::size_t fewWallsForARank = 4;
    std::optional<InsideOut> body = wholeBody(problem, {}, work);
    if (!body)
        return {};
    Shape& shape = body->shape;
    if (!isBounded(shape.walls, work))
        throw Unbounded();
    if (shape.rays.empty() && shape.walls.size() > fewWallsForARank * shape.rank() &&
        factorsOf(shape).empty())
        findRays(shape, work);
    const std::size_t dimension = shape.rank() - 1;
    return {static_cast<int>(dimension),
            volumeOf(shape, work) * power(problem.dilationAt(1) - problem.dilationAt(0), dimension)};
} catch (const Unbounded&) {
    refuseUnbounded(problem, work);
}

} // namespace insideout
