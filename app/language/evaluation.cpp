// The value of a term in a scope.
#include "app/language/scope.h"

#include "app/language/text.h"

namespace insideout {
namespace {

constexpr const char* mixesBends =
    "this mixes a greatest with a least, or adds and subtracts absolute values, so the set may be a "
    "union of polytopes; count each case of the signs by itself";

Envelope constantEnvelope(const Rational& value, std::size_t width) {
    Envelope result{{Affine(width)}};
    result.pieces[0].back() = value;
    return result;
}

bool isANumber(const Envelope& value) {
    return value.bend == 0 && isConstant(value.pieces[0]);
}

} // namespace

bool Envelope::isAbsolute() const {
    return pieces.size() == 2 && std::ranges::all_of(plus(pieces[0], 1, pieces[1]), &Rational::isZero);
}

void Scope::checkDigits(const Term& term, std::size_t found) const {
    if (found > digits_)
        fail(term, "past the limit 'digits': this makes a number of more than " + std::to_string(digits_) +
                       " digits");
}

Envelope Scope::added(const Envelope& sum, const Rational& times, const Envelope& term,
                      const Term& at) const {
    const int bend = term.bend * times.sign();
    if (bend * sum.bend < 0)
        fail(at, mixesBends);
    limits_.require(Limit::Constraints, sum.pieces.size() * term.pieces.size(), placeOf(at));
    Envelope result{{}, bend == 0 ? sum.bend : bend};
    for (const Affine& a : sum.pieces)
        for (const Affine& b : std::span(term.pieces).first(times.isZero() ? 1 : term.pieces.size()))
            for (const Rational& entry : result.pieces.emplace_back(plus(a, times, b)))
                checkDigits(at, digitsOf(entry));
    return result;
}

Affine Scope::affine(const Term& term) {
    Envelope value = envelope(term);
    if (value.bend != 0)
        fail(term, "this must be linear, with no absolute value, max or min");
    return std::move(value.pieces.front());
}

Envelope Scope::evaluate(const Term& term, std::size_t width) {
    Envelope value = constantEnvelope(term.number, width);
    switch (term.kind) {
    case Term::Kind::Number:
        break;
    case Term::Kind::Name:
    case Term::Kind::Indexed:
        if (const Integer* known = term.parts.empty() ? valueOf(term.name) : nullptr)
            value.pieces[0].back() = *known;
        else if (width == 1)
            fail(term, "expected a number, not " + quotedExcerpt(term.name) +
                           (isDeclared(term.name) ? "; a range or a condition can use only sizes and indices"
                                                  : ""));
        else
            value.pieces[0][columnOf(term)] = 1;
        break;
    case Term::Kind::Sum:
        for (const Term& part : term.parts)
            value = added(value, part.inverted ? -1 : 1, evaluate(part, width), part);
        break;
    case Term::Kind::Product:
        value = product(term, width);
        break;
    case Term::Kind::Power:
        value.pieces[0].back() = raised(term, width);
        break;
    case Term::Kind::Call:
        value = call(term, width);
        break;
    case Term::Kind::Remainder:
        value = evaluate(term.parts[0], width);
        if (!isANumber(value))
            fail(term, "a remainder is not linear; write a congruence, as in x + y = 1 (mod 2)");
        if (whole(term.parts[1]).sign() <= 0 || !value.pieces[0].back().isInteger())
            fail(term, "a remainder is of a whole number, to a positive modulus");
        value.pieces[0].back() = value.pieces[0].back().numerator() % whole(term.parts[1]);
        break;
    default:
        fail(term, "expected an expression here; for a range, write x in {1..n}, or x[i] for i in 1..q");
    }
    // Only what a family repeats is charged for; the rest is as long as the file.
    if (values_.size() > sizes_ || value.bend != 0)
        spend(value.pieces.size() * (1 + width / 32), term);
    return value;
}

Envelope Scope::product(const Term& term, std::size_t width) {
    Envelope value = evaluate(term.parts.front(), width);
    for (const Term& part : std::span(term.parts).subspan(1)) {
        Envelope factor = evaluate(part, width);
        if (!isANumber(factor) && !part.inverted)
            std::swap(value, factor);
        if (!isANumber(factor))
            fail(part, "this is not linear: a variable may only be multiplied or divided by a number");
        const Rational& times = factor.pieces[0].back();
        if (part.inverted && times.isZero())
            fail(part, "division by zero");
        value = added(constantEnvelope(0, width), part.inverted ? Rational(1) / times : times, value, part);
    }
    return value;
}

Rational Scope::raised(const Term& term, std::size_t width) {
    const Envelope value = evaluate(term.parts[0], width);
    const Rational exponent = constant(term.parts[1]) * (term.parts[1].inverted ? -1 : 1);
    if (!exponent.isInteger() || abs(exponent) > Integer(digits_))
        fail(term, "an exponent must be a whole number up to " + std::to_string(digits_));
    if (!isANumber(value))
        fail(term, "this is not linear: only a number may be raised to a power");
    const Rational& base = value.pieces[0].back();
    if (exponent.sign() < 0 && base.isZero())
        fail(term, "division by zero");
    const auto times = static_cast<std::size_t>(abs(exponent.numerator()).word());
    checkDigits(term, (digitsOf(base) - 1) * times);
    const Rational result(power(base.numerator(), times), power(base.denominator(), times));
    checkDigits(term, digitsOf(result));
    return exponent.sign() < 0 ? Rational(1) / result : result;
}

Envelope Scope::call(const Term& term, std::size_t width) {
    Envelope result = constantEnvelope(term.name == "!" ? 1 : 0, width);
    if (term.name == "!") {
        if (whole(term.parts[0]).sign() < 0)
            fail(term, "a negative number has no factorial");
        for (Integer k = whole(term.parts[0]); k > 1; k -= 1)
            checkDigits(term, digitsOf(result.pieces[0].back() *= k));
        return result;
    }
    if (term.name == "sum") {
        forEachMember(term.parts[0],
                      [&](const Term& part) { result = added(result, 1, evaluate(part, width), part); });
        return result;
    }
    if (term.name == "distinct")
        fail(term, "distinct(…) is a statement of its own, and has no value");
    result = {{}, term.name == "min" ? -1 : 1};
    forEachMember(term.parts[0], [&](const Term& part) {
        const Envelope value = evaluate(part, width);
        if (value.bend == -result.bend || (term.name == "abs" && value.bend != 0 && !value.isAbsolute()))
            fail(part, mixesBends);
        if (term.name == "abs" && !result.pieces.empty())
            fail(part, "an absolute value is of one expression");
        result.pieces.insert(result.pieces.end(), value.pieces.begin(), value.pieces.end());
        if (term.name == "abs" && value.bend == 0)
            result.pieces.push_back(plus(Affine(width), -1, value.pieces[0]));
        limits_.require(Limit::Constraints, result.pieces.size(), placeOf(part));
    });
    if (result.pieces.empty())
        fail(term, "this family is empty, so it has no greatest or least");
    if (result.pieces.size() == 1 || std::ranges::all_of(result.pieces, isConstant))
        return {{result.bend > 0 ? std::ranges::max(result.pieces) : std::ranges::min(result.pieces)}};
    return result;
}

} // namespace insideout
