// Names and numbers, however they are spelt.
#include "app/language/syntax.h"

#include "app/language/text.h"

namespace insideout {

std::size_t digitsOf(const Rational& value) {
    const bool small = value.numerator().isWord() && value.denominator().isWord();
    return small ? 1 : std::max(value.numerator().text().size(), value.denominator().text().size());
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
    const Integer scale = power(10, limits.checked(Limit::Digits, abs(*exponent), place));
    return exponent->sign() < 0 ? Rational(*mantissa, scale) : Rational(*mantissa * scale);
}

} // namespace insideout
