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

std::optional<Rational> ratioOfLeadingTerms(const Series& event, const Series& space, const Work& work) {
    const Quasipolynomial part(event, work);
    const Quasipolynomial whole(space, work);
    const Integer period = lcm(event.period(), space.period());
    work.limits.checked(Limit::Terms, period);
    std::optional<Rational> limit;
    for (Integer residue; residue < period; residue += 1) {
        work.checkpoint();
        for (auto k = static_cast<std::size_t>(std::int64_t{whole.degree()} + 1); k-- > 0;) {
            const Rational leading = whole.coefficient(k, residue);
            if (leading.isZero())
                continue;
            const Rational own = part.coefficient(k, residue) / leading;
            if (limit && own != *limit)
                return std::nullopt;
            limit = own;
            break;
        }
    }
    return limit;
}

} // namespace

bool isOfEvent(const Statement& statement, const CountDefinition& count) {
    return statement.sampleSpace && count.faces.empty() && count.factor.isOne() && !count.weak &&
           !count.upToSymmetry;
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
    return ratioOfLeadingTerms(plainSeries(event, work), plainSeries(space, work), work);
}

Series plainSeries(const Statement& statement, const Work& work) {
    return countOf(statement, plainCount(), work).series;
}

} // namespace insideout
