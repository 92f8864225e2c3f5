#include "app/language/expressions.h"

#include "app/language/text.h"
#include "app/language/tokenizer.h"

#include <algorithm>

namespace insideout {
namespace {

/// Evaluates a term to `size` coefficients, of which the last is the constant.
struct AffineEvaluator {
    const Phrase& phrase;
    const Limits& limits;
    std::size_t size;
    std::size_t digits;
    std::function<std::size_t(const Term&)> indexOf;

    static bool isConstant(const Expression& value) {
        return std::all_of(value.begin(), value.end() - 1, std::mem_fn(&Rational::isZero));
    }

    [[noreturn]] void fail(const Term& term, const std::string& message) const {
        throw Error(message, phrase.placeOf(term.offset));
    }

    void checkSize(const Term& term, std::size_t found) const {
        if (found > digits)
            fail(term, "past the limit 'digits': this makes a number of more than " + std::to_string(digits) +
                           " digits");
    }

    Expression operator()(const Term& term) const {
        Expression value(size);
        if (term.kind == Term::Kind::Number)
            value.back() = term.number;
        else if (term.kind == Term::Kind::Name)
            value[indexOf(term)] = 1;
        else if (term.kind == Term::Kind::Power)
            value.back() = raised(term);
        else if (term.kind == Term::Kind::Product)
            value = product(term);
        else
            for (const Term& part : term.parts)
                add(value, part);
        return value;
    }

    void add(Expression& sum, const Term& part) const {
        const Expression value = (*this)(part);
        for (std::size_t i = 0; i < size; ++i)
            if (!value[i].isZero())
                checkSize(part, digitsOf(sum[i] += part.inverted ? -value[i] : value[i]));
    }

    Expression product(const Term& term) const {
        Expression value = (*this)(term.parts.front());
        for (const Term& part : std::span(term.parts).subspan(1)) {
            Expression factor = (*this)(part);
            if (!isConstant(factor) && !part.inverted)
                std::swap(value, factor);
            if (!isConstant(factor))
                fail(part, "this is not linear: a variable may only be multiplied or divided by a number");
            if (part.inverted && factor.back().isZero())
                fail(part, "division by zero");
            for (Rational& entry : value)
                if (!entry.isZero())
                    checkSize(part, digitsOf(entry = part.inverted ? entry / factor.back()
                                                                   : entry * factor.back()));
        }
        return value;
    }

