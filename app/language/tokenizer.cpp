#include "app/language/tokenizer.h"

#include "app/language/text.h"

#include <algorithm>

namespace insideout {
namespace {

struct Spelling {
    /// Separated by spaces.
    std::u32string_view words;
    MathToken::Kind kind;
    Comparison comparison = Comparison::Equal;
};

/// Where one symbol begins another, the longer stands first.
constexpr Spelling spellings[] = {
    {U"<= =< ≤ ⩽ ≦ \\le \\leq \\leqslant", MathToken::Relation, Comparison::AtMost},
    {U">= ≥ ⩾ ≧ \\ge \\geq \\geqslant", MathToken::Relation, Comparison::AtLeast},
    {U"!= <> /= ≠ \\ne \\neq", MathToken::Relation, Comparison::Unequal},
    {U"< \\lt", MathToken::Relation, Comparison::Less},
    {U"> \\gt", MathToken::Relation, Comparison::Greater},
    {U"== =", MathToken::Relation, Comparison::Equal},
    {U"+", MathToken::Plus},
    {U"- − – ‐ ‑", MathToken::Minus},
    {U"^ **", MathToken::Caret},
    {U"* · × ⋅ ∗ \\cdot \\times", MathToken::Times},
    {U"/ ÷ ⁄ ∕", MathToken::Over},
    {U"( [ {", MathToken::Open},
    {U") ] }", MathToken::Close},
    {U"\\frac \\tfrac \\dfrac", MathToken::Fraction},
    {U"$ \\, \\; \\! \\left \\right \\quad \t \n \u00A0 \u2009 \u202F \u200B \uFEFF", MathToken::Blank}};

constexpr std::u32string_view superscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
constexpr std::u32string_view vulgarFractions = U"½⅓⅔¼¾";
constexpr std::string_view vulgarValues[] = {"1/2", "1/3", "2/3", "1/4", "3/4"};

bool isDigit(char32_t c) {
    return c >= U'0' && c <= U'9';
}

bool isAsciiLetter(char32_t c) {
    return (c >= U'a' && c <= U'z') || (c >= U'A' && c <= U'Z');
}

bool isLetter(char32_t c) {
    return isAsciiLetter(c) || c == U'µ' || (c >= 0xC0 && c < 0x2000 && c != U'×' && c != U'÷') ||
           c == U'ℓ' || (c >= 0x3040 && c < 0xD800);
}

/// The spelling that the text begins with, and its length.
std::pair<const Spelling*, std::size_t> symbolAt(std::u32string_view text) {
    for (const Spelling& spelling : spellings) {
        for (std::u32string_view rest = spelling.words; !rest.empty();) {
            const std::u32string_view word = rest.substr(0, rest.find(U' '));
            const bool goesOn =
                isAsciiLetter(word.back()) && text.size() > word.size() && isAsciiLetter(text[word.size()]);
            if (text.starts_with(word) && !goesOn)
                return {&spelling, word.size()};
            rest.remove_prefix(std::min(word.size() + 1, rest.size()));
        }
    }
    return {nullptr, 0};
}

std::size_t nameLength(std::u32string_view text) {
    std::size_t end = 1;
    while (end < text.size()) {
        const char32_t c = text[end];
        if (c == U'[' || (c == U'{' && text[end - 1] == U'_')) {
            const std::size_t close =
                text.find_first_not_of(U"0123456789,abcdefghijklmnopqrstuvwxyz", end + 1);
            if (close == std::u32string_view::npos || text[close] != c + 2 ||
                (c == U'[' && !isDigit(text[end + 1])))
                break;
            end = close;
        } else if (!isLetter(c) && !isDigit(c) && (c < U'₀' || c > U'₉') &&
                   std::u32string_view(U"_'′’").find(c) == std::u32string_view::npos) {
            break;
        }
        ++end;
    }
    return end;
}

[[noreturn]] void refuse(std::u32string_view text, Place place) {
    if (text[0] == U',' || text[0] == U';')
        throw Error("write each relation as a string of its own, and decimals with a point", place);
    if (text[0] == U'\\')
        throw Error("unknown command " + quotedExcerpt(toUtf8(text.substr(0, nameLength(text)))) +
                        "; \\le, \\ge, \\ne, \\frac, \\cdot and Greek letters are understood",
                    place);
    throw Error(quotedExcerpt(toUtf8(text.substr(0, 1))) + " has no meaning in a linear relation", place);
}

} // namespace

bool isLatexCommand(std::string_view word) {
    return greekLetter(word) != 0 || symbolAt(U"\\" + toCodePoints(word)).second == word.size() + 1;
}

std::vector<MathToken> tokenize(const Phrase& phrase) {
    const std::u32string whole = toCodePoints(phrase.text);
    std::vector<MathToken> tokens;
    for (std::size_t at = 0; at < whole.size();) {
        const std::u32string_view text = std::u32string_view(whole).substr(at);
        const auto add = [&](MathToken::Kind kind, std::string spelt) {
            tokens.push_back({kind, Comparison::Equal, std::move(spelt), at});
        };
        const auto run = [&](std::u32string_view of) {
            return std::min(text.find_first_not_of(of), text.size());
        };
        std::size_t length = 1;
        if (isDigit(text[0]) || text[0] == U'.') {
            length = run(U"0123456789.");
            add(MathToken::Number, toUtf8(text.substr(0, length)));
        } else if (const std::size_t vulgar = vulgarFractions.find(text[0]);
                   vulgar != std::u32string_view::npos) {
            add(MathToken::Number, std::string(vulgarValues[vulgar]));
        } else if (run(superscripts) > 0) {
            length = run(superscripts);
            add(MathToken::Caret, "^");
            add(MathToken::Number, "");
            for (const char32_t digit : text.substr(0, length))
                tokens.back().text += std::to_string(superscripts.find(digit));
        } else if (isLetter(text[0])) {
            length = nameLength(text);
            add(MathToken::Name, toUtf8(text.substr(0, length)));
        } else if (const auto [spelling, size] = symbolAt(text); spelling) {
            length = size;
            if (spelling->kind != MathToken::Blank)
                tokens.push_back({spelling->kind, spelling->comparison, toUtf8(text.substr(0, size)), at});
        } else if (text[0] == U'\\') {
            length = nameLength(text);
            const auto wordEnd = std::find_if_not(text.begin() + 1, text.end(), isAsciiLetter);
            if (greekLetter(toUtf8({text.begin() + 1, wordEnd})) == 0)
                refuse(text, phrase.placeOf(at));
            add(MathToken::Name, toUtf8(text.substr(0, length)));
        } else if (text[0] != U' ') {
            refuse(text, phrase.placeOf(at));
        }
        at += length;
    }
    tokens.push_back({MathToken::End, Comparison::Equal, "", whole.size()});
    return tokens;
}

} // namespace insideout
