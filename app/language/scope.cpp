// The indices of families.
#include "app/language/scope.h"

#include "app/language/text.h"

namespace insideout {

const Term& bare(const Term& term) {
    const bool wraps = term.parts.size() == 1 && !term.parts[0].inverted && term.kind != Term::Kind::Call &&
                       term.kind != Term::Kind::Indexed;
    return wraps ? bare(term.parts[0]) : term;
}

bool compares(const Rational& left, Comparison comparison, const Rational& right) {
    return std::array{left<right, left <= right, left == right, left >= right, left> right, left != right}.at(
        static_cast<std::size_t>(comparison));
}

bool Scope::isDeclared(const std::string& name) const {
    if (name.ends_with('['))
        return variables_.isFamily(name) ||
               (variables_.has(name + "1") && phrase_.text.find("for") != std::string::npos);
    return variables_.has(name) || variables_.mayBeParameter(name) || hasValue(name);
}

const Integer* Scope::valueOf(const std::string& name) const {
    const auto found = std::find_if(values_.rbegin(), values_.rend(),
                                    [&](const auto& entry) { return entry.first == name; });
    return found == values_.rend() ? nullptr : &found->second;
}

Term Scope::family(const Phrase& phrase) {
    phrase_ = phrase;
    return parseFamily(phrase, limits_, [this](const std::string& name) { return isDeclared(name); });
}

Term Scope::term(const Phrase& phrase) {
    phrase_ = phrase;
    return parseTerm(phrase, limits_, [this](const std::string& name) { return isDeclared(name); });
}

void Scope::addSize(const std::string& name, const Integer& value, Place place) {
    limits_.require(Limit::Variables, ++sizes_, place);
    values_.emplace_back(name, value);
}

std::size_t Scope::columnOf(const Term& term) {
    std::string base = term.name;
    Vector indices;
    for (const Term& part : term.parts)
        indices.push_back(whole(part));
    if (const std::optional<std::size_t> column = variables_.columnOf(base, indices))
        return *column;
    if (indices.empty() && variables_.mayBeParameter(base)) {
        variables_.useParameter(base, placeOf(term));
        return variables_.names().size();
    }
    // x_i and x_ij.
    if (const std::size_t bar = base.find('_'); indices.empty() && bar > 0 && bar != std::string::npos) {
        for (const char c : valueOf(base.substr(bar + 1)) ? "" : base.substr(bar + 1))
            indices.push_back(valueOf({c}) ? *valueOf({c}) : Integer::parse({c}).value_or(-1));
        if (const Integer* value = valueOf(base.substr(bar + 1)))
            indices = {*value};
        base.resize(bar);
        if (const std::optional<std::size_t> column = variables_.columnOf(base, indices);
            column && !indices.empty())
            return *column;
    }
    const std::string name = term.parts.empty() ? term.name : base + "[" + indexText(indices) + "]";
    fail(term, "unknown variable " + quotedExcerpt(name) + suggestion(name, variables_.names()) +
                   (name.size() == 1 && variables_.parameter().empty()
                        ? "; or if it is what grows, write parameter = \"" + name + "\""
                        : ""));
}

void Scope::spend(std::uint64_t steps, const Term& at) {
    limits_.require(Limit::Family, steps_ += steps, placeOf(at));
}

Integer Scope::whole(const Term& term) {
    const Rational value = constant(term);
    if (!value.isInteger())
        fail(term, "expected a whole number here, not " + value.text());
    return value.numerator();
}

Vector Scope::numbersOf(const Term& set) {
    Vector members;
    for (const Term& part : set.parts)
        members.push_back(whole(part));
    if (set.kind == Term::Kind::List)
        return members;
    const Integer step = members.size() == 3 ? members[1] - members[0] : 1;
    if (step.sign() <= 0)
        fail(set, "a range must rise");
    const Integer count = std::max<Integer>((members.back() - members[0]) / step + 1, 0);
    if (count > Integer(limits_[Limit::Family]))
        limits_.refuse(Limit::Family, placeOf(set));
    spend(static_cast<std::uint64_t>(count.word()), set);
    if (set.name == "[" && (count > 2 || count.isZero())) {
        const std::string from = members[0].text();
        const std::string to = members[1].text();
        warn(set, "[" + from + ", " + to + "] is every whole number from " + from + " up to " + to +
                      (count.isZero() ? ", so it is empty" : "") + "; write " + from + ".." + to +
                      " for that, or {" + from + ", " + to + "} for these two alone");
    }
    for (members.resize(count.isZero() ? 0 : 1); Integer(members.size()) < count;)
        members.push_back(members.back() + step);
    return members;
}

bool Scope::holds(const Term& condition, ChainOf subject) {
    const auto test = [&](const Term& part) { return holds(part, subject); };
    if (condition.kind != Term::Kind::Chain)
        return condition.kind == Term::Kind::Or ? std::ranges::any_of(condition.parts, test)
                                                : std::ranges::all_of(condition.parts, test);
    if (condition.comparisons.empty())
        fail(condition, "expected a condition, such as i < j");
    return std::ranges::all_of(chainsIn(condition, subject, *this), [this](const Chain& chain) {
        return chain.everyLink([this](const ChainLink& link) { return holds(link); });
    });
}

bool Scope::holds(const ChainLink& link) {
    if (link.comparison == Comparison::In)
        return std::ranges::count(numbersOf(link.right), whole(link.left)) > 0;
    // An inequality compares remainders only where the modulus stands beside it.
    const bool reduces = link.modulus && (link.comparison == Comparison::Equal ||
                                          link.comparison == Comparison::Unequal || hasModulus(link.right));
    const Integer modulus = reduces ? whole(*link.modulus) : 1;
    if (modulus.sign() <= 0)
        fail(link.left, "a modulus is a positive number");
    const auto value = [&](const Term& side) {
        return reduces && !hasModulus(side) ? Rational(whole(side) % modulus) : constant(side);
    };
    const Rational left = value(link.left);
    return compares(left, link.comparison, value(link.right));
}

bool Scope::usesAnIndex(const Term& term) const {
    return (term.kind == Term::Kind::Name &&
            std::ranges::any_of(std::span(values_).subspan(sizes_),
                                [&](const auto& index) { return index.first == term.name; })) ||
           std::ranges::any_of(term.parts, [this](const Term& part) { return usesAnIndex(part); });
}

void Scope::warn(const Term& term, const std::string& message) {
    const Place place = placeOf(term);
    if (std::none_of(warnings_.rbegin(), warnings_.rend(),
                     [&](const Warning& given) { return given.place == place; }))
        warnings_.push_back({message, place});
}

void Scope::bind(std::span<const std::string> names, const Vector& values,
                 const std::function<void()>& body) {
    if (names.empty()) {
        body();
        return;
    }
    limits_.require(Limit::Nesting, values_.size() - sizes_, phrase_.placeOf(0));
    for (const Integer& value : values) {
        values_.emplace_back(names.front(), value);
        bind(names.subspan(1), values, body);
        values_.pop_back();
    }
}

void Scope::expand(const Term& family, std::size_t clause, const std::function<void(const Term&)>& visit) {
    limits_.require(Limit::Nesting, clause, placeOf(family));
    if (clause == family.parts.size()) {
        visit(family.parts.front());
        return;
    }
    const Term& own = family.parts[clause];
    if (own.name == "if") {
        if (holds(own, ChainOf::Indices))
            expand(family, clause + 1, visit);
        return;
    }
    // Either i, j in 1..q, or 1 <= i < j <= q.
    const bool ofSet = own.comparisons == std::vector{Comparison::In};
    const bool rises = own.comparisons.size() > 1 && std::ranges::max(own.comparisons) <= Comparison::AtMost;
    std::vector<std::string> names;
    for (const Term& list : std::span(own.parts).subspan(rises ? 1 : 0, rises ? own.parts.size() - 2 : 1))
        for (const Term& name : list.parts)
            names.push_back((ofSet || rises) && bare(name).kind == Term::Kind::Name ? bare(name).name : "");
    for (const std::string& name : names)
        if (name.empty() || variables_.has(name) || valueOf(name))
            fail(own, "expected new indices and their range, as in for i, j in 1..q or for 1 <= i < j <= q");
    const Vector values = numbersOf(ofSet ? own.parts[1]
                                          : Term{Term::Kind::Range,
                                                 false,
                                                 own.offset,
                                                 {},
                                                 {},
                                                 {own.parts.front().parts[0], own.parts.back().parts[0]}});
    const Integer tuples = power(Integer(values.size()), std::min<std::size_t>(names.size(), 64));
    spend(static_cast<std::uint64_t>(std::min(tuples, Integer(limits_[Limit::Family] + 1)).word()), own);
    bind(names, values, [&] {
        if (ofSet || holds(own, ChainOf::NewIndices))
            expand(family, clause + 1, visit);
    });
}

std::string Scope::indexValues() const {
    std::vector<std::string> words;
    for (const auto& [name, value] : std::span(values_).subspan(sizes_))
        words.push_back(name + " = " + value.text());
    return words.empty() ? "" : " (for " + joined(words, ", ") + ")";
}

void Scope::forEach(const Term& family, const std::function<void(const Term&)>& visit) {
    const std::size_t outer = values_.size();
    try {
        expand(family, 1, visit);
    } catch (const Error& error) {
        if (outer > sizes_ || values_.size() == outer || error.isPastLimit())
            throw;
        const std::string values = indexValues();
        values_.resize(outer);
        throw Error(error.what() + values, error.place());
    }
}

void Scope::forEachMember(const Term& term, const std::function<void(const Term&)>& visit) {
    const bool holder =
        term.kind == Term::Kind::Or || term.kind == Term::Kind::And || term.kind == Term::Kind::Chain;
    if (holder && term.parts.size() > 1)
        fail(term.parts[1], "expected an expression here, not a relation");
    if (term.kind == Term::Kind::Family)
        forEach(term, [&](const Term& body) { forEachMember(body, visit); });
    else if (holder)
        forEachMember(term.parts.front(), visit);
    else if (term.kind == Term::Kind::List)
        std::ranges::for_each(term.parts, visit);
    else
        visit(term);
}

} // namespace insideout