    Rational raised(const Term& term) const {
        const Expression base = (*this)(term.parts[0]);
        const std::int64_t exponent = exponentOf(term, phrase, digits);
        if (!isConstant(base))
            fail(term, "this is not linear: only a number may be raised to a power");
        if (exponent < 0 && base.back().isZero())
            fail(term, "division by zero");
        const auto times = static_cast<std::size_t>(std::abs(exponent));
        checkSize(term, (digitsOf(base.back()) - 1) * times);
        const Rational value(power(base.back().numerator(), times), power(base.back().denominator(), times));
        checkSize(term, digitsOf(value));
        return exponent < 0 ? Rational(1) / value : value;
    }
};

Rational constantOf(const Phrase& phrase, const Limits& limits, std::size_t digits) {
    const auto noNames = [&](const Term& term) -> std::size_t {
        throw Error("expected a number, not " + quotedExcerpt(term.name), phrase.placeOf(term.offset));
    };
    return AffineEvaluator{phrase, limits, 1, digits, noNames}(parseTerm(phrase, limits)).back();
}

std::vector<Rational> difference(std::vector<Rational> a, const std::vector<Rational>& b) {
    for (std::size_t i = 0; i < a.size(); ++i)
        a[i] -= b[i];
    return a;
}

} // namespace

LinearReader::LinearReader(const std::vector<Phrase>& variables, const Limits& limits) : limits_(limits) {
    for (const Phrase& variable : variables) {
        const Place place = variable.placeOf(0);
        limits.require(Limit::Variables, names_.size() + 1, place);
        const std::vector<MathToken> tokens = tokenize(variable);
        if (tokens.size() != 2 || tokens[0].kind != MathToken::Name || tokens[0].text != variable.text)
            throw Error(quotedExcerpt(variable.text) +
                            " cannot be a variable; use a letter, then letters, digits or _",
                        place);
        if (nameKey(variable.text) == "t")
            throw Error("t is the dilation, so it cannot be a variable; leave it out of this list", place);
        if (!indices_.try_emplace(nameKey(variable.text), names_.size()).second)
            throw Error("the variable " + quotedExcerpt(variable.text) +
                            " is listed twice; x1, x_1 and x₁ are one name",
                        place);
        names_.push_back(variable.text);
    }
    indices_["t"] = names_.size();
}

LinearReader::Affine LinearReader::evaluate(const Term& term, const Phrase& phrase) const {
    const auto indexOf = [&](const Term& name) {
        const auto found = indices_.find(nameKey(name.name));
        if (found == indices_.end())
            throw Error("unknown variable " + quotedExcerpt(name.name) + suggestion(name.name, names_),
                        phrase.placeOf(name.offset));
        return found->second;
    };
    return AffineEvaluator{phrase, limits_, names_.size() + 2, limits_[Limit::Digits], indexOf}(term);
}

Expression LinearReader::homogeneous(Affine affine, Place place) {
    const Rational constant = affine.back();
    affine.pop_back();
    usesT_ = usesT_ || !affine.back().isZero();
    if (!constant.isZero() && !constantAt_)
        constantAt_ = place;
    if (usesT_ && constantAt_)
        throw Error(
            "a file with both t and a nonzero constant is no dilation of one polytope; write 0 < x in "
            "place of 1 <= x, or t in place of 1",
            *constantAt_);
    affine.back() += constant;
    return affine;
}

std::vector<LinearReader::Relation> LinearReader::relations(const Phrase& phrase) {
    const Chain chain = parseChain(phrase, limits_);
    Affine left = evaluate(chain.sides[0], phrase);
    if (chain.comparisons.empty())
        throw Error("this is an expression, not a relation; add =, <, <=, >, >= or != and a right side",
                    phrase.placeOf(0));
    std::vector<Relation> list;
    for (std::size_t i = 0; i < chain.comparisons.size(); ++i) {
        Affine right = evaluate(chain.sides[i + 1], phrase);
        const Place place = phrase.placeOf(chain.sides[i].offset);
        limits_.require(Limit::Constraints, i, place);
        list.push_back({{primitive(homogeneous(difference(left, right), place))}, chain.comparisons[i]});
        left = std::move(right);
    }
    return list;
}

Expression LinearReader::expression(const Phrase& phrase) {
    return homogeneous(evaluate(parseTerm(phrase, limits_), phrase), phrase.placeOf(0));
}

std::vector<Form> LinearReader::differences(const std::vector<Phrase>& phrases) {
    std::vector<Affine> values;
    for (const Phrase& phrase : phrases) {
        limits_.require(Limit::Planes, values.size() * (values.size() + 1) / 2, phrase.placeOf(0));
        values.push_back(evaluate(parseTerm(phrase, limits_), phrase));
    }
    std::vector<Form> forms;
    for (std::size_t a = 0; a < values.size(); ++a)
        for (std::size_t b = a + 1; b < values.size(); ++b)
            forms.push_back(
                {primitive(homogeneous(difference(values[a], values[b]), phrases[b].placeOf(0)))});
    return forms;
}

std::pair<Rational, Rational> readAffineInT(const Phrase& phrase, const Limits& limits) {
    const auto onlyT = [&](const Term& term) -> std::size_t {
        if (term.name != "t")
            throw Error("expected a number or t, not " + quotedExcerpt(term.name),
                        phrase.placeOf(term.offset));
        return 0;
    };
    const Expression value =
        AffineEvaluator{phrase, limits, 2, limits[Limit::Digits], onlyT}(parseTerm(phrase, limits));
    return {value[0], value[1]};
}

Rational readConstant(const Phrase& phrase, const Limits& limits) {
    return constantOf(phrase, limits, limits[Limit::Digits]);
}

Integer readWholeNumber(const std::string& text, std::size_t digits) {
    const Limits limits;
    const std::optional<Rational> plain = readNumber(text, limits, {});
    const Rational value = plain ? *plain : constantOf({text}, limits, digits);
    if (!value.isInteger() || value.sign() < 0)
        throw Error(quotedExcerpt(text) + " is not a whole number from 0 up");
    return value.numerator();
}

} // namespace insideout
