// Names, and the indices of families.
#include "app/language/scope.h"

#include "app/language/text.h"
#include "app/language/tokenizer.h"

namespace insideout {
namespace {

/// x1,2 and, where no index has two digits, x12.
std::string keyWith(const std::string& base, const Vector& indices, bool brief) {
    std::vector<std::string> words;
    std::ranges::transform(indices, std::back_inserter(words), &Integer::text);
    const bool digits = std::ranges::all_of(words, [](const std::string& word) { return word.size() == 1; });
    return base + (std::isdigit(static_cast<unsigned char>(base.back())) != 0 ? "," : "") +
           joined(words, brief && digits ? "" : ",");
}

bool isOneName(const Phrase& phrase) {
    const std::vector<MathToken> tokens =
        tokenize(phrase, [&](const std::string& name) { return name == phrase.text; });
    return tokens.size() == 2 && tokens[0].kind == MathToken::Name && tokens[0].text == phrase.text;
}

} // namespace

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
        return bases_.contains(nameKey(name)) ||
               (columns_.contains(nameKey(name) + "1") && phrase_.text.find("for") != std::string::npos);
    return columns_.contains(nameKey(name)) || std::ranges::count(parameterKeys_, nameKey(name)) > 0 ||
           valueOf(name);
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

void Scope::declareSize(const std::string& name, const Integer& value, Place place) {
    if (name == "t" || !isOneName({name}))
        throw Error(quotedExcerpt(name) +
                        " cannot be a size; use a letter other than t, then letters or digits",
                    place);
    limits_.require(Limit::Variables, ++sizes_, place);
    values_.emplace_back(name, value);
}

void Scope::declare(std::string name, const std::string& key, Place place) {
    limits_.require(Limit::Variables, variables_.size() + 1, place);
    if (key == "t")
        throw Error("t is the dilation, so it cannot be a variable; leave it out of this list", place);
    if (valueOf(name) || !columns_.try_emplace(key, variables_.size()).second)
        throw Error("the variable " + quotedExcerpt(name) + " is listed twice; x1, x_1 and x₁ are one name",
                    place);
    variables_.push_back(std::move(name));
}

void Scope::forEachIndex(const Term& term, Vector& indices, const std::function<void()>& visit) {
    bases_.insert(nameKey(term.name));
    if (indices.size() == term.parts.size()) {
        visit();
        return;
    }
    const Term& part = term.parts[indices.size()];
    for (const Integer& index : part.kind == Term::Kind::Range ? membersOf(part) : Vector{whole(part)}) {
        if (index.sign() < 0)
            fail(part, "an index cannot be negative");
        indices.push_back(index);
        forEachIndex(term, indices, visit);
        indices.pop_back();
    }
}

void Scope::declareLettered(const Term& equation) {
    const Term& family = bare(equation.parts.front());
    std::span<const Term> letters(equation.parts.back().parts);
    const auto require = [&](bool holds) {
        if (!holds)
            fail(equation, "expected a family and one name for each of its members, as in g[1..3] = a, b, c");
    };
    require(equation.comparisons == std::vector{Comparison::Equal} && family.kind == Term::Kind::Indexed);
    Vector indices;
    forEachIndex(family, indices, [&] {
        require(!letters.empty() && bare(letters.front()).kind == Term::Kind::Name);
        const Term& letter = bare(letters.front());
        declare(letter.name, nameKey(letter.name), placeOf(letter));
        require(columns_.try_emplace(keyWith(nameKey(family.name), indices, false), variables_.size() - 1)
                    .second);
        letters = letters.subspan(1);
    });
    require(letters.empty());
}

void Scope::declareIndexed(const Term& term, const Vector& indices) {
    const std::string key = keyWith(nameKey(term.name), indices, false);
    const std::string shown = keyWith(term.name, indices, true);
    const bool plain =
        shown.find(',') == std::string::npos && (indices.size() == 1 || !columns_.contains(nameKey(shown)));
    declare(plain ? shown : term.name + "_{" + keyWith("_", indices, false).substr(1) + "}", key,
            placeOf(term));
    if (plain)
        columns_.try_emplace(nameKey(shown), variables_.size() - 1);
}

void Scope::declareVariables(const Phrase& phrase) {
    if (isOneName(phrase)) {
        declare(phrase.text, nameKey(phrase.text), phrase.placeOf(0));
        return;
    }
    const auto refuse = [&] {
        throw Error(
            quotedExcerpt(phrase.text) +
                " cannot be a variable; use a letter, then letters, digits or _, or a family such as x[1..4]",
            phrase.placeOf(0));
    };
    if (phrase.text.find_first_of("[{,") == std::string::npos)
        refuse();
    const Term all = family(phrase);
    if (!bare(all).comparisons.empty()) {
        declareLettered(bare(all));
        return;
    }
    forEachMember(all, [&](const Term& member) {
        const Term& name = bare(member);
        if (Vector indices; name.kind == Term::Kind::Indexed)
            forEachIndex(name, indices, [&] { declareIndexed(name, indices); });
        else if (name.kind == Term::Kind::Name)
            declare(name.name, nameKey(name.name), placeOf(name));
        else
            refuse();
    });
}

void Scope::declareParameter(const std::optional<Phrase>& name) {
    if (name && (!isOneName(*name) || isDeclared(name->text)))
        throw Error("the parameter must be one name that is no variable and no size", name->placeOf(0));
    parameter_ = name ? name->text : "";
    parameterKeys_ = name              ? std::vector{nameKey(name->text)}
                     : isDeclared("n") ? std::vector<std::string>{"t"}
                                       : std::vector<std::string>{"t", "n"};
}

std::size_t Scope::columnOf(const Term& term) {
    std::string base = term.name;
    Vector indices;
    for (const Term& part : term.parts)
        indices.push_back(whole(part));
    if (const std::string key = nameKey(base); indices.empty() && columns_.contains(key))
        return columns_.at(key);
    if (indices.empty() && std::ranges::count(parameterKeys_, nameKey(base)) > 0) {
        if (!parameter_.empty() && nameKey(parameter_) != nameKey(base))
            fail(term, "this file has both t and n; a count has one parameter, so make the other a size, as "
                       "in sizes = { n = 3 }");
        parameter_ = parameter_.empty() ? base : parameter_;
        return variables_.size();
    }
    // x_i and x_ij.
    if (const std::size_t bar = base.find('_'); indices.empty() && bar > 0 && bar != std::string::npos) {
        for (const char c : valueOf(base.substr(bar + 1)) ? "" : base.substr(bar + 1))
            indices.push_back(valueOf({c}) ? *valueOf({c}) : Integer::parse({c}).value_or(-1));
        if (const Integer* value = valueOf(base.substr(bar + 1)))
            indices = {*value};
        base.resize(bar);
    }
    for (const bool brief : {false, true})
        if (const auto found = columns_.find(keyWith(nameKey(base), indices, brief));
            !indices.empty() && found != columns_.end())
            return found->second;
    const std::string name =
        term.parts.empty() ? term.name : base + "[" + keyWith("_", indices, false).substr(1) + "]";
    fail(term, "unknown variable " + quotedExcerpt(name) + suggestion(name, variables_) +
                   (name.size() == 1 && parameter_.empty()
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

Vector Scope::membersOf(const Term& set) {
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
        return std::ranges::count(membersOf(link.right), whole(link.left)) > 0;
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
        if (name.empty() || columns_.contains(nameKey(name)) || valueOf(name))
            fail(own, "expected new indices and their range, as in for i, j in 1..q or for 1 <= i < j <= q");
    const Vector values = membersOf(ofSet ? own.parts[1]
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
