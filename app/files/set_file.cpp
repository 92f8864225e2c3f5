#include "app/files/set_file.h"

#include "app/files/problem_reader.h"
#include "app/language/declarations.h"
#include "app/language/dots.h"
#include "app/language/set_body.h"
#include "app/language/text.h"

namespace insideout {
namespace {

constexpr std::size_t nowhere = std::u32string::npos;
constexpr std::u32string_view setBlanks = U" \t\r\n\u00A0";

bool isWordLetter(char32_t c) {
    return c < 128 && (std::isalnum(static_cast<int>(c)) != 0 || c == U'_');
}

bool wordAt(std::u32string_view text, std::size_t at, std::u32string_view word) {
    const std::size_t end = at + word.size();
    return text.substr(at).starts_with(word) &&
           !(isWordLetter(word.front()) && at > 0 && isWordLetter(text[at - 1])) &&
           !(isWordLetter(word.back()) && end < text.size() && isWordLetter(text[end]));
}

std::size_t findWord(std::u32string_view text, std::u32string_view word, std::size_t from = 0) {
    std::size_t at = text.find(word, from);
    while (at != nowhere && !wordAt(text, at, word))
        at = text.find(word, at + 1);
    return at;
}

std::u32string withoutComments(std::u32string text) {
    bool inComment = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        inComment = text[i] != U'\n' && (inComment || (text[i] == U'#' && (i == 0 || text[i - 1] != U'\\')));
        text[i] = inComment ? U' ' : text[i];
    }
    return text;
}

/// Reads what may stand before and after the braces.
struct Margin {
    std::u32string_view text;
    std::size_t at = 0;

    bool take(std::initializer_list<std::u32string_view> words) {
        const std::size_t next = std::min(text.find_first_not_of(setBlanks, at), text.size());
        const auto* word = std::ranges::find_if(words, [&](auto one) { return wordAt(text, next, one); });
        at = word == words.end() ? at : next + word->size();
        return word != words.end();
    }
    void skip(std::initializer_list<std::u32string_view> words) {
        while (take(words)) {
        }
    }
    std::u32string_view takeName() {
        const std::size_t start = at = std::min(text.find_first_not_of(setBlanks, at), text.size());
        while (at < text.size() && isWordLetter(text[at]))
            ++at;
        return text.substr(start, at - start);
    }
};

struct SetOpening {
    /// Of the P in P := { … }.
    std::u32string_view name;
    std::size_t brace = 0;
    std::size_t firstParameter = 0;
    std::size_t afterParameters = 0;
};

std::optional<SetOpening> openingOf(std::u32string_view text) {
    Margin margin{text};
    SetOpening opening;
    if (const std::u32string_view name = margin.takeName(); margin.take({U":="}))
        opening.name = name;
    else
        margin.at = 0;
    margin.skip({U"card", U"$", U"\\[", U"\\(", U"(", U"\\#", U"|", U"\\left", U"\\bigl", U"\\big"});
    if (margin.take({U"["})) {
        opening.firstParameter = margin.at;
        opening.afterParameters = std::min(text.find(U']', margin.at), text.size() - 1);
        margin.at = opening.afterParameters + 1;
        if (!margin.take({U"->", U"→"}))
            return std::nullopt;
    }
    if (!margin.take({U"{", U"\\{"}))
        return std::nullopt;
    opening.brace = margin.at - 1;
    return opening;
}

/// Blanks what LaTeX only typesets. The backslash of the wedge /\ stays, and so does a ~ outside LaTeX, which
/// may be meant for 'not'.
void blankTypesetting(std::u32string& text) {
    const bool isLatex =
        replaced(replaced(toUtf8(text), "/\\", ""), "\\/", "").find('\\') != std::string::npos;
    for (const std::u32string_view font :
         {U"\\text{", U"\\mathrm{", U"\\mathbb{", U"\\mathbf{", U"\\operatorname{"}) {
        for (std::size_t at = text.find(font); at != nowhere; at = text.find(font, at)) {
            text.replace(at, font.size(), font.size(), U' ');
            if (const std::size_t close = text.find(U'}', at); close != nowhere)
                text[close] = U' ';
        }
    }
    for (const std::u32string_view word :
         {U"\\left", U"\\right", U"\\middle", U"\\bigl", U"\\bigr", U"\\big", U"\\quad", U"\\mathbb", U"\\\\",
          U"\\,", U"\\;", U"\\:", U"\\!", U"\\ ", U"~", U"\n"})
        for (std::size_t at = findWord(text, word); at != nowhere; at = findWord(text, word, at + 1))
            if (word == U"~"
                    ? isLatex
                    : at == 0 || text[at - 1] != U'/' || (word != U"\\ " && (isLatex || word != U"\\!")))
                text.replace(at, word.size(), word.size(), U' ');
}

/// Such as the S of S[i, j]; it may be empty.
bool isTupleName(std::u32string_view name) {
    const std::set<std::u32string_view> functions{U"abs",   U"max",  U"min",   U"sum",    U"median",
                                                  U"floor", U"ceil", U"count", U"floord", U"ceild"};
    return name.empty() ||
           (!functions.contains(name) && (name[0] > U'9') && name.find_first_of(U" ,+-*/%|−·⌊⌈(") == nowhere);
}

/// One after another, each at its own place.
Phrase concatenated(std::vector<Phrase> parts) {
    std::string text;
    for (const Phrase& part : parts)
        text += part.text;
    return {text, [own = std::move(parts)](std::size_t at) {
                auto part = own.begin();
                for (; part + 1 != own.end() && at >= toCodePoints(part->text).size(); ++part)
                    at -= toCodePoints(part->text).size();
                return part->placeOf(at);
            }};
}

TomlValue textValue(Phrase phrase, std::string key = "") {
    const Place place = phrase.placeOf(0);
    return {.kind = TomlValue::Kind::Text,
            .place = place,
            .phrase = std::move(phrase),
            .key = std::move(key),
            .keyPlace = place};
}

TomlValue listValue(std::string key, const std::vector<Phrase>& phrases, Place place) {
    TomlValue list{.kind = TomlValue::Kind::List, .place = place, .key = std::move(key), .keyPlace = place};
    for (const Phrase& phrase : phrases)
        list.items.push_back(textValue(phrase));
    return list;
}

} // namespace

