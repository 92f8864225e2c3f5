#include "counting/measures/probability.h"

#include "counting/inversion/count.h"
#include "counting/inversion/values.h"
#include "counting/measures/volume.h"
#include "counting/series/quasipolynomial.h"
#include "geometry/polytopes/apex.h"

namespace insideout {
namespace {

/// The n at which the hull has lattice points, by their step and the least of them; empty if there are none.
std::optional<std::pair<Integer, Integer>> progressionOf(const Statement& statement, const Work& work) {
    const AffineLattice lattice(hullEquations(statement, work));
    if (lattice.empty())
        return std::nullopt;
    const auto [step, offset] = lattice.valuesOf(statement.space().parameter(0).coefficients);
    return std::pair(step, step.isZero() ? offset : offset % step);
}

/// Empty where volumes do not tell.
std::optional<Rational> ratioOfVolumes(const Statement& event, const Statement& space, const Work& work) {
    if (event.rounds || space.rounds)
        return std::nullopt;
    const Volume whole = volumeOf(space, work);
    if (whole.value.isZero() || !progressionOf(space, work))
        return std::nullopt;
    const Volume part = volumeOf(event, work);
    if (part.dimension < whole.dimension || part.value.isZero())
        return 0;
    return progressionOf(event, work) == progressionOf(space, work) ? std::optional(part.value / whole.value)
                                                                    : std::nullopt;
}

} // namespace

std::optional<LeadingTerm> leadingTermOfRatio(const Series& above, const Series& below, const Work& work) {
    const Quasipolynomial part(above, work);
    const Quasipolynomial whole(below, work);
    const Integer period = lcm(above.period(), below.period());
    work.limits.checked(Limit::Terms, period);
    std::optional<LeadingTerm> found;
    for (Integer residue; residue < period; residue += 1) {
        work.checkpoint();
        Constituent a = part.constituent(residue);
        Constituent b = whole.constituent(residue);
        trim(a);
        trim(b);
        if (b.empty())
            continue;
        const LeadingTerm own =
            a.size() < b.size() ? LeadingTerm() : LeadingTerm{a.back() / b.back(), a.size() - b.size()};
        if (found && own != *found)
            return std::nullopt;
        found = own;
    }
    return found;
}

CountDefinition withoutPointWeight(CountDefinition count) {
    count.pointWeight.reset();
    return count;
}

std::optional<Rational> meanAt(const Statement& statement, const CountDefinition& count,
                               const ParameterValues& at, const Rational& sum, const Work& work) {
    const Values points = valuesAt(statement, withoutPointWeight(count), {at}, work);
    if (points.shortfall)
        throw PastLimit(*points.shortfall);
    return points.numbers.front().isZero() ? std::nullopt : std::optional(sum / points.fractions().front());
}

bool isOfEvent(const Statement& statement, const CountDefinition& count) {
    return statement.sampleSpace && count.faces.empty() && count.factor.isOne() && !count.weak &&
           !count.upToSymmetry && !count.pointWeight;
}

std::vector<std::optional<Rational>>
probabilitiesAt(const Statement& event, const std::vector<ParameterValues>& at, const Work& work) {
    const Vector part = valuesAt(event, plainCount(), at, work).numbers;
    const Vector whole = valuesAt(*event.sampleSpace, plainCount(), at, work).numbers;
    std::vector<std::optional<Rational>> ratios;
    for (std::size_t i = 0; i < std::min(part.size(), whole.size()); ++i)
        ratios.push_back(whole[i].isZero() ? std::nullopt : std::optional(Rational(part[i], whole[i])));
    return ratios;
}

std::optional<Rational> probabilityLimit(const Statement& event, const Work& work) {
    if (event.parameters.size() != 1)
        throw Error("a limit is taken as one parameter grows", event.place);
    const Statement& space = *event.sampleSpace;
    if (std::optional<Rational> ratio = ratioOfVolumes(event, space, work))
        return ratio;
    const auto leading = leadingTermOfRatio(plainSeries(event, work), plainSeries(space, work), work);
    return leading ? std::optional(leading->coefficient) : std::nullopt;
}

Series plainSeries(const Statement& statement, const Work& work) {
    return countOf(statement, plainCount(), work).series;
}

} // namespace insideout
