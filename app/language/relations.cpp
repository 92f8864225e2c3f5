#include "app/language/relations.h"

#include "app/language/text.h"

namespace insideout {
namespace {

class RelationReader {
public:
    RelationReader(Scope& scope, Relations& relations, bool excluded = false)
        : scope_(scope), relations_(relations), excluded_(excluded) {}

    void read(const Term& alternatives) {
        if (alternatives.parts.size() > 1) {
            const bool excludes = std::ranges::all_of(alternatives.parts, [](const Term& part) {
                return part.parts[0].comparisons == std::vector{Comparison::Unequal};
            });
            scope_.fail(alternatives.parts[1],
                        excludes ? "this forbids a subspace of codimension 2 or more, and only hyperplanes "
                                   "can be excluded; count without "
                                   "it, then with its equations in its place, and subtract"
                                 : "'or' makes a union, which is no polytope; count each alternative by "
                                   "itself, with the others ruled out, and add");
        }
        for (const Term& chain : alternatives.parts[0].parts)
            readChain(chain);
    }

    static const Term* distinctIn(const Term& term) {
        return bare(term).kind == Term::Kind::Call && bare(term).name == "distinct" ? bare(term).parts.data()
                                                                                    : nullptr;
    }

    struct Member {
        Envelope value;
        Place place;
    };
    void gather(const Term& list, std::vector<Member>& members) {
        scope_.forEachMember(list, [&](const Term& member) {
            if (const Term* inner = distinctIn(member)) {
                std::vector<Member> own;
                gather(*inner, own);
                keepApart(own);
                return;
            }
            scope_.limits().require(Limit::Planes, members.size() * (members.size() + 1) / 2,
                                    scope_.placeOf(member));
            members.push_back({scope_.envelope(member), scope_.placeOf(member)});
        });
    }
    void keepApart(const std::vector<Member>& members) {
        for (std::size_t a = 0; a < members.size(); ++a)
            for (std::size_t b = a + 1; b < members.size(); ++b)
                addUnequal(members[a].value, members[b].value, members[b].place);
    }

private:
    using Kind = Relation::Kind;

    void add(Kind kind, Affine value, Place place, Affine modulus = {}) {
        const bool plane = kind == Kind::Nonzero || kind == Kind::NoMultiple;
        if (const Limits& limits = scope_.limits();
            relations_.size() >= limits[Limit::Planes] + limits[Limit::Constraints])
            limits.refuse(plane ? Limit::Planes : Limit::Constraints, place);
        relations_.push_back({kind, std::move(value), std::move(modulus), place, scope_.indexValues()});
    }

    void readChain(const Term& chain) {
        if (chain.comparisons.empty()) {
            if (!std::ranges::all_of(chain.parts[0].parts, distinctIn))
                scope_.fail(
                    chain,
                    "this is an expression, not a relation; add =, <, <=, >, >= or != and a right side");
            std::vector<Member> none;
            gather(chain, none);
            return;
        }
        if (chain.comparisons.back() == Comparison::In) {
            readMembership(chain);
            return;
        }
        for (const Chain& own : chainsIn(chain, ChainOf::Variables, scope_))
            readLinks(own);
    }

    void readMembership(const Term& chain) {
        const Term& set = chain.parts.back();
        if (chain.parts.size() > 2)
            scope_.fail(set, "give 'in' a string of its own");
        const bool everyStep =
            set.parts.size() == 2 ||
            (set.parts.size() == 3 && scope_.constant(set.parts[1]) - scope_.constant(set.parts[0]) == 1);
        if (set.kind != Term::Kind::Range || !everyStep)
            scope_.fail(set, "this set is a union of values; write a range such as {0..n}, with a congruence "
                             "if it has gaps");
        static constexpr std::array between{Comparison::AtMost, Comparison::AtMost};
        readLinks({{{set.parts.data()},
                    chainsIn(chain, ChainOf::Variables, scope_).front().sides.front(),
                    {&set.parts.back()}},
                   between});
    }