bool looksLikeSet(const std::string& text) {
    return openingOf(withoutComments(toCodePoints(text))).has_value();
}

SetFile::SetFile(const std::string& text, const Limits& limits) : limits_(limits) {
    std::u32string whole = toCodePoints(text);
    auto lines = std::make_shared<std::vector<std::size_t>>(1, 0);
    for (std::size_t i = 0; i < whole.size(); ++i)
        if (whole[i] == U'\n')
            lines->push_back(i + 1);
    placeOf_ = [lines](std::size_t at) {
        const auto next = std::ranges::upper_bound(*lines, at);
        return Place{static_cast<int>(next - lines->begin()), static_cast<int>(at - *(next - 1)) + 1};
    };
    set_ = withoutComments(whole);
    const SetOpening opening = openingOf(set_).value();
    opening_ = opening.brace;
    parameters_ = {opening.firstParameter, opening.afterParameters};
    Margin margin{set_, opening_ + 1};
    for (std::size_t depth = 1; depth > 0; ++margin.at) {
        margin.at = set_.find_first_of(U"{}", margin.at);
        if (margin.at == nowhere)
            fail(opening_, "this set has no closing brace");
        depth = set_[margin.at] == U'{' ? depth + 1 : depth - 1;
    }
    const std::size_t closing = margin.at - (set_[margin.at - 2] == U'\\' ? 2 : 1);
    margin.skip({U"$", U"\\]", U"\\)", U")", U"\\right", U"|", U";", U"."});
    if (margin.take({U"card"})) {
        margin.skip({U"("});
        if (const std::u32string_view name = margin.takeName();
            !name.empty() && !opening.name.empty() && name != opening.name)
            fail(margin.at - name.size(), "expected the name of the set above, as in P := { … }; card P;");
        margin.skip({U")", U";"});
    }
    if (margin.take({U"+", U"*", U"-", U"∪", U"∩", U"\\cup", U"\\cap", U"\\setminus", U"{"}))
        fail(margin.at - 1, "a problem is one set; join the conditions of several by 'or', 'and' and 'not'");
    for (char32_t& c : std::span(whole).first(margin.at))
        c = c == U'\n' ? c : U' ';
    keys_ = parseToml(toUtf8(whole), true, limits);
    lastLine_ = placeOf_(margin.at).line;
    set_.resize(closing);
    blankTypesetting(set_);
}

