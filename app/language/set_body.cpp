#include "app/language/set_body.h"

#include "app/language/text.h"

#include <algorithm>
#include <set>

namespace insideout {
namespace {

using Tokens = std::span<const MathToken>;

int depthStep(const MathToken& token) {
    return token.kind == MathToken::Open || token.kind == MathToken::Rounding ? 1
           : token.kind == MathToken::Close                                   ? -1
                                                                              : 0;
}

/// What stands between the tokens of these kinds, outside all brackets. Precondition: a token follows.
std::vector<Tokens> cutAt(Tokens tokens, std::initializer_list<MathToken::Kind> kinds) {
    std::vector<Tokens> pieces;
    std::size_t start = 0;
    int depth = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        depth += depthStep(tokens[i]);
        if (depth == 0 && std::ranges::count(kinds, tokens[i].kind) > 0) {
            pieces.push_back(tokens.subspan(start, i - start));
            start = i + 1;
        }
    }
    pieces.push_back(tokens.subspan(start));
    return pieces;
}

const MathToken& tokenAfter(Tokens piece) {
    return piece.data()[piece.size()];
}

bool statesSomething(Tokens piece) {
    const bool counts = !piece.empty() && piece.front().text == "count";
    return cutAt(piece, {MathToken::Relation, MathToken::Not}).size() > 1 ||
           (!counts && std::ranges::any_of(piece, [](const MathToken& token) {
               return token.kind == MathToken::Relation ||
                      (token.kind == MathToken::Function && token.text == "distinct");
           }));
}

/// The end of a chain that faces a comma: its outer side, the sign, and the side beyond that.
struct ChainEnd {
    Tokens outer;
    Tokens inner;
    /// 1 for < and <=, −1 for > and >=, and else 0.
    int direction = 0;
};

ChainEnd endOf(Tokens piece, bool last) {
    const std::vector<Tokens> chains = cutAt(piece, {MathToken::And, MathToken::Or, MathToken::If,
                                                     MathToken::Then, MathToken::Else, MathToken::For});
    const std::vector<Tokens> sides = cutAt(last ? chains.back() : chains.front(), {MathToken::Relation});
    if (sides.size() < 2)
        return {};
    const std::size_t left = last ? sides.size() - 2 : 0;
    const Comparison sign = tokenAfter(sides[left]).comparison;
    return {sides[last ? left + 1 : left], sides[last ? left : left + 1],
            sign < Comparison::Equal                                     ? 1
            : sign == Comparison::AtLeast || sign == Comparison::Greater ? -1
                                                                         : 0};
}

enum class Owner { Both, Left, Right, Unclear };

/// To which of two relations the expressions between them belong.
Owner ownerBetween(Tokens left, Tokens between, Tokens right, const IsVariable& isVariable) {
    const auto varies = [&](Tokens side) { return std::ranges::any_of(side, isVariable); };
    const auto isBare = [&](Tokens side) {
        return !side.empty() && isVariable(side[0]) &&
               (side.size() == 1 ||
                (side[1].kind == MathToken::Underscore && side.back().kind == MathToken::Close &&
                 cutAt(side, {MathToken::Plus, MathToken::Minus}).size() == 1));
    };
    const ChainEnd before = endOf(left, true);
    const ChainEnd after = endOf(right, false);
    const bool boundBefore = isBare(before.outer) && !varies(before.inner);
    const bool boundAfter = isBare(after.outer) && !varies(after.inner);
    const bool repeats = std::search(after.inner.begin(), after.inner.end(), before.outer.begin(),
                                     before.outer.end(), [](const MathToken& a, const MathToken& b) {
                                         return a.text == b.text;
                                     }) != after.inner.end();
    if (boundBefore && isBare(after.outer) && before.direction * after.direction == 1 && !repeats)
        return Owner::Both;
    if (between.empty())
        return Owner::Left;
    if (boundBefore != boundAfter)
        return boundBefore ? Owner::Left : Owner::Right;
    if (varies(before.outer) != varies(after.outer))
        return varies(before.outer) ? Owner::Left : Owner::Right;
    return Owner::Unclear;
}

} // namespace

std::vector<std::size_t> partingCommas(const Phrase& body, Tokens tokens, const IsVariable& isVariable) {
    std::vector<std::size_t> commas;
    std::optional<Tokens> left;
    bool inClauses = false;
    for (const Tokens piece : cutAt(tokens.first(tokens.size() - 1), {MathToken::Comma})) {
        if (inClauses && std::ranges::none_of(piece, isVariable)) {
            left = piece;
            continue;
        }
        if (!statesSomething(cutAt(piece, {MathToken::For}).front()))
            continue;
        if (left) {
            const MathToken& first = tokenAfter(*left);
            const MathToken& last = *(piece.data() - 1);
            const Owner owner =
                inClauses ? Owner::Right : ownerBetween(*left, {&first, &last}, piece, isVariable);
            if (owner == Owner::Unclear)
                throw Error("this list could belong to the relation before it or the one after; part the two "
                            "by 'and'",
                            body.placeOf(first.offset));
            if (owner != Owner::Both)
                commas.push_back((owner == Owner::Left ? last : first).offset);
        }
        left = piece;
        inClauses = cutAt(piece, {MathToken::For}).size() > 1;
    }
    return commas;
}

std::vector<MathToken> freeLetters(Tokens tokens, const IsDeclared& isDeclared) {
    std::set<std::string> taken;
    // For each open bracket, whether the names in it are indices.
    std::vector<char> indices{0};
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const MathToken& token = tokens[i];
        if (depthStep(token) > 0)
            indices.push_back(i > 0 && tokens[i - 1].kind == MathToken::Underscore ? '\1' : indices.back());
        else if (depthStep(token) < 0 && indices.size() > 1)
            indices.pop_back();
        else if (token.kind == MathToken::For)
            indices.back() = 1;
        else if (token.kind == MathToken::Name && indices.back() != 0)
            taken.insert(nameKey(token.text));
    }
    std::vector<MathToken> letters;
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
        const std::string& name = tokens[i].text;
        if (tokens[i].kind == MathToken::Name && tokens[i + 1].kind != MathToken::Underscore &&
            (toCodePoints(name).size() == 1 || greekLetter(replaced(name, "\\", "")) != 0) &&
            !isDeclared(name) && taken.insert(nameKey(name)).second)
            letters.push_back(tokens[i]);
    }
    return letters;
}

} // namespace insideout
