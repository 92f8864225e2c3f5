#include "counting/inversion/values.h"

#include "counting/enumeration/enumeration.h"
#include "counting/inversion/burnside.h"
#include "counting/inversion/inversion.h"
#include "counting/inversion/plan.h"
#include "counting/statement/dilated_polytope.h"

namespace insideout {
namespace {

/// Before the factor. A shortfall is noted.
std::vector<Rational> byAnyMethod(const Statement& statement, const CountDefinition& count, const Vector& at,
                                  Values& found, const Work& work) {
    constexpr std::uint64_t fewSteps = 50'000;
    const std::uint64_t most = work.limits[Limit::Enumeration];
    const auto enumerated = [&](std::uint64_t steps) {
        try {
            return enumerateAt(statement, count, {at.begin(), at.end()}, steps, work);
        } catch (const PastLimit&) {
            return std::vector<Rational>();
        }
    };
    requireBounded(statement, work);
    // A hull's constraints are dear to find by elimination.
    std::vector<Rational> values =
        statement.hull ? std::vector<Rational>() : enumerated(std::min(most, fewSteps * at.size()));
    if (values.size() < at.size()) {
        try {
            return valuesByCones(statement, count, at, work);
        } catch (const PastLimit& cause) {
            values = enumerated(most);
            if (values.size() < at.size())
                found.shortfall = cause;
        }
    }
    found.enumerated = true;
    if (statement.isEhrhart() && !values.empty() && at.front().isZero())
        values.front() = valueAtApex(statement, count, work);
    return values;
}

} // namespace

std::vector<Rational> valuesByCones(const Statement& statement, const CountDefinition& count,
                                    const Vector& at, const Work& work) {
    const Plan plan = planOf(statement, count, Goal::Values, work);
    const bool inDilation = plan.count.inDilation();
    std::vector<Rational> values(at.size());
    std::vector<std::size_t> places;
    Vector wanted;
    for (std::size_t i = 0; i < at.size(); ++i) {
        const Integer height = inDilation ? statement.dilation.value().heightAt(at[i]) : at[i];
        if (height.sign() > 0 || !inDilation) {
            places.push_back(i);
            wanted.push_back(height);
        } else if (height.isZero()) {
            values[i] = valueAtApex(statement, count, work);
        }
    }
    for (std::size_t b = 0; b < plan.searches.size(); ++b) {
        const Vector points = invertAt(plan.searches[b]({}), wanted, work);
        for (std::size_t i = 0; i < places.size(); ++i)
            values[places[i]] += plan.count.terms[b].weight * points[i];
    }
    return values;
}

Values valuesOf(const Statement& statement, const CountDefinition& count, const Vector& at,
                const Work& work) {
    Values found;
    std::vector<Rational> values;
    if (count.factor.isOne()) {
        values = byAnyMethod(statement, count, at, found, work);
    } else {
        // The factor mixes each value with all before it.
        const Integer last = std::ranges::max(at) + std::max<std::ptrdiff_t>(0, -count.factor.shift);
        if (last > Integer(work.limits[Limit::Terms]))
            work.limits.refuse(Limit::Terms);
        const std::vector<Rational> all =
            convolve(count.factor,
                     byAnyMethod(statement, count, upTo(static_cast<std::size_t>(last.word())), found, work));
        while (values.size() < at.size() && at[values.size()] < Integer(all.size()))
            values.push_back(all[static_cast<std::size_t>(at[values.size()].word())]);
    }
    for (const Rational& value : values) {
        if (!value.isInteger())
            throw Error("the weights of the count '" + count.name + "' give a fraction" +
                            brokenSymmetry(statement),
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
