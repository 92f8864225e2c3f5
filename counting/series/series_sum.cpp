#include "counting/series/series_sum.h"

namespace insideout {
namespace {

/// The terms together may hold, and their expansion may touch, this many series of the greatest size.
constexpr std::size_t seriesHeld = 12;
constexpr std::size_t seriesExpanded = 3000;

using Term = std::pair<const Denominator, Polynomial>;
using TermIterator = std::vector<const Term*>::const_iterator;

/// Horner's rule: terms that share their first `depth` factors are summed before they are divided by them.
Polynomial expand(TermIterator begin, TermIterator end, std::size_t depth, std::size_t length,
                  const Work& work) {
    Polynomial sum;
    while (begin != end) {
        work.checkpoint();
        if ((*begin)->first.size() == depth) {
            addMultiple(sum, 1, (*begin++)->second);
            continue;
        }
        const std::size_t k = (*begin)->first[depth];
        const auto last = std::find_if(begin, end, [&](const Term* term) { return term->first[depth] != k; });
        Polynomial part = expand(begin, last, depth + 1, length, work);
        part.resize(length);
        divideByBinomial(part, k);
        if (sum.empty())
            sum = std::move(part);
        else
            addMultiple(sum, 1, part);
        begin = last;
    }
    return sum;
}

} // namespace

Polynomial& SeriesSum::over(const Denominator& denominator, const Work& work) {
    Polynomial& numerator = terms_[denominator];
    if (numerator.empty()) {
        const std::size_t size = degreeOf(denominator) + 1;
        coefficients_ += size;
        work.limits.require(Limit::SeriesSize, std::max(size, coefficients_ / seriesHeld));
        numerator.resize(size);
    }
    return numerator;
}

void SeriesSum::add(const Integer& weight, const SeriesSum& other, const Work& work) {
    for (const auto& [denominator, numerator] : other.terms_)
        addMultiple(over(denominator, work), weight, numerator);
}

void SeriesSum::add(const Integer& weight, const UnreducedSeries& term, const Integer& stride,
                    const Integer& shift, const Work& work) {
    if (isZero(term.first))
        return;
    const Integer length = stride * Integer(term.first.size() - 1) + shift + 1;
    work.limits.checked(Limit::SeriesSize, length);
    const std::size_t step = work.limits.checked(Limit::SeriesSize, stride);
    Denominator denominator = term.second;
    for (std::size_t& k : denominator)
        k *= step;
    Polynomial& numerator = over(denominator, work);
    numerator.resize(std::max(numerator.size(), static_cast<std::size_t>(length.word())));
    for (std::size_t i = 0; i < term.first.size(); ++i)
        numerator[i * step + static_cast<std::size_t>(shift.word())].addProduct(weight, term.first[i]);
}

SeriesSum SeriesSum::fromOne(const Work& work) && {
    for (auto& [denominator, numerator] : terms_) {
        if (numerator.front().isZero())
            continue;
        Polynomial constant(numerator.size());
        constant.front() = numerator.front();
        multiplyBy(constant, denominator, work);
        addMultiple(numerator, -1, constant);
    }
    return std::move(*this);
}

void SeriesSum::addTermsWith(std::size_t prime, const SeriesSum& other, const Work& work) {
    for (const Term& term : other.terms_) {
        Denominator rising = term.first;
        std::ranges::sort(rising);
        if (std::ranges::any_of(rising, [&](std::size_t k) { return k % prime == 0; }))
            addMultiple(over(rising, work), 1, term.second);
    }
}

Series SeriesSum::total(const Work& work) const {
    Poles poles;
    std::size_t irregular = 1;
    for (const auto& [denominator, numerator] : terms_) {
        irregular = std::max(irregular, numerator.size() - degreeOf(denominator));
        for (const auto& [n, order] : polesOf(denominator))
            poles[n] = std::max(poles[n], order);
    }
    Denominator common = denominatorCovering(std::move(poles));
    const std::size_t length = degreeOf(common) + irregular;
    // Each factor of the denominator adds about a bit to the coefficients.
    const std::size_t words = 1 + common.size() / 32;
    work.limits.require(
        Limit::SeriesSize,
        std::max(length, words * length * (terms_.size() + 20 * common.size()) / seriesExpanded));

    work.report({"Summing series"});
    std::vector<const Term*> sorted;
    for (const Term& term : terms_)
        sorted.push_back(&term);
    std::ranges::sort(sorted, {}, &Term::first);
    Polynomial numerator = expand(sorted.begin(), sorted.end(), 0, length, work);
    numerator.resize(length);
    multiplyBy(numerator, common, work);
    return {std::move(numerator), std::move(common), work};
}

void SeriesSum::write(PageWriter& page) const {
    page.putSize(terms_.size());
    for (const auto& [denominator, numerator] : terms_) {
        page.putSize(denominator.size());
        for (const std::size_t k : denominator)
            page.putSize(k);
        page.putSize(numerator.size());
        for (const Integer& coefficient : numerator)
            page.putInteger(coefficient);
    }
}

void SeriesSum::read(PageReader& page, const Work& work) {
    for (std::size_t left = page.size(); left > 0; --left) {
        Denominator denominator(page.size());
        for (std::size_t& k : denominator)
            k = page.size();
        Polynomial numerator(page.size());
        for (Integer& coefficient : numerator)
            coefficient = page.integer();
        addMultiple(over(denominator, work), 1, numerator);
    }
}

} // namespace insideout