void SetFile::fail(std::size_t at, const std::string& message) const {
    throw Error(message, placeOf_(at));
}

bool SetFile::mentions(const std::string& name) const {
    const std::u32string word = toCodePoints(name);
    return !word.empty() && set_.find(word, parameters_.to > 0 ? parameters_.from : opening_) != nowhere;
}

SetFile::Stretch SetFile::trimmed(Stretch stretch) const {
    stretch.from = std::min(set_.find_first_not_of(setBlanks, stretch.from), stretch.to);
    while (stretch.to > stretch.from &&
           (setBlanks.find(set_[stretch.to - 1]) != nowhere || set_[stretch.to - 1] == U';'))
        --stretch.to;
    return stretch;
}

Phrase SetFile::phraseOf(Stretch stretch) const {
    const Stretch own = trimmed(stretch);
    return {toUtf8(std::u32string_view(set_).substr(own.from, own.to - own.from)),
            [placeOf = placeOf_, own](std::size_t at) { return placeOf(own.from + at); }};
}

SetFile::Stretch SetFile::find(Stretch within, std::initializer_list<std::u32string_view> words) const {
    int depth = 0;
    for (std::size_t at = within.from; at < within.to; ++at) {
        for (const std::u32string_view word : words)
            if (depth == 0 && at + word.size() <= within.to && wordAt(set_, at, word))
                return {at, at + word.size()};
        depth += set_[at] == U'(' || set_[at] == U'[' || set_[at] == U'{' ? 1 : 0;
        depth -= set_[at] == U')' || set_[at] == U']' || set_[at] == U'}' ? 1 : 0;
    }
    return {within.to, within.to};
}

std::vector<SetFile::Stretch> SetFile::entriesOf(Stretch list) const {
    if (find(list, {U"for", U"...", U"…", U"⋯", U"\\dots", U"\\ldots", U"\\cdots"}).from < list.to)
        return {list};
    std::vector<Stretch> entries;
    while (trimmed(list).from < list.to) {
        const Stretch comma = find(list, {U","});
        entries.push_back(trimmed({list.from, comma.from}));
        limits_.require(Limit::Variables, entries.size(), placeOf_(list.from));
        list.from = comma.to;
    }
    return entries;
}

std::vector<Phrase> SetFile::namesIn(Stretch list) const {
    std::vector<Phrase> names;
    for (const Stretch entry : entriesOf(list))
        names.push_back(phraseOf(entry));
    return names;
}

Phrase SetFile::phraseAfter(const std::string& start, Stretch stretch) const {
    const Phrase rest = phraseOf(stretch);
    return concatenated({{start, [place = rest.placeOf(0)](std::size_t) { return place; }}, rest});
}

/// The name with as many primes as set it apart from every name in the set.
Phrase SetFile::unusedName(std::string name, std::size_t at) const {
    const std::u32string names = toCodePoints(replaced(toUtf8(set_), "_", ""));
    while (findWord(names, toCodePoints(name)) != nowhere)
        name += "'";
    return {name, [place = placeOf_(at)](std::size_t) { return place; }};
}

void SetFile::refuseWhatWeLack() const {
    if (const std::size_t at = set_.find(U"->", opening_); at != nowhere)
        fail(at, "this is a map, and only a set is counted; to count its pairs, list all variables in one "
                 "tuple, as in { [i, j] : … }");
    for (const char* key : {"variables", "constraints", "vertices", "parameter"})
        if (const TomlValue* entry = keys_.find(key))
            throw Error(std::string("a set takes the place of '") + key + "'; leave out one of the two",
                        entry->keyPlace);
}

