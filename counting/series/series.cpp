#include "counting/series/series.h"

#include "counting/series/flint_adapter.h"

namespace insideout {
namespace {

/// A root of multiplicity m is a root of the first m derivatives. Each is tried modulo a prime first,
/// which rules out nearly every root without touching a large number.
Poles polesLeftBy(Polynomial derivative, Poles poles, const Work& work) {
    const Integer prime = 2'147'483'647;
    std::vector<std::size_t> candidates;
    for (const auto& [n, order] : poles)
        candidates.push_back(n);
    while (!candidates.empty()) {
        Polynomial residues = derivative;
        for (Integer& coefficient : residues)
            coefficient = coefficient % prime;
        std::erase_if(candidates, [&](std::size_t n) {
            work.checkpoint();
            const bool vanishes =
                std::ranges::all_of(primitivePart(fold(residues, n)),
                                    [&](const Integer& r) { return (r % prime).isZero(); }) &&
                isZero(primitivePart(fold(derivative, n)));
            return !vanishes || --poles[n] == 0;
        });
        for (std::size_t i = 0; i < derivative.size(); ++i)
            derivative[i] *= Integer(i);
    }
    std::erase_if(poles, [](const auto& pole) { return pole.second == 0; });
    return poles;
}

Denominator without(const Denominator& factors, const Denominator& others) {
    Denominator rest;
    std::ranges::set_difference(factors, others, std::back_inserter(rest));
    return rest;
}

} // namespace

Poles polesOf(const Denominator& denominator) {
    Poles poles;
    for (const std::size_t k : denominator)
        for (const std::size_t n : divisorsOf(k))
            ++poles[n];
    return poles;
}

Denominator denominatorCovering(Poles poles) {
    Denominator denominator;
    for (auto pole = poles.rbegin(); pole != poles.rend(); ++pole) {
        const auto [k, times] = *pole;
        denominator.insert(denominator.begin(), times, k);
        for (const std::size_t n : divisorsOf(k))
            if (const auto covered = poles.find(n); covered != poles.end())
                covered->second -= std::min(covered->second, times);
    }
    return denominator;
}

std::size_t degreeOf(const Denominator& denominator) {
    return std::accumulate(denominator.begin(), denominator.end(), std::size_t{0});
}

void multiplyBy(Polynomial& series, const Denominator& factors, const Work& work) {
    for (const std::size_t k : factors) {
        work.checkpoint();
        multiplyByBinomial(series, k);
    }
}

Series::Series(Polynomial numerator, Denominator denominator, const Work& work) {
    trim(numerator);
    if (numerator.empty())
        return;
    std::ranges::sort(denominator);
    poles_ = polesLeftBy(numerator, polesOf(denominator), work);
    denominator_ = denominatorCovering(poles_);
    numerator.resize(numerator.size() + degreeOf(denominator_) - degreeOf(denominator));
    multiplyBy(numerator, without(denominator_, denominator), work);
    for (const std::size_t k : without(denominator, denominator_)) {
        work.checkpoint();
        divideByBinomial(numerator, k);
    }
    numerator_ = std::move(numerator);
}

Series Series::over(const Integer& number) const {
    Series result = *this;
    Integer common = result.divisor_ *= number;
    for (const Integer& coefficient : numerator_)
        common = gcd(common, coefficient);
    for (Integer& coefficient : result.numerator_)
        coefficient /= common;
    result.divisor_ /= common;
    return result;
}

Series Series::cleared() const {
    Series result = *this;
    result.divisor_ = 1;
    return result;
}

std::vector<Rational> Series::values(std::size_t count) const {
    std::vector<Rational> list;
    for (const Integer& term : cleared().terms(count))
        list.emplace_back(term, divisor_);
    return list;
}

Vector Series::terms(std::size_t count) const {
    if (divisor_ != 1)
        throw Error("this needs whole values, and the sum has fractions; multiply its weight by " +
                    divisor_.text());
    Vector list(count);
    std::copy_n(numerator_.begin(), std::min(count, numerator_.size()), list.begin());
    for (const std::size_t k : denominator_)
        divideByBinomial(list, k);
    return list;
}

int Series::degree() const {
    std::size_t order = 0;
    for (const auto& pole : poles_)
        order = std::max(order, pole.second);
    return static_cast<int>(order) - 1;
}

Integer Series::period() const {
    Integer period = 1;
    for (const std::size_t k : denominator_)
        period = lcm(period, Integer(k));
    return period;
}

std::size_t Series::regularFrom() const {
    return numerator_.size() - std::min(numerator_.size(), degreeOf(denominator_));
}

UnreducedSeries termwiseProduct(std::span<const Series* const> factors, const Work& work) {
    // Its poles lie at the products of theirs.
    Poles poles{{1, 1}};
    std::size_t irregular = 1;
    for (const Series* factor : factors) {
        irregular = std::max(irregular, factor->regularFrom());
        for (const auto& [m, first] : std::exchange(poles, {})) {
            for (const auto& [n, second] : factor->poles()) {
                work.limits.require(Limit::SeriesSize, std::lcm(m, n));
                for (const std::size_t order : divisorsOf(std::lcm(m, n)))
                    poles[order] = std::max(poles[order], first + second - 1);
            }
        }
    }
    Denominator denominator = denominatorCovering(std::move(poles));
    const std::size_t length = degreeOf(denominator) + irregular;
    work.limits.require(Limit::SeriesSize, length);
    Polynomial numerator(length, 1);
    for (const Series* factor : factors)
        std::ranges::transform(numerator, factor->terms(length), numerator.begin(), std::multiplies());
    multiplyBy(numerator, denominator, work);
    return {std::move(numerator), std::move(denominator)};
}

Series resampled(const Series& series, const Integer& stride, const Integer& shift, const Integer& atZero,
                 const Work& work) {
    if (stride == 1 && shift.isZero() && series.terms(1).front() == atZero)
        return series;
    Denominator denominator;
    for (const std::size_t k : series.denominator())
        denominator.push_back(k / std::gcd(k, static_cast<std::size_t>(stride.word())));
    const Integer length = std::max<Integer>(-shift / stride, 0) + Integer(degreeOf(denominator) + 1);
    const auto needed = static_cast<std::size_t>((stride * length + shift).word());
    work.limits.require(Limit::SeriesSize, needed / 10);
    Vector terms = series.terms(needed);
    terms.front() = atZero;
    Polynomial numerator;
    for (Integer t = shift; Integer(numerator.size()) < length; t += stride)
        numerator.push_back(t.sign() < 0 ? 0 : terms[static_cast<std::size_t>(t.word())]);
    multiplyBy(numerator, denominator, work);
    return {std::move(numerator), std::move(denominator), work};
}

std::optional<Series> multiply(const Factor& factor, const Series& series, const Work& work) {
    if (factor.isOne() || series.isZero())
        return series;
    Polynomial numerator = flint::product(factor.numerator, series.numerator());
    if (factor.shift >= 0)
        numerator.insert(numerator.begin(), static_cast<std::size_t>(factor.shift), Integer());
    else if (std::cmp_less(orderOf(numerator), -factor.shift))
        return std::nullopt;
    else
        numerator.erase(numerator.begin(), numerator.begin() - factor.shift);
    Denominator denominator = series.denominator();
    denominator.insert(denominator.end(), factor.denominator.begin(), factor.denominator.end());
    return Series(std::move(numerator), std::move(denominator), work);
}

std::optional<Series> divide(const Series& series, const Integer& divisor, const Work& work) {
    if (divisor == 1)
        return series;
    Polynomial numerator = series.numerator();
    for (Integer& coefficient : numerator) {
        if (!(coefficient % divisor).isZero())
            return std::nullopt;
        coefficient /= divisor;
    }
    return Series(std::move(numerator), series.denominator(), work);
}

std::vector<Rational> convolve(const Factor& factor, const std::vector<Rational>& terms) {
    std::vector<Rational> product(terms.size());
    for (std::size_t t = 0; t < terms.size(); ++t)
        for (std::size_t j = 0; j <= t && j < factor.numerator.size(); ++j)
            product[t] += terms[t - j] * factor.numerator[j];
    for (const std::size_t k : factor.denominator)
        for (std::size_t t = k; t < product.size(); ++t)
            product[t] += product[t - k];
    if (factor.shift >= 0)
        product.insert(product.begin(), static_cast<std::size_t>(factor.shift), Rational());
    else
        product.erase(product.begin(), product.begin() + std::min(-factor.shift, std::ssize(product)));
    return product;
}

} // namespace insideout