    void readLinks(const Chain& chain) {
        const std::span<const Comparison> signs = chain.comparisons;
        if (excluded_ &&
            (signs.size() > 1 || (signs[0] != Comparison::Equal && signs[0] != Comparison::Unequal)))
            scope_.fail(
                *chain.sides[0][0],
                "an excluded plane is one equation, such as x = 2y; inequalities go under 'constraints'");
        if (std::search_n(signs.begin(), signs.end(), 2, Comparison::Unequal) != signs.end())
            scope_.warn(
                *chain.sides[0][0],
                R"(a chain of != keeps only neighbours apart; to make all differ, list them under 'distinct', as in distinct = [["a", "b", "c"]])");
        chain.everyLink([&](const ChainLink& link) {
            const Comparison comparison = excluded_ ? Comparison::Unequal : link.comparison;
            if (!addCongruence(bare(link.left), comparison, bare(link.right), link.modulus))
                addLink(link.left, comparison, link.right);
            return true;
        });
    }

    /// a = b (mod m), a % m = b % m, or a % m = r. False if it is none of these.
    bool addCongruence(const Term& left, Comparison comparison, const Term& right, const Term* shared) {
        const auto isRemainder = [&](const Term& side) {
            return side.kind == Term::Kind::Remainder &&
                   (side.name == "mod" || !isConstant(scope_.affine(side.parts[0])));
        };
        if (!shared && !isRemainder(left) && !isRemainder(right))
            return false;
        const Affine modulus = scope_.affine(shared ? *shared : (isRemainder(left) ? left : right).parts[1]);
        if (comparison != Comparison::Equal && comparison != Comparison::Unequal)
            scope_.fail(left, "a congruence takes = or !=");
        if (hasVariables(modulus) || (isConstant(modulus) && modulus.back().sign() <= 0))
            scope_.fail(left, "a modulus is a positive number, or for != also the parameter");
        Affine value(modulus.size());
        for (const Term* side : {&left, &right}) {
            const Affine own = scope_.affine(isRemainder(*side) ? side->parts[0] : *side);
            const bool isResidue =
                isConstant(own) && own.back().sign() >= 0 &&
                (own.back().isZero() || (isConstant(modulus) && own.back() < modulus.back()));
            if (isRemainder(*side) ? scope_.affine(side->parts[1]) != modulus : !shared && !isResidue)
                scope_.fail(*side, "a remainder can be compared only with a number below the modulus, or "
                                   "with a remainder to the "
                                   "same modulus; write a congruence, as in x = y (mod 3)");
            value = plus(value, side == &left ? 1 : -1, own);
        }
        if (comparison == Comparison::Equal && !isConstant(modulus))
            scope_.fail(left, "to a modulus that grows, this is a union of hyperplanes; count the equation "
                              "for each multiple by itself");
        const bool flips = comparison == Comparison::Unequal && isConstant(modulus);
        if (flips && (modulus.back() != 2 || !std::ranges::all_of(value, &Rational::isInteger)))
            scope_.fail(left, "with a fixed modulus above 2, != is a union of residue classes; count without "
                              "it, then with = in its place, and subtract");
        value.back() += flips ? 1 : 0;
        add(isConstant(modulus) ? Kind::Multiple : Kind::NoMultiple, std::move(value), scope_.placeOf(left),
            modulus);
        return true;
    }

    void addUnequal(const Envelope& left, const Envelope& right, Place place) {
        if (left.bend == 0 && right.bend != 0) {
            addUnequal(right, left, place);
            return;
        }
        if ((left.bend != 0 && !left.isAbsolute()) ||
            (right.bend != 0 && (!right.isAbsolute() || right.bend != left.bend)))
            throw Error("this excludes only parts of hyperplanes; whole ones are excluded by a != b, and by "
                        "|a| != |b|",
                        place);
        const Affine& other = right.pieces[0];
        if (left.bend != 0 && right.bend == 0)
            add(Kind::Presumed, plus(Affine(other.size()), left.bend, other), place);
        const bool once = std::ranges::all_of(other, &Rational::isZero);
        for (const Affine& piece : std::span(left.pieces).first(once ? 1 : left.pieces.size()))
            add(Kind::Nonzero, plus(piece, -1, other), place);
    }

