#include "app/language/set_body.h"

#include "app/language/text.h"

#include <set>

namespace insideout {
namespace {

using Tokens = std::span<const MathToken>;

/// What stands between the tokens of these kinds, outside all brackets. Precondition: a token follows.
std::vector<Tokens> cutAt(Tokens tokens, std::initializer_list<MathToken::Kind> kinds) {
    std::vector<Tokens> runs;
    std::size_t start = 0;
    int depth = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        depth += tokens[i].depthStep();
        // A quantifier takes all that follows, unless that has a bracket of its own.
        if (depth == 0 && tokens[i].kind == MathToken::Quantifier &&
            std::ranges::count(kinds, MathToken::Comma) > 0 &&
            cutAt(cutAt(tokens.subspan(i + 1), {MathToken::Quantifier}).front(), {MathToken::Colon}).size() >
                1)
            break;
        if (depth == 0 && std::ranges::count(kinds, tokens[i].kind) > 0) {
            runs.push_back(tokens.subspan(start, i - start));
            start = i + 1;
        }
    }
    runs.push_back(tokens.subspan(start));
    return runs;
}

const MathToken& tokenAfter(Tokens run) {
    return run.data()[run.size()];
}

bool statesSomething(Tokens run, const IsVariable& isVariable) {
    const bool counts = !run.empty() && run.front().text == "count";
    return cutAt(run, {MathToken::Relation, MathToken::Not}).size() > 1 ||
           (!counts && std::ranges::any_of(run, [&](const MathToken& token) {
               return token.kind == MathToken::Relation || token.kind == MathToken::Quantifier ||
                      (truthOf(token.text) && !isVariable(token)) ||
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

ChainEnd endOf(Tokens run, bool last) {
    const std::vector<Tokens> chains =
        cutAt(run, {MathToken::And, MathToken::Or, MathToken::If, MathToken::Then, MathToken::Else,
                    MathToken::Implies, MathToken::For, MathToken::Quantifier});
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

std::string stretchOf(const std::u32string& text, std::size_t from, std::size_t to) {
    return toUtf8(text.substr(from, text.find_last_not_of(U" \t;", to - 1) + 1 - from));
}

enum class Owner { Both, Left, Right, Unclear };

struct Ownership {
    Owner owner;
    /// The other reading is likely too.
    bool doubtful = false;
};

/// To which of two relations the expressions between them belong.
Ownership ownerBetween(Tokens left, Tokens between, Tokens right, const IsVariable& isVariable) {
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
        return {Owner::Both};
    // Between two bounds, as in 0 <= x, x + y <= n, a string would have one list.
    const bool doubtful = before.direction * after.direction == 1 && !varies(before.inner) &&
                          !varies(after.inner) && varies(before.outer) && varies(after.outer);
    if (between.empty())
        return {Owner::Left, doubtful};
    if (doubtful && (boundBefore == boundAfter ||
                     !std::ranges::all_of(cutAt(between.subspan(1), {MathToken::Comma}), isBare)))
        return {Owner::Both, true};
    if (boundBefore != boundAfter)
        return {boundBefore ? Owner::Left : Owner::Right, doubtful};
    if (varies(before.outer) != varies(after.outer))
        return {varies(before.outer) ? Owner::Left : Owner::Right};
    return {Owner::Unclear};
}

} // namespace

Partings partingsIn(Tokens tokens, const Phrase& phrase, const IsVariable& isVariable) {
    const auto textOf = std::bind_front(stretchOf, toCodePoints(phrase.text));
    Partings partings;
    std::optional<Tokens> left;
    bool inClauses = false;
    for (const Tokens run : cutAt(tokens, {MathToken::Comma})) {
        if (inClauses && std::ranges::none_of(run, isVariable)) {
            left = run;
            continue;
        }
        if (!statesSomething(cutAt(run, {MathToken::For}).front(), isVariable))
            continue;
        if (left) {
            const MathToken& first = tokenAfter(*left);
            const MathToken& last = *(run.data() - 1);
            const auto [owner, doubtful] =
                inClauses ? Ownership{Owner::Right} : ownerBetween(*left, {&first, &last}, run, isVariable);
            if (owner == Owner::Unclear)
                throw Error("this list could belong to the relation before it or the one after; part the two "
                            "by 'and'",
                            phrase.placeOf(first.offset));
            const MathToken& comma = owner == Owner::Left ? last : first;
            const std::size_t next = (&comma + 1)->offset;
            std::string& warning = partings.emplace_back(owner == Owner::Both ? nullptr : &comma, "").second;
            if (doubtful) {
                const std::size_t from = endOf(*left, true).inner.data()->offset;
                const std::size_t to = tokenAfter(endOf(run, false).inner).offset;
                warning = owner == Owner::Both
                              ? "every member of the list in '" + textOf(from, to) +
                                    "' obeys both bounds; to part two relations, write 'and'"
                              : "this is read as '" + textOf(from, comma.offset) + " and " +
                                    textOf(next, to) + "'; write that, or give each member both bounds";
            }
        }
        left = run;
        inClauses = cutAt(run, {MathToken::For}).size() > 1;
    }
    return partings;
}

std::vector<Phrase> relationsIn(const Phrase& body, const IsDeclared& isDeclared,
                                const IsVariable& isVariable) {
    const std::vector<MathToken> tokens = tokenize(body, isDeclared);
    const std::u32string text = toCodePoints(body.text);
    Partings partings = partingsIn(Tokens(tokens).first(tokens.size() - 1), body, isVariable);
    partings.emplace_back(&tokens.back(), "");
    std::vector<Phrase> relations;
    std::size_t start = 0;
    std::string warnings;
    for (const auto& [comma, warning] : partings) {
        warnings += (warnings.empty() || warning.empty() ? "" : "; ") + warning;
        if (!comma)
            continue;
        relations.push_back({stretchOf(text, start, comma->offset),
                             [placeOf = body.placeOf, start](std::size_t at) { return placeOf(start + at); },
                             false, std::exchange(warnings, "")});
        start = std::min(comma + 1, &tokens.back())->offset;
    }
    return relations;
}

std::vector<MathToken> freeLetters(Tokens tokens, const IsDeclared& isDeclared) {
    std::set<std::string> taken;
    // For each open bracket, whether the names in it are indices.
    std::vector<char> indices{0};
    bool areBinders = false;
    bool isGuarded = false;
    std::size_t binderDepth = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const MathToken& token = tokens[i];
        areBinders = token.kind == MathToken::Quantifier || (areBinders && token.kind != MathToken::Colon);
        const bool isBound =
            areBinders && token.kind == MathToken::Name && indices.size() <= binderDepth + 1 &&
            (tokens[i - 1].kind == MathToken::Quantifier || tokens[i - 1].kind == MathToken::Comma ||
             (tokens[i - 1].text == "(" && tokens[i - 2].kind == MathToken::Quantifier));
        binderDepth = token.kind == MathToken::Quantifier ? indices.size() : binderDepth;
        if (isBound && (indices.size() == binderDepth || !isGuarded))
            taken.insert(nameKey(token.text));
        isGuarded =
            areBinders && (isGuarded || (token.kind == MathToken::Relation && indices.size() == binderDepth));
        if (token.depthStep() > 0)
            indices.push_back(i > 0 && tokens[i - 1].kind == MathToken::Underscore ? '\1' : indices.back());
        else if (token.depthStep() < 0 && indices.size() > 1)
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
            !isDeclared(name) &&
            !(i > 1 && tokens[i - 2].kind == MathToken::Function && tokens[i + 1].kind == MathToken::Close &&
              (isDeclared(name + "[") || isDeclared(name + "1"))) &&
            taken.insert(nameKey(name)).second)
            letters.push_back(tokens[i]);
    }
    return letters;
}

} // namespace insideout
