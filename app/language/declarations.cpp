#include "app/language/declarations.h"

#include "app/language/text.h"
#include "app/language/tokenizer.h"

namespace insideout {
namespace {

bool isOneName(const Phrase& phrase) {
    const std::vector<MathToken> tokens =
        tokenize(phrase, [&](const std::string& name) { return name == phrase.text; });
    return tokens.size() == 2 && tokens[0].kind == MathToken::Name && tokens[0].text == phrase.text;
}

void declareName(Scope& scope, const std::string& name, Place place) {
    if (scope.valueOf(name))
        throw Error("the variable " + quotedExcerpt(name) + " is listed twice, for it is a size too", place);
    scope.variables().add(name, place);
}

void forEachIndex(Scope& scope, const Term& term, Vector& indices, const std::function<void()>& visit) {
    scope.variables().addFamily(term.name);
    if (indices.size() == term.parts.size()) {
        visit();
        return;
    }
    const Term& part = term.parts[indices.size()];
    for (const Item& item :
         part.kind == Term::Kind::Range ? scope.membersOf(part) : std::vector{Item{scope.whole(part)}}) {
        const Integer& index = item.number.value();
        if (index.sign() < 0)
            scope.fail(part, "an index cannot be negative");
        indices.push_back(index);
        forEachIndex(scope, term, indices, visit);
        indices.pop_back();
    }
}

void declareLettered(Scope& scope, const Term& equation) {
    const Term& family = bare(equation.parts.front());
    std::span<const Term> letters(equation.parts.back().parts);
    const auto require = [&](bool holds) {
        if (!holds)
            scope.fail(equation,
                       "expected a family and one name for each of its members, as in g[1..3] = a, b, c");
    };
    require(equation.comparisons == std::vector{Comparison::Equal} && family.kind == Term::Kind::Indexed);
    Vector indices;
    forEachIndex(scope, family, indices, [&] {
        require(!letters.empty() && bare(letters.front()).kind == Term::Kind::Name);
        const Term& letter = bare(letters.front());
        declareName(scope, letter.name, scope.placeOf(letter));
        require(scope.variables().addAlias(family.name, indices));
        letters = letters.subspan(1);
    });
    require(letters.empty());
}

} // namespace

void declareSize(Scope& scope, const std::string& name, const Integer& value, Place place) {
    if (name == "t" || !isOneName({name}))
        throw Error(quotedExcerpt(name) +
                        " cannot be a size; use a letter other than t, then letters or digits",
                    place);
    scope.addSize(name, value, place);
}

void declareVariables(Scope& scope, const Phrase& phrase) {
    if (isOneName(phrase)) {
        declareName(scope, phrase.text, phrase.placeOf(0));
        return;
    }
    const auto refuse = [&] {
        throw Error(
            quotedExcerpt(phrase.text) +
                " cannot be a variable; use a letter, then letters, digits or _, or a family such as x[1..4] "
                "or a[1..2, 1..3]",
            phrase.placeOf(0));
    };
    if (phrase.text.find_first_of("[{,") == std::string::npos)
        refuse();
    const Term all = scope.family(phrase);
    if (!bare(all).comparisons.empty()) {
        declareLettered(scope, bare(all));
        return;
    }
    scope.forEachMember(all, [&](const Term& member) {
        const Term& name = bare(member);
        if (Vector indices; name.kind == Term::Kind::Indexed)
            forEachIndex(scope, name, indices,
                         [&] { scope.variables().addIndexed(name.name, indices, scope.placeOf(name)); });
        else if (name.kind == Term::Kind::Name)
            declareName(scope, name.name, scope.placeOf(name));
        else
            refuse();
    });
}

void declareDefinition(Scope& scope, const std::string& name, Place place, const Phrase& meaning,
                       bool isData) {
    if (!isOneName({name}) || name == "t" || scope.valueOf(name) || scope.variables().has(name))
        throw Error(quotedExcerpt(name) + " cannot be defined; use one name that is no variable and no size",
                    place);
    if (scope.variables().parameters().size() > 1 && scope.variables().mayBeParameter(name))
        throw Error(quotedExcerpt(name) + " cannot be defined, for it is a parameter", place);
    scope.define(name, meaning, isData);
}

void declareParameter(Scope& scope, const std::optional<Phrase>& name) {
    if (name && (!isOneName(*name) || scope.valueOf(name->text) || scope.variables().has(name->text)))
        throw Error("the parameter must be one name that is no variable and no size", name->placeOf(0));
    scope.variables().setParameters(name ? std::optional(std::vector{name->text}) : std::nullopt);
}

void declareParameters(Scope& scope, const std::vector<Phrase>& phrases, Place place) {
    const std::size_t variables = scope.variables().names().size();
    for (const Phrase& phrase : phrases) {
        if (scope.valueOf(phrase.text) || scope.variables().has(phrase.text))
            throw Error(quotedExcerpt(phrase.text) + " is taken by a variable, a size or another parameter",
                        phrase.placeOf(0));
        try {
            declareVariables(scope, phrase);
        } catch (const Error& error) {
            if (error.isPastLimit())
                throw;
            throw Error(replaced(replaced(error.what(), "the variable ", "the name "), "be a variable",
                                 "be a parameter"),
                        error.place());
        }
    }
    if (scope.variables().names().size() == variables)
        throw Error("list at least one parameter, or leave 'parameters' out", place);
    scope.variables().makeParametersAfter(variables);
}

} // namespace insideout
