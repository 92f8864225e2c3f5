#include "app/language/token_words.h"

#include "app/language/text.h"

namespace insideout {
namespace {

using TokenList = std::vector<MathToken>;

bool endsAValue(const MathToken& token) {
    return token.kind == MathToken::Number || token.kind == MathToken::Name ||
           token.kind == MathToken::Close || token.kind == MathToken::Bar || token.kind == MathToken::Bang;
}

bool beginsAValue(const MathToken& token) {
    constexpr std::array kinds{
        MathToken::Number, MathToken::Name,     MathToken::Open,     MathToken::Bar,    MathToken::Minus,
        MathToken::Plus,   MathToken::Function, MathToken::Rounding, MathToken::BigSum, MathToken::Fraction};
    return std::ranges::count(kinds, token.kind) > 0;
}

/// Each colon belongs to the nearest of these words before it. With none after it, ∀ is `for`.
void readQuantifiers(TokenList& tokens, const IsDeclared& isDeclared) {
    MathToken* last = nullptr;
    for (MathToken& token : tokens) {
        const bool isWord = token.kind == MathToken::Name &&
                            (token.text == "exists" || token.text == "forall") &&
                            !(isDeclared && isDeclared(token.text));
        if (isWord || token.kind == MathToken::Quantifier || token.kind == MathToken::For)
            last = &token;
        else if (token.kind == MathToken::Colon && last)
            std::exchange(last, nullptr)->kind = MathToken::Quantifier;
    }
}

void readParities(TokenList& tokens, const IsDeclared& isDeclared) {
    const auto isWord = [&](std::size_t i, const char* word) {
        return i < tokens.size() && tokens[i].text == word && !(isDeclared && isDeclared(word));
    };
    // An index may be called odd, and then stands after `for` or a comma where it is bound.
    const auto isAnIndex = [&](const MathToken& word) {
        return std::ranges::adjacent_find(tokens, [&](const MathToken& before, const MathToken& own) {
                   return own.text == word.text && !endsAValue(before) && before.kind != MathToken::Not;
               }) != tokens.end();
    };
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const bool hasVerb = isWord(i, "is") || isWord(i, "are");
        const bool denied = hasVerb && isWord(i + 1, "not");
        const std::size_t last = i + (denied ? 2 : hasVerb ? 1 : 0);
        if ((!isWord(last, "even") && !isWord(last, "odd")) ||
            (!hasVerb && (i == 0 || !endsAValue(tokens[i - 1]) || isAnIndex(tokens[i]))))
            continue;
        const MathToken verb{MathToken::Relation, denied ? Comparison::Unequal : Comparison::Equal, "is",
                             tokens[i].offset};
        tokens[last] = {MathToken::Number, Comparison::Equal, isWord(last, "odd") ? "1" : "0",
                        tokens[last].offset};
        const auto first = tokens.begin() + static_cast<std::ptrdiff_t>(i);
        tokens.insert(tokens.erase(first, first + static_cast<std::ptrdiff_t>(last - i)), verb);
    }
}

/// The bars of one stretch between words, commas and brackets.
struct Bars {
    std::vector<std::size_t> places;
    bool hasRelation = false;

    /// Whether this one may mean "divides", and the others then enclose values in pairs.
    bool mayDivide(const TokenList& tokens, std::size_t chosen) const {
        for (std::size_t b = 0; b < places.size(); ++b) {
            const bool opens = b != chosen && (b % 2 == 0) == (b < chosen);
            const bool closes = b != chosen && !opens;
            if ((!opens && (places[b] == 0 || !endsAValue(tokens[places[b] - 1]))) ||
                (!closes && !beginsAValue(tokens[places[b] + 1])))
                return false;
        }
        return true;
    }

    /// Beside a relation, or in an even number, all are those of absolute values.
    void settle(TokenList& tokens, const Phrase& phrase, std::size_t first, std::size_t end) const {
        std::vector<std::size_t> dividing;
        for (std::size_t b = 0; !hasRelation && places.size() % 2 == 1 && b < places.size(); b += 2)
            if (mayDivide(tokens, b))
                dividing.push_back(places[b]);
        if (dividing.size() > 1) {
            const std::u32string text = toCodePoints(phrase.text);
            const auto between = [&](std::size_t from, std::size_t to) {
                const std::string part =
                    toUtf8(text.substr(tokens[from].offset, tokens[to].offset - tokens[from].offset));
                return "(" + part.substr(0, part.find_last_not_of(' ') + 1) + ")";
            };
            const auto reading = [&](std::size_t bar) {
                return between(first, bar) + " divides " + between(bar + 1, end);
            };
            throw Error("this could mean " + reading(dividing[0]) + " or " + reading(dividing[1]) +
                            "; write abs(…) for an absolute value",
                        phrase.placeOf(tokens[dividing[0]].offset));
        }
        if (!dividing.empty())
            tokens[dividing[0]] = {MathToken::Relation, Comparison::Equal, "|", tokens[dividing[0]].offset};
    }
};

void readDivisions(TokenList& tokens, const Phrase& phrase) {
    constexpr std::array parting{MathToken::Comma, MathToken::And,     MathToken::Or,    MathToken::Not,
                                 MathToken::If,    MathToken::Then,    MathToken::Else,  MathToken::For,
                                 MathToken::Colon, MathToken::Implies, MathToken::Close, MathToken::End};
    // For each open bracket, its stretch so far and where that began.
    std::vector<std::pair<Bars, std::size_t>> open(1);
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        auto& [bars, first] = open.back();
        bars.hasRelation = bars.hasRelation || tokens[i].kind == MathToken::Relation;
        if (tokens[i].kind == MathToken::Bar)
            bars.places.push_back(i);
        if (std::ranges::count(parting, tokens[i].kind) > 0)
            std::exchange(bars, {}).settle(tokens, phrase, std::exchange(first, i + 1), i);
        if (tokens[i].depthStep() > 0)
            open.emplace_back(Bars(), i + 1);
        else if (tokens[i].depthStep() < 0 && open.size() > 1)
            open.pop_back();
    }
}

} // namespace

void readWordsInContext(std::vector<MathToken>& tokens, const Phrase& phrase, const IsDeclared& isDeclared) {
    readQuantifiers(tokens, isDeclared);
    readParities(tokens, isDeclared);
    readDivisions(tokens, phrase);
}

} // namespace insideout