/// Nothing for the integers; for {0..n}^3 or [n], the relation that says so.
std::optional<Phrase> SetFile::rangeOf(Stretch names, Stretch domain, std::size_t variables) const {
    const Stretch power = find(domain, {U"^", U"²", U"³", U"⁴", U"⁵", U"⁶", U"⁷", U"⁸", U"⁹"});
    if (power.from < domain.to) {
        Scope scope(limits_);
        Phrase exponent = phraseOf({power.from, domain.to});
        exponent.text.insert(0, "2");
        const Term written = scope.term(exponent);
        if (bare(written).kind != Term::Kind::Power)
            fail(power.from, "expected one set and its power, as in Z^2 or {1..n}^3");
        if (const Term& count = bare(bare(written).parts[1]);
            count.kind == Term::Kind::Number && count.number != Integer(variables))
            fail(power.from,
                 "this power is not the number of variables, which is " + std::to_string(variables));
    }
    const Phrase range = phraseOf({domain.from, power.from});
    if (range.text == "Z" || range.text == "ℤ")
        return std::nullopt;
    if (range.text.find_first_of("{[.") == std::string::npos || range.text.find('_') != std::string::npos)
        fail(trimmed(domain).from, "the variables run through Z or a range such as {1..n}; give any other "
                                   "bound as a relation, as in x, y >= 0");
    return phraseAfter(phraseOf(names).text + " in ", {domain.from, power.from});
}

/// The variables of [i, j = n - i, 0:n, i + 1], and the relations that it states. One that has no name is
/// called as isl calls it.
std::vector<Phrase> SetFile::islTuple(Stretch list, const Scope& scope,
                                      std::vector<Phrase>& relations) const {
    std::vector<Phrase> variables;
    std::vector<Phrase> known = namesIn(parameters_);
    for (Stretch entry : entriesOf(list)) {
        const Stretch equals = find(entry, {U"="});
        Phrase name = phraseOf({entry.from, equals.from});
        const bool isKnown =
            scope.valueOf(name.text) || std::ranges::count(known, name.text, &Phrase::text) > 0;
        const bool isValue = name.text.empty() ||
                             std::isdigit(static_cast<unsigned char>(name.text[0])) != 0 ||
                             name.text[0] == '[' ||
                             find(entry, {U":", U"+", U"-", U"*", U"/", U"%", U"(", U"mod"}).from < entry.to;
        if (equals.from < entry.to)
            entry.from = equals.to;
        else if ((isKnown || isValue) && find(entry, {U"for"}).from == entry.to)
            name = unusedName("i" + std::to_string(variables.size()), entry.from);
        else
            entry = {};
        if (const Stretch colon = find(entry, {U":"}); colon.from < entry.to) {
            for (const auto& [sign, end] :
                 {std::pair{" >= ", Stretch{entry.from, colon.from}}, {" <= ", {colon.to, entry.to}}})
                if (trimmed(end).from < end.to)
                    relations.push_back(phraseAfter(name.text + sign, end));
        } else if (entry.to > 0) {
            relations.push_back(phraseAfter(name.text + " = ", entry));
        }
        known.push_back(name);
        variables.push_back(std::move(name));
    }
    return variables;
}

std::vector<Phrase> SetFile::lettersOfImage(Stretch list, const Scope& scope) const {
    const Phrase head = phraseOf(list);
    if (find(list, {U"for", U"="}).from < list.to)
        return {};
    const TomlValue* key = keys_.find("parameters");
    const std::vector<Phrase> parameters = key ? phrasesOf(*key) : std::vector<Phrase>();
    // A variable may have the name of a word, so a lone word is one.
    const std::vector<Phrase> entries = namesIn(list);
    const IsDeclared isKnown = [&](const std::string& name) {
        return isDeclared(name, scope) || std::ranges::count(entries, name, &Phrase::text) > 0;
    };
    std::vector<MathToken> tokens = tokenize(head, isKnown);
    writeOutDots(tokens, head,
                 {isKnown,
                  {},
                  [&](const std::string& name) {
                      return scope.valueOf(name) ? scope.valueOf(name)->number : std::nullopt;
                  }},
                 limits_);
    std::vector<Phrase> letters;
    bool hasValue = false;
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
        Phrase letter{tokens[i].text,
                      [place = head.placeOf(tokens[i].offset)](std::size_t) { return place; }};
        hasValue = hasValue || (tokens[i].kind != MathToken::Name && tokens[i].kind != MathToken::Comma);
        if (tokens[i].kind != MathToken::Name || isDeclared(letter.text, scope) ||
            std::ranges::count(parameters, letter.text, &Phrase::text) > 0)
            continue;
        if (tokens[i + 1].kind == MathToken::Underscore) {
            letter.text += "[";
            i += 2;
            for (int depth = 1;
                 tokens[i + 1].kind != MathToken::End && (depth += tokens[++i].depthStep()) > 0;)
                letter.text += tokens[i].text;
            letter.text += "]";
        }
        if (std::ranges::none_of(
                letters, [&](const Phrase& other) { return nameKey(other.text) == nameKey(letter.text); }))
            letters.push_back(std::move(letter));
    }
    return hasValue ? letters : std::vector<Phrase>();
}

