#include "app/language/syntax.h"

#include "app/language/text.h"
#include "app/language/tokenizer.h"

namespace insideout {
namespace {

using Token = MathToken;

class Parser {
public:
    Parser(const Phrase& phrase, const Limits& limits)
        : phrase_(phrase), limits_(limits), tokens_(tokenize(phrase)) {}

    Chain chain() {
        Chain result{{sum()}, {}};
        while (peek().kind == Token::Relation) {
            result.comparisons.push_back(take().comparison);
            result.sides.push_back(sum());
        }
        if (peek().kind != Token::End)
            fail(peek().kind == Token::Close
                     ? "this bracket closes nothing"
                     : "expected +, − or a relation before " + quotedExcerpt(peek().text));
        return result;
    }

private:
    const Token& peek() const { return tokens_[next_]; }
    const Token& take() { return tokens_[next_++]; }
    [[noreturn]] void fail(const std::string& message) const {
        throw Error(message, phrase_.placeOf(peek().offset));
    }
    Term group(Term::Kind kind) const { return {kind, false, peek().offset, {}, {}, {}}; }

    bool signs() {
        bool negative = false;
        while (peek().kind == Token::Plus || peek().kind == Token::Minus)
            negative ^= take().kind == Token::Minus;
        return negative;
    }

    Term sum() {
        Term result = group(Term::Kind::Sum);
        do {
            const bool negative = signs();
            result.parts.push_back(product());
            result.parts.back().inverted = negative;
        } while (peek().kind == Token::Plus || peek().kind == Token::Minus);
        return result;
    }

    Term product() {
        Term result = group(Term::Kind::Product);
        result.parts.push_back(power());
        for (bool dividing = false;;) {
            const Token::Kind kind = peek().kind;
            if (kind == Token::Times || kind == Token::Over) {
                dividing = take().kind == Token::Over;
                if (signs())
                    result.parts.push_back({Term::Kind::Number, false, peek().offset, -1, {}, {}});
            } else if (kind != Token::Name && kind != Token::Open && kind != Token::Fraction) {
                return result;
            } else if (kind == Token::Fraction && tokens_[next_ - 1].kind == Token::Number) {
                fail("a number before a fraction could mean a sum or a product; write + or *");
            } else if (result.parts.back().kind == Term::Kind::Number) {
                // 1/2x is x/2, as in a linear form; 1/(1−x)(1−x²) divides by both, as in a series.
                dividing = false;
            }
            result.parts.push_back(power());
            result.parts.back().inverted = dividing;
        }
    }

    Term power() {
        Term base = atom();
        if (peek().kind != Token::Caret)
            return base;
        Term result = group(Term::Kind::Power);
        take();
        result.parts.push_back(std::move(base));
        const bool negative = signs();
        result.parts.push_back(atom());
        result.parts.back().inverted = negative;
        return result;
    }

    Term atom() {
        Term result = group(Term::Kind::Number);
        limits_.require(Limit::Nesting, depth_);
        switch (peek().kind) {
        case Token::Number:
            if (const auto number = readNumber(peek().text, limits_, phrase_.placeOf(result.offset)))
                result.number = *number;
            else
                fail(quotedExcerpt(peek().text) + " is not a number");
            take();
            return result;
        case Token::Name:
            result.kind = Term::Kind::Name;
            result.name = take().text;
            return result;
        case Token::Open:
            return bracketed();
        case Token::Fraction:
            take();
            result.kind = Term::Kind::Product;
            result.parts.push_back(bracketed());
            result.parts.push_back(bracketed());
            result.parts.back().inverted = true;
            return result;
        case Token::End:
            fail("expected a number or a variable at the end");
        default:
            fail("expected a number or a variable before " + quotedExcerpt(peek().text));
        }
    }

    Term bracketed() {
        if (peek().kind != Token::Open)
            fail("expected a brace, as in \\frac{1}{2}");
        if (++depth_ > limits_[Limit::Nesting])
            limits_.refuse(Limit::Nesting, phrase_.placeOf(peek().offset));
        const std::string& opening = take().text;
        const std::string closing = opening == "(" ? ")" : opening == "[" ? "]" : "}";
        Term inside = sum();
        if (peek().text != closing)
            fail("expected '" + closing + "' to close the bracket");
        take();
        --depth_;
        return inside;
    }

    const Phrase& phrase_;
    const Limits& limits_;
    std::vector<Token> tokens_;
    std::size_t next_ = 0;
    std::size_t depth_ = 0;
};

} // namespace

Chain parseChain(const Phrase& phrase, const Limits& limits) {
    return Parser(phrase, limits).chain();
}

Term parseTerm(const Phrase& phrase, const Limits& limits) {
    Chain chain = parseChain(phrase, limits);
    if (chain.sides.size() > 1)
        throw Error("expected an expression here, not a relation", phrase.placeOf(chain.sides[1].offset));
    return std::move(chain.sides.front());
}

std::size_t digitsOf(const Rational& value) {
    const bool small = value.numerator().isWord() && value.denominator().isWord();
    return small ? 1 : std::max(value.numerator().text().size(), value.denominator().text().size());
}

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

std::string nameKey(const std::string& name) {
    std::u32string key;
    for (const char32_t c : toCodePoints(name)) {
        if (c >= U'₀' && c <= U'₉')
            key.push_back(U'0' + (c - U'₀'));
        else if (c == U'′' || c == U'’')
            key.push_back(U'\'');
        else if (c == U'_' && !key.empty() && key.back() >= U'0' && key.back() <= U'9')
            key.push_back(U',');
        else if (const std::string_view spelt = greekName(c); !spelt.empty())
            key.push_back(greekLetter(spelt));
        else if (std::u32string_view(U"\\_{}[]").find(c) == std::u32string_view::npos)
            key.push_back(c);
    }
    const std::size_t letters = std::min(key.find_first_of(U"0123456789'"), key.size());
    if (const char32_t letter = greekLetter(toUtf8(key.substr(0, letters))))
        key.replace(0, letters, 1, letter);
    return toUtf8(key);
}

std::optional<Rational> readNumber(const std::string& text, const Limits& limits, Place place) {
    if (text.find_first_not_of("0123456789+-./eE") != std::string::npos)
        return std::nullopt;
    if (const std::size_t slash = text.find('/'); slash != std::string::npos) {
        limits.require(Limit::Digits, std::max(slash, text.size() - slash - 1), place);
        const auto above = Integer::parse(text.substr(0, slash));
        const auto below = Integer::parse(text.substr(slash + 1));
        return above && below && !below->isZero() ? std::optional(Rational(*above, *below)) : std::nullopt;
    }
    limits.require(Limit::Digits, text.size(), place);
    const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
    std::string digits = text.substr(0, mark);
    std::optional<Integer> exponent = mark < text.size() ? Integer::parse(text.substr(mark + 1)) : Integer();
    if (const std::size_t point = digits.find('.'); exponent && point != std::string::npos) {
        if (digits.find_first_of("+-", point) != std::string::npos)
            return std::nullopt;
        digits.erase(point, 1);
        *exponent -= Integer(digits.size() - point);
    }
    const auto mantissa = Integer::parse(digits);
    if (!mantissa || !exponent)
        return std::nullopt;
    if (abs(*exponent) > Integer(limits[Limit::Digits]))
        limits.refuse(Limit::Digits, place);
    const Integer scale = power(10, static_cast<std::size_t>(abs(*exponent).word()));
    return exponent->sign() < 0 ? Rational(*mantissa, scale) : Rational(*mantissa * scale);
}

} // namespace insideout
