#include "counting/series/conjecture.h"

namespace insideout {

Conjecture testConjecture(const Quasipolynomial& strong, const Quasipolynomial& weak) {
    Conjecture result;
    std::vector<CoefficientPeriods>& periods = result.periods;
    for (std::size_t k = 0; std::cmp_less_equal(k, std::max(strong.degree(), weak.degree())); ++k)
        periods.push_back({strong.period(k), weak.period(k), varyAlike(strong, weak, k)});

    const auto ratio = [&](std::size_t k) { return Rational(periods[k].strong, periods[k].weak); };
    for (std::size_t k = 0; k < periods.size(); ++k) {
        if (!ratio(k).isInteger())
            result.divisibilityFails = k;
        const bool equalFromHere = std::ranges::all_of(
            std::span(periods).subspan(k), [](const CoefficientPeriods& p) { return p.strong == p.weak; });
        if (equalFromHere && !periods[k].varyAlike)
            result.variationFails = k;
        if (k > 0 && !(ratio(k - 1) / ratio(k)).isInteger())
            result.ratioFails = k;
    }
    return result;
}

} // namespace insideout