std::vector<Phrase> SetFile::imageTuple(Stretch list, std::vector<Phrase> letters,
                                        std::vector<Phrase>& start) const {
    const std::vector<Stretch> entries = entriesOf(list);
    std::vector<Phrase> variables;
    for (const Stretch entry : entries) {
        const Phrase value = phraseOf(entry);
        if (std::erase_if(letters, [&](const Phrase& letter) { return letter.text == value.text; }) > 0) {
            variables.push_back(value);
            continue;
        }
        variables.push_back(
            unusedName(entries.size() == 1 ? "v" : "v" + std::to_string(variables.size() + 1), entry.from));
        start.push_back(phraseAfter(variables.back().text + " = (", entry));
        start.push_back(phraseAfter(") and ", {entry.to, entry.to}));
    }
    std::vector<std::string> bound;
    std::ranges::transform(letters, std::back_inserter(bound), &Phrase::text);
    start.back().text = ")";
    start.insert(start.begin(), phraseAfter(bound.empty() ? "" : "exists (" + joined(bound, ", ") + ") : ",
                                            {list.from, list.from}));
    return variables;
}

SetFile::Parts SetFile::parts() const {

    const Stretch whole{opening_ + 1, set_.size()};
    std::size_t quantifier = set_.size();
    for (const std::u32string_view word : {U"exists", U"forall", U"for all", U"\\nexists", U"∃", U"∄", U"∀"})
        quantifier = std::min(quantifier, findWord(set_, word, opening_));
    // Before a colon, bars are those of absolute values.
    Stretch bar = find({whole.from, quantifier}, {U":", U"\\colon"});
    if (bar.from == quantifier)
        bar = find(whole, {U":", U"|", U"∣", U"\\mid", U"\\colon", U"\\vert"});
    const Stretch body = trimmed({bar.to, set_.size()});
    if (const std::size_t at = set_.find(U':', body.from); at < quantifier)
        fail(at, "a set has one colon; for a union, join the conditions by 'or'");
    const Stretch head = trimmed({opening_ + 1, bar.from});
    if (const std::size_t at = find(head, {U";"}).from; at < head.to)
        fail(at, "a set has one tuple; for a union, join the conditions by 'or'");
    const Stretch in = find({opening_ + 1, bar.from}, {U"\\in", U"in", U"∈"});
    Stretch names = trimmed({opening_ + 1, in.from});
    // A bracket is the tuple's, after a name such as isl's S, unless it holds the range of a family.
    const std::size_t bracket = find(names, {U"(", U"["}).from;
    const std::u32string_view name =
        std::u32string_view(set_).substr(names.from, trimmed({names.from, bracket}).to - names.from);
    const bool isOneBracket = bracket + 1 < names.to &&
                              find({bracket + 1, names.to}, {U")", U"]"}).to == names.to &&
                              set_[names.to - 1] == (set_[bracket] == U'(' ? U')' : U']');
    const bool isTuple =
        isOneBracket && isTupleName(name) && find({bracket + 1, names.to - 1}, {U".."}).from == names.to - 1;
    const bool isTupleOfAFamily = isOneBracket && bracket == names.from;
    const bool isIsl = parameters_.to > 0 || (isTuple && set_[bracket] == U'[');
    if (isTuple || isTupleOfAFamily)
        names = {bracket + 1, names.to - 1};
    return {names, in.from < bar.from ? std::optional(Stretch{in.to, bar.from}) : std::nullopt, body,
            bar.from < set_.size(), isIsl};
}

bool SetFile::isDeclared(const std::string& name, const Scope& scope) const {
    const TomlValue* definitions = keys_.find("let");
    const TomlValue* data =
        definitions && name.ends_with('[') ? definitions->find(name.substr(0, name.size() - 1)) : nullptr;
    return scope.isDeclared(name) || (definitions && definitions->find(name)) ||
           (data && data->kind == TomlValue::Kind::List);
}

