#include "counting/series/closed_form.h"

namespace insideout {
namespace {

constexpr std::size_t mostFloors = 3;
constexpr std::size_t mostPeriodicValues = 150;
constexpr std::size_t mostPeriodicParts = 6;
constexpr int longestRoundedPeriod = 5000;

/// Where only the constant term is periodic and varies by less than 1, the greatest constituent rounds down
/// to all.
std::optional<ClosedForm> roundedForm(const Quasipolynomial& quasi, std::size_t period) {
    std::vector<Rational> constants;
    for (std::size_t r = 0; r < period; ++r)
        constants.push_back(quasi.coefficient(0, Integer(r)));
    const auto [least, greatest] = std::ranges::minmax(constants);
    if (greatest - least >= 1)
        return std::nullopt;
    ClosedForm form{quasi.constituent(0), true};
    form.polynomial.resize(std::max<std::size_t>(form.polynomial.size(), 1));
    form.polynomial[0] = greatest;
    return form;
}

/// The waves of each coefficient, gathered under the periods that divide no other.
ClosedForm periodicForm(const Quasipolynomial& quasi) {
    ClosedForm form{quasi.constituent(0)};
    for (std::size_t k = static_cast<std::size_t>(std::int64_t{quasi.degree()} + 1); k-- > 0;) {
        std::map<std::size_t, std::vector<Rational>> gathered;
        for (auto wave = quasi.waves().rbegin(); wave != quasi.waves().rend(); ++wave) {
            const std::size_t order = wave->first;
            if (order == 1 || k >= wave->second.coefficients.size() || wave->second.coefficients[k].empty())
                continue;
            const auto host =
                std::ranges::find_if(gathered, [&](const auto& part) { return part.first % order == 0; });
            std::vector<Rational>& values = host == gathered.end() ? gathered[order] : host->second;
            values.resize(std::max(values.size(), order));
            const std::vector<Rational>& own = wave->second.coefficients[k];
            for (std::size_t r = 0; r < values.size(); ++r)
                values[r] += own[r % order] - own[0];
        }
        for (auto& [period, values] : gathered)
            form.parts.push_back({k, std::move(values)});
    }
    return form;
}

/// A part that is 0 at 0 is s·n + Σ (its step at r, less s)·⌊(n + period − r) / period⌋ for any s; the
/// commonest step leaves the fewest floors.
ClosedForm withFloors(ClosedForm form) {
    std::map<std::pair<std::size_t, std::size_t>, Constituent> floors;
    for (const auto& [k, values] : std::exchange(form.parts, {})) {
        const std::size_t period = values.size();
        std::vector<Rational> steps;
        for (std::size_t r = 1; r <= period; ++r)
            steps.push_back(values[r % period] - values[r - 1]);
        const Rational slope = std::ranges::max(
            steps, {}, [&](const Rational& step) { return std::ranges::count(steps, step); });
        form.polynomial.resize(std::max(form.polynomial.size(), k + 2));
        form.polynomial[k + 1] += slope;
        for (std::size_t r = 1; r <= period; ++r) {
            if (steps[r - 1] == slope)
                continue;
            Constituent& times = floors[{period, period - r}];
            times.resize(std::max(times.size(), k + 1));
            times[k] = steps[r - 1] - slope;
        }
    }
    trim(form.polynomial);
    for (auto& [key, times] : floors)
        form.floors.push_back({std::move(times), key.second, key.first});
    return form;
}

std::optional<ClosedForm> shortestForm(const Series& series, const Work& work) {
    std::size_t size = 0;
    bool onlyConstantVaries = true;
    for (const auto& [n, order] : series.poles()) {
        size += n > 1 ? n * order : 0;
        onlyConstantVaries = onlyConstantVaries && (n == 1 || order == 1);
    }
    const bool mayRound =
        size > 0 && series.divisor() == 1 && onlyConstantVaries && series.period() <= longestRoundedPeriod;
    if (!mayRound && size > 4 * mostPeriodicValues)
        return std::nullopt;
    const Quasipolynomial quasi(series, work);
    if (auto rounded = mayRound && quasi.degree() > 0
                           ? roundedForm(quasi, static_cast<std::size_t>(series.period().word()))
                           : std::nullopt)
        return rounded;
    ClosedForm form = periodicForm(quasi);
    std::size_t entries = 0;
    for (const ClosedForm::Part& part : form.parts)
        entries += part.values.size();
    if (entries > mostPeriodicValues ||
        (form.parts.size() > mostPeriodicParts && entries > mostPeriodicValues / 3))
        return std::nullopt;
    ClosedForm floored = withFloors(form);
    return floored.floors.size() <= mostFloors ? floored : form;
}

} // namespace

Rational ClosedForm::operator()(const Integer& n) const {
    Rational value = evaluated(polynomial, n);
    if (rounded)
        value = value.numerator() / value.denominator();
    for (const Floor& floor : floors)
        value += evaluated(floor.times, n) * ((n + Integer(floor.shift)) / Integer(floor.period));
    for (const Part& part : parts)
        value += part.values[n.remainder(part.values.size())] * power(n, part.power);
    return value;
}

std::optional<ClosedForm> closedFormOf(const Series& series, const Work& work) {
    std::optional<ClosedForm> form = shortestForm(series, work);
    if (!form)
        return form;
    form->validFrom = series.regularFrom();
    // Their difference obeys a recurrence of at most this order.
    const std::size_t degree = static_cast<std::size_t>(std::int64_t{series.degree()} + 2);
    std::size_t order = degreeOf(series.denominator()) + degree +
                        (form->rounded ? static_cast<std::size_t>(series.period().word()) : 0);
    for (const ClosedForm::Floor& floor : form->floors)
        order += floor.period * degree;
    for (const ClosedForm::Part& part : form->parts)
        order += part.values.size() * (part.power + 1);
    const std::vector<Rational> terms = series.values(form->validFrom + order);
    for (std::size_t n = form->validFrom; n < terms.size(); ++n)
        if ((*form)(Integer(n)) != terms[n])
            throw std::logic_error("a formula differs from its series");
    return form;
}

std::size_t recurrenceOrder(const Series& series) {
    std::size_t sum = 0;
    for (const auto& [n, order] : series.poles()) {
        std::size_t totient = n;
        for (const std::size_t p : primesOf(n))
            totient = totient / p * (p - 1);
        sum += totient * order;
    }
    return sum;
}

Vector recurrenceOf(const Series& series, const Work& work) {
    // The denominator in lowest terms, as a product of powers of 1 − x^k.
    std::map<std::size_t, std::ptrdiff_t, std::greater<>> exponents(series.poles().begin(),
                                                                    series.poles().end());
    for (const auto& [k, times] : exponents)
        for (const std::size_t divisor : divisorsOf(k))
            if (divisor < k)
                exponents[divisor] -= times;
    Polynomial product(recurrenceOrder(series) + 1);
    product[0] = 1;
    for (const auto& [k, times] : exponents) {
        work.checkpoint();
        for (std::ptrdiff_t i = 0; i < std::abs(times); ++i)
            (times > 0 ? multiplyByBinomial : divideByBinomial)(product, k);
    }
    return negated({product.begin() + 1, product.end()});
}

} // namespace insideout
