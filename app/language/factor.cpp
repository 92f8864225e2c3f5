#include "app/language/factor.h"

#include "app/language/text.h"
#include "counting/series/flint_adapter.h"

namespace insideout {
namespace {

/// With its sign. Throws an Error unless it is whole and at most `greatest`.
std::int64_t exponentOf(const Term& power, const Phrase& phrase, std::uint64_t greatest) {
    const Term* term = &power.parts[1];
    bool negative = term->inverted;
    while (term->parts.size() == 1) {
        term = &term->parts.front();
        negative ^= term->inverted;
    }
    if (term->kind != Term::Kind::Number || !term->number.isInteger() || term->number > Integer(greatest))
        throw Error("an exponent must be a whole number up to " + std::to_string(greatest),
                    phrase.placeOf(power.offset));
    return term->number.numerator().word() * (negative ? -1 : 1);
}

/// Evaluates a term to a quotient of polynomials in x.
struct QuotientEvaluator {
    static constexpr std::size_t greatestDegree = 1000;
    using Quotient = std::pair<Polynomial, Polynomial>;
    const Phrase& phrase;
    const Limits& limits;

    Polynomial times(const Polynomial& a, const Polynomial& b, const Term& term) const {
        Polynomial product = flint::product(a, b);
        if (product.size() > greatestDegree + 1)
            throw Error("a factor may have degree " + std::to_string(greatestDegree) + " at most",
                        phrase.placeOf(term.offset));
        if (!product.empty() &&
            digitsOf(abs(std::ranges::max(product, {}, [](const Integer& c) { return abs(c); }))) >
                limits[Limit::Digits])
            limits.refuse(Limit::Digits, phrase.placeOf(term.offset));
        return product;
    }

    void multiply(Quotient& value, Quotient factor, bool inverted, const Term& term) const {
        if (inverted && factor.first.empty())
            throw Error("division by zero", phrase.placeOf(term.offset));
        if (inverted)
            std::swap(factor.first, factor.second);
        value = {times(value.first, factor.first, term), times(value.second, factor.second, term)};
    }

    Quotient operator()(const Term& term) const {
        Quotient value{{1}, {1}};
        if (term.kind == Term::Kind::Number) {
            value = {{term.number.numerator()}, {term.number.denominator()}};
        } else if (term.kind == Term::Kind::Name) {
            if (term.name != "x")
                throw Error("a factor is a function of x, not of " + quotedExcerpt(term.name),
                            phrase.placeOf(term.offset));
            value.first = {0, 1};
        } else if (term.kind == Term::Kind::Power) {
            const Quotient base = (*this)(term.parts[0]);
            const std::int64_t exponent = exponentOf(term, phrase, greatestDegree);
            const auto size = static_cast<std::uint64_t>(std::abs(exponent));
            // From the highest bit down, so that no step exceeds the power asked for and trips a limit.
            for (std::uint64_t bit = std::bit_floor(size); bit != 0; bit /= 2) {
                multiply(value, value, false, term);
                if ((size & bit) != 0)
                    multiply(value, base, exponent < 0, term);
            }
        } else if (term.kind == Term::Kind::Product) {
            for (const Term& part : term.parts)
                multiply(value, (*this)(part), part.inverted, part);
        } else if (term.kind != Term::Kind::Sum) {
            throw Error("a factor is made of numbers, x, sums, products and powers",
                        phrase.placeOf(term.offset));
        } else {
            value.first.clear();
            for (const Term& part : term.parts) {
                const Quotient next = (*this)(part);
                Polynomial sum = times(value.first, next.second, part);
                addMultiple(sum, part.inverted ? -1 : 1, times(next.first, value.second, part));
                value = {std::move(sum), times(value.second, next.second, part)};
            }
        }
        trim(value.first);
        return value;
    }
};

} // namespace

Factor readFactor(const Phrase& phrase, const Limits& limits) {
    auto [above, below] = QuotientEvaluator{phrase, limits}(parseTerm(phrase, limits));
    if (above.empty())
        throw Error("the factor is 0", phrase.placeOf(0));
    Factor factor;
    for (const auto& [polynomial, sign] : {std::pair{&above, 1}, {&below, -1}}) {
        const auto order = static_cast<std::ptrdiff_t>(orderOf(*polynomial));
        polynomial->erase(polynomial->begin(), polynomial->begin() + order);
        factor.shift += sign * order;
    }
    // In a product of factors 1 − x^k, the least k is the first exponent after the constant.
    while (below.size() > 1) {
        const std::size_t k = orderOf({below.begin() + 1, below.end()}) + 1;
        if (!divideExactly(below, k))
            break;
        factor.denominator.push_back(k);
    }
    if (below.size() > 1 || abs(below[0]) != 1)
        throw Error(
            "a factor's denominator must be a product of powers of x and of terms like (1 - x^3); a number "
            "belongs in `weight`",
            phrase.placeOf(0));
    factor.numerator = below[0] == 1 ? std::move(above) : negated(std::move(above));
    return factor;
}

} // namespace insideout