std::vector<Phrase> SetFile::relationsOf(const Parts& parts, Scope& scope) const {
    const IsDeclared isKnown = [&](const std::string& name) { return isDeclared(name, scope); };
    const IsVariable isVariable = [&](const MathToken& token) {
        return token.kind == MathToken::Name && !scope.valueOf(token.text) &&
               (isKnown(token.text) || scope.isVariable(token.text));
    };
    std::vector<Phrase> relations;
    if (parts.domain)
        if (std::optional<Phrase> range =
                rangeOf(parts.names, *parts.domain, scope.variables().names().size()))
            relations.push_back(std::move(*range));
    if (parts.body.from < parts.body.to)
        std::ranges::move(parts.isIsl ? std::vector{phraseOf(parts.body)}
                                      : relationsIn(phraseOf(parts.body), isKnown, isVariable),
                          std::back_inserter(relations));
    return relations;
}

std::vector<Phrase> SetFile::parametersOf(const std::vector<Phrase>& relations, const Scope& scope) const {
    const IsDeclared isKnown = [&](const std::string& name) { return isDeclared(name, scope); };
    const TomlValue* key = keys_.find("parameters");
    std::vector<Phrase> letters = key ? phrasesOf(*key) : namesIn(parameters_);
    std::erase_if(letters, [&](const Phrase& letter) { return scope.valueOf(letter.text); });
    if (key || parameters_.to > 0)
        return letters;
    for (const Phrase& relation : relations)
        for (const MathToken& letter : freeLetters(tokenize(relation, isKnown), isKnown))
            if (std::ranges::none_of(letters, [&](const Phrase& other) {
                    return nameKey(other.text) == nameKey(letter.text);
                }))
                letters.push_back(
                    {letter.text, [place = relation.placeOf(letter.offset)](std::size_t) { return place; }});
    std::ranges::sort(letters, {}, [](const Phrase& letter) {
        return std::pair(inSmallLetters(nameKey(letter.text)), letter.text);
    });
    return letters;
}

TomlValue SetFile::problem() const {
    refuseWhatWeLack();
    const Parts set = parts();
    Scope scope(limits_);
    declareSizes(keys_, scope);
    std::vector<Phrase> relations;
    const std::vector<Phrase> bound = set.isIsl ? std::vector<Phrase>() : lettersOfImage(set.names, scope);
    std::vector<Phrase> image;
    const std::vector<Phrase> variables = set.isIsl       ? islTuple(set.names, scope, relations)
                                          : bound.empty() ? namesIn(set.names)
                                                          : imageTuple(set.names, bound, image);
    if (variables.empty() || (!set.hasColon && !set.domain && relations.empty()))
        fail(opening_,
             "a set has its variables, a colon and its conditions, as in { (x, y) : 0 <= x < y <= n }");
    for (const Phrase& variable : variables)
        declareVariables(scope, variable);
    Scope ofLetters(limits_);
    declareSizes(keys_, ofLetters);
    for (const Phrase& letter : bound)
        declareVariables(ofLetters, letter);
    std::ranges::move(relationsOf(set, bound.empty() ? scope : ofLetters), std::back_inserter(relations));
    if (!bound.empty()) {
        for (const Phrase& relation : relations) {
            image.insert(image.end(), {phraseAfter(" and (", {set.body.from, set.body.from}), relation,
                                       phraseAfter(")", {set.body.to, set.body.to})});
            image.front().warning +=
                (image.front().warning.empty() || relation.warning.empty() ? "" : "; ") + relation.warning;
        }
        relations = {concatenated(image)};
        relations.front().warning = image.front().warning;
    }
    for (Phrase& relation : relations)
        relation.isIsl = set.isIsl;
    std::vector<Phrase> letters = parametersOf(relations, scope);
    // Otherwise t would be the dilation.
    if (set.isIsl && letters.empty() && scope.variables().has("t"))
        letters.push_back(unusedName("n", opening_));

    TomlValue file = keys_;
    file.items.insert(file.items.begin(), {listValue("variables", variables, placeOf_(set.names.from)),
                                           listValue("constraints", relations, placeOf_(set.body.from))});
    std::erase_if(file.items, [](const TomlValue& item) { return item.key == "parameters"; });
    if (letters.size() == 1 && !keys_.find("parameters"))
        file.items.push_back(textValue(letters.front(), "parameter"));
    else if (!letters.empty())
        file.items.push_back(listValue("parameters", letters, letters.front().placeOf(0)));
    return file;
}

} // namespace insideout