    void addLink(const Term& leftTerm, Comparison comparison, const Term& rightTerm) {
        const Envelope left = scope_.envelope(leftTerm);
        const Envelope right = scope_.envelope(rightTerm);
        const Place place = scope_.placeOf(leftTerm);
        if (comparison == Comparison::Unequal) {
            addUnequal(left, right, place);
            return;
        }
        const bool falls = comparison >= Comparison::Equal;
        const bool strict = comparison == Comparison::Less || comparison == Comparison::Greater;
        const Envelope value = scope_.added(falls ? left : right, -1, falls ? right : left, rightTerm);
        if (value.isAbsolute() && (comparison == Comparison::Equal || (strict && value.bend > 0)))
            add(strict ? Kind::Nonzero : Kind::Zero, value.pieces[0], place);
        else if (value.bend > 0 || (value.bend < 0 && comparison == Comparison::Equal))
            scope_.fail(leftTerm, "this makes a union of polytopes; an absolute value or a max can be "
                                  "bounded only from above, and "
                                  "a min from below, so count each case by itself");
        else
            for (const Affine& piece : value.pieces)
                add(comparison == Comparison::Equal ? Kind::Zero
                    : strict                        ? Kind::Positive
                                                    : Kind::Nonnegative,
                    piece, place);
    }

    Scope& scope_;
    Relations& relations_;
    bool excluded_;
};

} // namespace

void readRelations(const Phrase& phrase, Scope& scope, Relations& relations, bool excluded) {
    RelationReader reader(scope, relations, excluded);
    scope.forEach(scope.family(phrase), [&](const Term& body) { reader.read(body); });
}

void readDistinct(const std::vector<Phrase>& phrases, Scope& scope, Relations& relations) {
    RelationReader reader(scope, relations);
    std::vector<RelationReader::Member> members;
    for (const Phrase& phrase : phrases)
        reader.gather(scope.family(phrase), members);
    reader.keepApart(members);
}

std::string affineText(const Affine& value, const std::vector<std::string>& names) {
    std::string text;
    for (std::size_t i = 0; i < value.size(); ++i) {
        if (value[i].isZero())
            continue;
        const std::string name = i + 1 < value.size() ? names[i] : "";
        text += value[i].sign() < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
        text += (abs(value[i]) == 1 && !name.empty() ? "" : abs(value[i]).text()) +
                (value[i].isInteger() || name.empty() ? "" : " ") + name;
    }
    return text.empty() ? "0" : text;
}

std::string relationText(const Relation& relation, const std::vector<std::string>& names) {
    std::array<Affine, 2> sides{Affine(relation.value.size()), Affine(relation.value.size())};
    for (std::size_t i = 0; i < relation.value.size(); ++i)
        sides[relation.value[i].sign() < 0 ? 0 : 1][i] = abs(relation.value[i]);
    const char* sign = std::array{
        " = ", " <= ", " < ", " != ", " = ", " != ", " <= "}[static_cast<std::size_t>(relation.kind)];
    const bool turned = sign[1] != '<';
    return affineText(sides[turned ? 1 : 0], names) + sign + affineText(sides[turned ? 0 : 1], names) +
           (relation.modulus.empty() ? "" : " (mod " + affineText(relation.modulus, names) + ")");
}

std::string systemText(const System& system, const std::vector<std::string>& names) {
    using Kind = Relation::Kind;
    std::vector<std::string> shown;
    for (const auto& [form, sense] : system) {
        const std::string text = relationText(
            {std::array{Kind::Zero, Kind::Nonnegative, Kind::Positive}.at(static_cast<std::size_t>(sense)),
             {form.coefficients.begin(), form.coefficients.end()}},
            names);
        const std::string left = text.substr(0, text.find(" <"));
        const auto chain = std::ranges::find_if(shown, [&](const std::string& other) {
            return other.ends_with("< " + left) || other.ends_with("<= " + left);
        });
        if (chain != shown.end() && left != "0" && left != names.back())
            *chain += text.substr(left.size());
        else
            shown.push_back(text);
    }
    if (shown.size() > 3)
        shown = {shown[0], shown[1], "…"};
    return joined(shown, ", ");
}

} // namespace insideout
