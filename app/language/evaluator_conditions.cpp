#include "app/language/evaluator.h"

#include "app/language/text.h"
#include "app/language/tokenizer.h"

namespace insideout {
namespace {

Expression equality(const Expression& left, const Expression& right) {
    const Expression* absolute = left.isAbsolute() ? &left : right.isAbsolute() ? &right : nullptr;
    const Expression& other = absolute == &left ? right : left;
    if (absolute && other.isLinear() && std::ranges::all_of(other.value, &Rational::isZero))
        return applied(Node::Zero, absolute->parts[0]);
    // |a| = |b| holds on two whole planes.
    if (absolute && other.isAbsolute() && left.kind == right.kind)
        return gathered(Node::Any,
                        {equality(left.parts[0], right.parts[0]), equality(left.parts[1], right.parts[0])});
    return applied(Node::Zero,
                   absolute && other.isLinear() ? plus(*absolute, -1, other) : plus(left, -1, right));
}

Expression compared(const Expression& left, Comparison comparison, const Expression& right) {
    if (comparison == Comparison::Equal)
        return equality(left, right);
    if (comparison == Comparison::Unequal)
        return applied(Node::Not, equality(left, right));
    const bool strict = comparison == Comparison::Less || comparison == Comparison::Greater;
    Expression height = comparison >= Comparison::AtLeast ? plus(left, -1, right) : plus(right, -1, left);
    if (strict && height.kind == Node::Max && height.isAbsolute())
        return applied(Node::Not, applied(Node::Zero, height.parts[0]));
    return applied(strict ? Node::Positive : Node::Nonnegative, std::move(height));
}

/// In dictionary order.
Expression compared(std::span<const Expression> left, Comparison comparison,
                    std::span<const Expression> right) {
    if (left.size() == 1)
        return compared(left[0], comparison, right[0]);
    if (comparison == Comparison::Unequal)
        return applied(Node::Not, compared(left, Comparison::Equal, right));
    Expression tied = gathered(
        Node::All, {equality(left[0], right[0]), compared(left.subspan(1), comparison, right.subspan(1))});
    if (comparison == Comparison::Equal)
        return tied;
    return gathered(
        Node::Any,
        {compared(left[0], comparison < Comparison::Equal ? Comparison::Less : Comparison::Greater, right[0]),
         std::move(tied)});
}

const Term* distinctIn(const Term& term) {
    return bare(term).kind == Term::Kind::Call && bare(term).name == "distinct" ? bare(term).parts.data()
                                                                                : nullptr;
}

void keepApart(const std::vector<std::vector<Expression>>& members, std::vector<Expression>& unequal) {
    for (std::size_t a = 0; a < members.size(); ++a)
        for (std::size_t b = a + 1; b < members.size(); ++b)
            unequal.push_back(compared(members[a], Comparison::Unequal, members[b]));
}

} // namespace

Expression Evaluator::condition(const Term& term) {
    using Kind = Term::Kind;
    const Term& own = bare(term);
    std::vector<Expression> parts;
    if (own.kind == Kind::Chain)
        return chain(own);
    if (own.kind == Kind::Exists)
        return quantified(own);
    if (own.kind == Kind::Family) {
        scope_.forEach(own, [&](const Term& body) { parts.push_back(condition(body)); });
    } else if (own.kind > Kind::Chain || own.kind == Kind::List) {
        for (const Term& part : own.parts) {
            parts.push_back(condition(part));
            // Between indices, what is decided is not read on: it may have no meaning.
            if (subject_ != ChainOf::Variables && own.kind <= Kind::Or &&
                holdsAt(parts.back(), {}) == (own.kind == Kind::Or))
                break;
        }
    } else if (own.kind == Kind::Call && (own.name == "any" || own.name == "all")) {
        parts = argumentsOf(own);
    } else if (const Term* list = distinctIn(own)) {
        return allDiffer(1, [&](std::size_t) { return *list; });
    } else if (!scope_.visitDefinition(own,
                                       [&](const Term& meaning) { parts.push_back(condition(meaning)); })) {
        if (const std::optional<bool> word = truthOf(own.name);
            word && own.kind == Kind::Name && !scope_.isDeclared(own.name))
            return truth(*word);
        if (own.kind == Kind::Product && (own.parts[0].name == "exists" || own.parts[0].name == "forall"))
            value(own);
        scope_.fail(term,
                    subject_ == ChainOf::Variables
                        ? "this is an expression, not a relation; add =, <, <=, >, >= or != and a right side"
                        : "expected a condition, such as i < j");
    }
    if (own.kind == Kind::Not)
        return applied(Node::Not, std::move(parts[0]));
    if (own.kind == Kind::If)
        return parts.size() == 3 ? choice(parts[0], parts[1], parts[2])
                                 : gathered(Node::Any, {applied(Node::Not, parts[0]), parts[1]});
    return gathered(own.kind == Kind::Or || (own.kind == Kind::Call && own.name == "any") ? Node::Any
                                                                                          : Node::All,
                    std::move(parts));
}

std::vector<Expression> Evaluator::argumentsOf(const Term& call) {
    std::vector<Expression> conditions;
    const auto add = [&](const Term& part) { conditions.push_back(condition(part)); };
    if (const Term& inside = call.parts[0]; inside.kind == Term::Kind::Family)
        scope_.forEach(inside, add);
    else
        std::ranges::for_each(inside.parts, add);
    return conditions;
}

Expression Evaluator::chain(const Term& term) {
    std::vector<Expression> links;
    for (const Chain& own : chainsIn(term, subject_, scope_)) {
        // A condition on indices ends at its first false link, which may guard the next.
        const bool whole = own.everyLink([&](const ChainLink& one) {
            links.push_back(link(one));
            return subject_ == ChainOf::Variables || holdsAt(links.back(), {});
        });
        const std::span<const Comparison> signs = own.comparisons;
        if (subject_ == ChainOf::Variables &&
            std::search_n(signs.begin(), signs.end(), 2, Comparison::Unequal) != signs.end())
            scope_.warn(
                *own.sides[0][0],
                R"(a chain of != keeps only neighbours apart; to make all differ, list them under 'distinct', as in distinct = [["a", "b", "c"]])");
        if (!whole)
            break;
    }
    return gathered(Node::All, std::move(links));
}

std::vector<Expression> Evaluator::entriesOf(const Term& term) {
    const Term& own = bare(term);
    std::vector<Expression> entries;
    const Item* item = own.kind == Term::Kind::Name ? scope_.valueOf(own.name) : nullptr;
    if (own.kind == Term::Kind::Tuple)
        for (const Term& part : own.parts)
            std::ranges::move(entriesOf(part), std::back_inserter(entries));
    else if (item && !item->members.empty() &&
             std::ranges::all_of(item->members, [](const Item& m) { return m.number.has_value(); }))
        for (const Item& member : item->members)
            entries.push_back(number(member.number.value()));
    else if (!scope_.visitDefinition(own, [&](const Term& meaning) { entries = entriesOf(meaning); }))
        entries.push_back(value(term));
    return entries;
}

Expression Evaluator::link(const ChainLink& link) {
    if (link.comparison == Comparison::In) {
        Expression inside = among(link.left, entriesOf(link.left), link.right);
        return link.right.inverted ? applied(Node::Not, std::move(inside)) : inside;
    }
    if (std::optional<Expression> own = congruence(link))
        return link.comparison == Comparison::Unequal ? applied(Node::Not, std::move(*own)) : std::move(*own);
    std::vector<Expression> left = entriesOf(link.left);
    const std::vector<Expression> right = entriesOf(link.right);
    if (left.size() != right.size())
        scope_.fail(link.left, "this compares " + std::to_string(left.size()) + " entries with " +
                                   std::to_string(right.size()));
    if (link.modular && hasModulus(link.right) && !hasModulus(link.left)) {
        // Between indices, a modulus at the end of an inequality reduces both its sides.
        if (subject_ != ChainOf::Variables)
            left[0] = remainder(left[0], link.modular->parts[1]);
        else if (link.modular->name == "(mod)")
            scope_.warn(link.right, "only a congruence has a modulus, so this compares " +
                                        readingOf(link.left) + " with " + readingOf(link.right));
    }
    if (scope_.isIsl() && link.comparison != Comparison::Equal &&
        (left.size() > 1 ||
         (link.comparison != Comparison::AtMost && link.comparison != Comparison::AtLeast)) &&
        !(std::ranges::all_of(left, isWhole) && std::ranges::all_of(right, isWhole)))
        scope_.warn(link.left,
                    readingOf(link.left) + " and " + readingOf(link.right) +
                        " are compared exactly; isl reads a < b as a <= b - 1, even between fractions");
    return compared(left, link.comparison, right);
}

/// Whether the modulus that ends an equation's chain leaves it one between two remainders, as in
/// x mod 4 = y mod 3. Precondition: one of its sides is a remainder to another modulus.
bool Evaluator::comparesRemainders(const ChainLink& link) {
    const Term& last = *link.modular;
    if (last.name == "(mod)")
        return bare(link.left).name == "(mod)" ||
               (&bare(link.right) != &last && bare(link.right).name == "(mod)");
    const bool equates = bare(last.parts[0]).kind != Term::Kind::Number;
    if (&bare(link.right) == &last && (!equates || !hasModulus(link.left)))
        scope_.warn(last,
                    "this is read as " + readingOf(link.left) + " = " +
                        (equates ? readingOf(last)
                                 : readingOf(last.parts[0]) + " (mod " + readingOf(last.parts[1]) + ")") +
                        "; write % for a remainder, and (mod m) for a congruence");
    return equates;
}

/// a = b (mod m), a % m = b % m, or a % m = r.
std::optional<Expression> Evaluator::congruence(const ChainLink& link) {
    const std::array sides{&bare(link.left), &bare(link.right)};
    const auto isRemainder = [&](const Term* side) {
        return side->kind == Term::Kind::Remainder &&
               (hasModulus(*side) || !columnsIn(value(side->parts[0])).empty());
    };
    if ((link.comparison != Comparison::Equal && link.comparison != Comparison::Unequal) ||
        (!link.modular && std::ranges::none_of(sides, isRemainder)))
        return std::nullopt;
    const Term& written = (link.modular            ? link.modular
                           : isRemainder(sides[0]) ? sides[0]
                                                   : sides[1])
                              ->parts[1];
    const Expression modulus = value(written);
    if (!modulus.isLinear() || scope_.variables().occurIn(modulus) ||
        (modulus.isNumber() && modulus.value.back().sign() <= 0))
        scope_.fail(link.left, "a modulus is a positive number, or grows with the parameter");
    if (const std::vector<std::string>& names = scope_.variables().parameters();
        !modulus.isNumber() && names.size() > 1)
        scope_.fail(written, "a modulus that holds a parameter needs one parameter, and this problem has " +
                                 joined(names, ", "));
    std::array<std::vector<Expression>, 2> entries;
    for (std::size_t i = 0; i < 2; ++i) {
        const Term& side = *sides.at(i);
        const Expression excess = isRemainder(&side) ? plus(value(side.parts[1]), -1, modulus) : number(1);
        const bool reduced = excess.isNumber() && excess.value.back().isZero();
        const Expression& own = (entries.at(i) = entriesOf(reduced ? side.parts[0] : side)).front();
        const bool isResidue =
            own.isNumber() && own.value.back().sign() >= 0 &&
            (own.value.back().isZero() || (modulus.isNumber() && own.value.back() < modulus.value.back()));
        if (!reduced && (link.modular ? isRemainder(&side) && comparesRemainders(link) : !isResidue))
            return std::nullopt;
    }
    if (entries[0].size() != entries[1].size())
        return std::nullopt;
    if (sides[1] == link.modular && link.modular->name == "mod" && modulus.isNumber() &&
        !isRemainder(sides[0]) && !entries[0][0].isNumber() && !entries[1][0].isNumber())
        scope_.warn(*link.modular, "this is read as a congruence between " + readingOf(link.left) + " and " +
                                       readingOf(link.modular->parts[0]) + "; write (mod " +
                                       readingOf(written) + ") for that, or " + readingOf(*link.modular) +
                                       " for the remainder");
    std::vector<Expression> multiples;
    for (std::size_t i = 0; i < entries[0].size(); ++i)
        multiples.push_back({Node::Multiple, modulus.value, {plus(entries[0][i], -1, entries[1][i])}});
    return gathered(Node::All, std::move(multiples));
}

Expression Evaluator::inRange(const Expression& entry, const Term& written, const Term& range) {
    const Expression first = value(range.parts.front());
    const Expression last = value(range.parts.back());
    std::vector parts{compared(first, Comparison::AtMost, entry), compared(entry, Comparison::AtMost, last)};
    const bool hasStep = range.parts.size() == 3;
    const Expression step = hasStep ? plus(value(range.parts[1]), -1, first) : number(1);
    if (!step.isNumber() || step.value.back().sign() <= 0)
        scope_.fail(range, "a range must rise by a fixed step");
    const std::string from = readingOf(range.parts.front());
    const std::string to = readingOf(range.parts.back());
    const std::string bounds = from + " <= " + readingOf(written) + " <= " + to;
    const Expression rise = plus(entry, -1, first);
    if (range.name == "[") {
        if (!isWhole(entry) ||
            (first.isNumber() && last.isNumber() && last.value.back() != first.value.back() + 1))
            scope_.warn(range, "this is read as " + bounds + "; write that, or {" + from + ", " + to +
                                   "} for these two alone");
    } else if (hasStep ? step.value.back() != 1 || !isWhole(rise) : !isWhole(entry)) {
        parts.push_back({Node::Multiple, step.value, {rise}});
        if (!hasStep)
            scope_.warn(range, readingOf(written) + " is read as one of " + from + ", " + from +
                                   " + 1, …; for every value between the ends, write " + bounds);
    }
    return gathered(Node::All, std::move(parts));
}

Expression Evaluator::among(const Term& member, const std::vector<Expression>& entries, const Term& set) {
    const Term& own = bare(set);
    std::vector<Expression> parts;
    if (scope_.visitDefinition(
            own, [&](const Term& meaning) { parts.push_back(among(member, entries, meaning)); }))
        return parts.front();
    const auto add = [&](const std::vector<Expression>& other) {
        if (other.size() != entries.size())
            scope_.fail(set, "this set has a member of " + std::to_string(other.size()) + " entries, not " +
                                 std::to_string(entries.size()));
        parts.push_back(compared(entries, Comparison::Equal, other));
    };
    if (own.kind == Term::Kind::Range && entries.size() == 1 && subject_ == ChainOf::Variables)
        return inRange(entries[0], member, own);
    if (own.kind == Term::Kind::Set) {
        for (const Term& part : own.parts)
            if (part.kind == Term::Kind::Range)
                parts.push_back(among(member, entries, part));
            else
                add(entriesOf(part));
        return gathered(Node::Any, std::move(parts));
    }
    for (const Item& item : scope_.membersOf(own)) {
        std::vector<Expression> other;
        for (const Item& entry : item.number ? std::vector{item} : item.members)
            other.push_back(number(entry.number.value_or(0)));
        add(other);
    }
    return gathered(Node::Any, std::move(parts));
}

void Evaluator::gather(const Term& list, std::vector<std::vector<Expression>>& members,
                       std::vector<Expression>& unequal) {
    forEachArgument(list, [&](const Term& member) {
        if (const Term* inner = distinctIn(member)) {
            unequal.push_back(allDiffer(1, [&](std::size_t) { return *inner; }));
            return;
        }
        scope_.limits().require(Limit::Planes, members.size() * (members.size() + 1) / 2,
                                scope_.placeOf(member));
        if (members.emplace_back(entriesOf(member)).size() != members.front().size())
            scope_.fail(member, "tuples that are to differ must be of one length");
    });
}

Expression Evaluator::allDiffer(std::size_t lists, const std::function<Term(std::size_t)>& next) {
    std::vector<std::vector<Expression>> members;
    std::vector<Expression> unequal;
    for (std::size_t i = 0; i < lists; ++i)
        gather(next(i), members, unequal);
    keepApart(members, unequal);
    return gathered(Node::All, std::move(unequal));
}

} // namespace insideout
