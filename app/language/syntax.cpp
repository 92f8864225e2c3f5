#include "app/language/syntax.h"

#include "app/language/dots.h"
#include "app/language/set_body.h"
#include "app/language/text.h"
#include "app/language/tokenizer.h"

#include <set>

namespace insideout {
namespace {

using Token = MathToken;
using Kind = Term::Kind;

class Parser {
public:
    Parser(const Phrase& phrase, const Limits& limits, const Names& names, Warn warn = {})
        : phrase_(phrase), limits_(limits), names_(names), warn_(std::move(warn)),
          tokens_(tokenize(phrase, names.isDeclared)) {
        writeOutDots(tokens_, phrase, names, limits);
    }

    template <class Rule>
    Term whole(Rule rule) {
        Term result = (this->*rule)();
        if (peek().kind == Token::Relation)
            fail("expected an expression here, not a relation");
        if (peek().kind == Token::Colon)
            fail("a colon follows the variables of a set or of a quantifier, as in exists k : x = 2k");
        if (peek().kind != Token::End)
            fail(peek().kind == Token::Close
                     ? "this bracket closes nothing"
                     : "expected +, − or a relation before " + quotedExcerpt(peek().text));
        return result;
    }

    Term family() {
        Term result = node(Kind::Family);
        result.parts.push_back(alternatives());
        while (peek().kind == Token::For ||
               (result.parts.size() > 1 && (peek().kind == Token::If || peek().kind == Token::Comma))) {
            const bool binds = take().kind != Token::If;
            result.parts.push_back(binds ? chain(true) : alternatives());
            result.parts.back().name = binds ? "for" : "if";
        }
        return result;
    }

    Term definition() { return peek().text == "{" ? set() : family(); }

    /// A sum, perhaps to a modulus.
    Term side() {
        Term value = sumOf(hasTwoModuli());
        const bool bracketed = peek().kind == Token::Open && peek(1).kind == Token::Mod;
        if (!bracketed && peek().kind != Token::Mod)
            return value;
        Term result = node(Kind::Remainder, bracketed ? "(mod)" : "mod");
        next_ += bracketed ? 2 : 1;
        result.parts = {std::move(value), sum()};
        if (bracketed)
            expect(")");
        return result;
    }

private:
    const Token& peek(std::size_t ahead = 0) const {
        return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
    }
    const Token& take() { return tokens_[next_++]; }
    bool takeIf(Token::Kind kind) { return peek().kind == kind && ++next_ > 0; }
    [[noreturn]] void fail(const std::string& message) const {
        throw Error(message, phrase_.placeOf(peek().offset));
    }
    Term node(Kind kind, std::string name = "") const {
        return {kind, false, peek().offset, {}, std::move(name)};
    }
    void expect(const std::string& closing) {
        if (peek().text != closing)
            fail("expected '" + closing + "' to close the bracket");
        take();
    }
    void deepen() {
        if (++depth_ > limits_[Limit::Nesting])
            limits_.refuse(Limit::Nesting, phrase_.placeOf(peek().offset));
    }

    /// What a rule reads between the bracket that comes next and its match.
    template <class Rule>
    Term enclosed(Rule rule) {
        if (peek().kind != Token::Open)
            fail("expected a bracket, as in max(x, y) or \\frac{1}{2}");
        deepen();
        const std::string& opening = take().text;
        const bool wasInBars = std::exchange(inBars_, false);
        const bool wasInArguments = std::exchange(inArguments_, false);
        Term inside = (this->*rule)();
        expect(opening == "(" ? ")" : opening == "[" ? "]" : "}");
        inArguments_ = wasInArguments;
        inBars_ = wasInBars;
        --depth_;
        return inside;
    }

    Term alternatives() {
        Term result = node(Kind::Or);
        do {
            Term& all = result.parts.emplace_back(node(Kind::And));
            do
                all.parts.push_back(negation());
            while (takeIf(Token::And) || (peek(1).kind != Token::End && !inArguments_ &&
                                          endsInASet(all.parts.back()) && takeIf(Token::Comma)));
        } while (takeIf(Token::Or));
        if (!takeIf(Token::Implies))
            return result;
        Term implication{Kind::If, false, result.offset};
        deepen();
        implication.parts = {std::move(result), alternatives()};
        --depth_;
        return implication;
    }

    static bool endsInASet(const Term& chain) {
        return !chain.comparisons.empty() && chain.comparisons.back() == Comparison::In;
    }

    /// How many there are of a kind before one of `ends` or the end of this bracket, outside further
    /// brackets.
    std::size_t countAhead(Token::Kind kind, std::initializer_list<Token::Kind> ends = {}) const {
        std::size_t count = 0;
        for (std::size_t i = next_, depth = 0; i < tokens_.size(); ++i) {
            const Token::Kind own = tokens_[i].kind;
            if (depth == 0 && (own == Token::Close || std::ranges::count(ends, own) > 0))
                break;
            count += depth == 0 && own == kind ? 1 : 0;
            depth += own == Token::Open || own == Token::Rounding ? 1 : 0;
            depth -= own == Token::Close ? 1 : 0;
        }
        return count;
    }

    /// A family of conditions, or a list of them.
    Term conditions() {
        if (countAhead(Token::For) > 0)
            return family();
        inArguments_ = true;
        Term result = node(Kind::List);
        do
            result.parts.push_back(alternatives());
        while (takeIf(Token::Comma));
        return result;
    }

    /// As Python wants them, in a bracket of their own: any([A, B]).
    Term conditionsInBrackets() {
        const bool opens = peek().text == "[" || (peek().text == "(" && tokens_[next_ - 2].text != "count");
        std::size_t end = 1;
        for (int depth = 1; opens && depth > 0 && peek(end).kind != Token::End; ++end)
            depth += peek(end).depthStep();
        return opens && peek(end).kind == Token::Close ? enclosed(&Parser::conditions) : conditions();
    }

    /// Relations up to the end of the bracket, with commas between.
    Term scope(const std::vector<Term>& variables) {
        std::size_t end = next_;
        for (int depth = 0; tokens_[end].kind != Token::End && (depth += tokens_[end].depthStep()) >= 0;)
            ++end;
        for (const Term& variable : variables)
            bound_.insert(nameKey(variable.name));
        const IsVariable isVariable = [&](const Token& token) {
            return token.kind == Token::Name && (bound_.contains(nameKey(token.text)) ||
                                                 (names_.isVariable && names_.isVariable(token.text)));
        };
        for (const auto& [comma, warning] :
             phrase_.isIsl
                 ? Partings()
                 : partingsIn(std::span(tokens_).subspan(next_, end - next_), phrase_, isVariable)) {
            if (comma)
                tokens_[static_cast<std::size_t>(comma - tokens_.data())].kind = Token::Also;
            if (warn_ && !warning.empty())
                warn_(node(Kind::And), warning);
        }
        const bool wasInArguments = std::exchange(inArguments_, false);
        Term all = node(Kind::And);
        do
            all.parts.push_back(family());
        while (takeIf(Token::Also));
        inArguments_ = wasInArguments;
        return all;
    }

    /// Adds the variables before a quantifier's colon, and what is said of them there: k in 1..n, a, b >= 0,
    /// or isl's a, b = [i/3].
    void binders(Term& variables, Term& guards) {
        for (std::size_t unguarded = 0;;) {
            const bool isTuple = takeIf(Token::Open);
            do {
                if (peek().kind != Token::Name)
                    fail("expected a new variable, as in exists k : … or exists (a, b) : …");
                variables.parts.push_back(atom());
            } while (isTuple && takeIf(Token::Comma));
            if (isTuple)
                expect(")");
            if (peek().comparison == Comparison::In && (peek(1).text == "Z" || peek(1).text == "ℤ")) {
                next_ += 2;
                unguarded = variables.parts.size();
            } else if (peek().kind == Token::Relation) {
                const auto first = phrase_.isIsl
                                       ? variables.parts.end() - 1
                                       : variables.parts.begin() + static_cast<std::ptrdiff_t>(unguarded);
                Term& guard = guards.parts.emplace_back(node(Kind::Chain));
                guard.parts = {{Kind::List, false, first->offset, {}, {}, {first, variables.parts.end()}},
                               node(Kind::List)};
                guard.comparisons = {take().comparison};
                if (endsInASet(guard))
                    guard.parts[1] = set();
                else
                    guard.parts[1].parts.push_back(side());
                unguarded = variables.parts.size();
            }
            if (!takeIf(Token::Comma))
                return;
        }
    }

    /// `forall k : A` is read as `not exists k : not A`.
    Term quantified() {
        const auto denied = [](Term term) {
            return Term{Kind::Not, false, term.offset, {}, {}, {std::move(term)}};
        };
        Term result = node(Kind::Exists);
        deepen();
        const std::string word = take().text;
        const bool isForAll = word == "∀" || word.starts_with("for");
        result.parts = {node(Kind::List), node(Kind::And)};
        // isl's bracket holds the condition too.
        const bool enclosesAll = countAhead(Token::Colon, {Token::Quantifier}) == 0 && takeIf(Token::Open);
        binders(result.parts[0], result.parts[1]);
        if (!takeIf(Token::Colon))
            fail("expected a colon after the new variables, as in exists k : x = 2k");
        Term condition = scope(result.parts[0].parts);
        result.parts[1].parts.push_back(isForAll ? denied(std::move(condition)) : std::move(condition));
        if (enclosesAll)
            expect(")");
        --depth_;
        return isForAll || word == "∄" || word == "nexists" ? denied(std::move(result)) : result;
    }

    Term negation() {
        if (peek().kind == Token::Quantifier)
            return quantified();
        Term result = node(peek().kind == Token::If ? Kind::If : Kind::Not);
        if (!takeIf(Token::Not) && !takeIf(Token::Bang) && !takeIf(Token::If))
            return chain(false);
        deepen();
        result.parts.push_back(result.kind == Kind::Not ? negation() : alternatives());
        if (result.kind == Kind::If) {
            if (!takeIf(Token::Then))
                fail("expected 'then' here; a condition on indices goes after their 'for'");
            result.parts.push_back(alternatives());
            if (takeIf(Token::Else))
                result.parts.push_back(alternatives());
        }
        --depth_;
        return result;
    }

    Term clause() { return chain(true); }

    Term chain(bool binds) {
        Term result = node(Kind::Chain);
        result.parts.push_back(list(false));
        std::vector<char> ofLists;
        while ((peek().kind == Token::Relation || peek().kind == Token::Not) && !endsInASet(result)) {
            if (peek().text == "is")
                return parity(std::move(result));
            if (peek().text == "|" || peek().text == "∤" || peek().text == "nmid")
                return divisibility(std::move(result));
            const bool outside = peek().kind == Token::Not;
            if (outside && take().text == "not" && peek().text != "in")
                fail("expected 'in' here; to deny a relation, put 'not' before it");
            ofLists.push_back(peek().comparesLists() ? '\1' : '\0');
            result.comparisons.push_back(outside && peek().text != "in" ? Comparison::In : take().comparison);
            result.parts.push_back(endsInASet(result) ? set() : list(binds && result.comparisons.size() > 1));
            result.parts.back().inverted = outside;
        }
        if (std::ranges::count(ofLists, 1) == 0)
            return result;
        // A list may be a tuple to one neighbour and a list to the other, so each link becomes a chain.
        Term links{Kind::And, false, result.offset};
        for (std::size_t i = 0; i < ofLists.size(); ++i) {
            links.parts.push_back({.kind = Kind::Chain,
                                   .offset = result.parts[i].offset,
                                   .parts = {result.parts[i], result.parts[i + 1]},
                                   .comparisons = {result.comparisons[i]}});
            for (Term& side : std::span(links.parts.back().parts).first(ofLists[i] != 0 ? 2 : 0))
                side.parts = {Term{Kind::Tuple, false, side.offset, {}, {}, side.parts}};
        }
        return links;
    }

    /// Completes "x, y is odd" as x % 2, y % 2 = 1.
    Term parity(Term chain) {
        if (!chain.comparisons.empty())
            fail("'is even' and 'is odd' end no chain; join the two relations by 'and'");
        for (Term& member : chain.parts[0].parts) {
            Term remainder{Kind::Remainder, false, member.offset, {}, "%"};
            remainder.parts = {std::move(member), {Kind::Number, false, peek().offset, 2}};
            member = std::move(remainder);
        }
        chain.comparisons.push_back(take().comparison);
        chain.parts.push_back(node(Kind::List));
        chain.parts.back().parts.push_back(atom());
        return chain;
    }

    /// Completes "3 | x, y" as x, y = 0 (mod 3).
    Term divisibility(Term chain) {
        if (!chain.comparisons.empty() || chain.parts[0].parts.size() > 1)
            fail("one number stands before 'divides', and it ends no chain; join two relations by 'and'");
        Term zero = node(Kind::Remainder, "(mod)");
        zero.parts = {node(Kind::Number, "0"), std::move(chain.parts[0].parts[0])};
        chain.comparisons.push_back(take().comparison);
        chain.parts = {list(false), node(Kind::List)};
        chain.parts[1].parts.push_back(std::move(zero));
        if (peek().kind == Token::Relation)
            fail("'divides' begins no chain; join the two relations by 'and'");
        return chain;
    }

    /// After 1 <= i < j <= q, a comma begins the next range unless it stands between two new indices.
    bool atANewClause() const {
        const Token& last = tokens_[next_ - 1];
        std::size_t ahead = 1;
        while (peek(ahead).kind == Token::Name && peek(ahead + 1).kind == Token::Comma)
            ahead += 2;
        return last.kind != Token::Name || (names_.isDeclared && names_.isDeclared(last.text)) ||
               peek(ahead).kind != Token::Name || peek(ahead + 1).comparison == Comparison::In;
    }

    Term wholeList() { return list(false); }

    Term list(bool mayEndAClause) {
        Term result = node(Kind::List);
        do
            result.parts.push_back(sideOrRange());
        while (!inArguments_ && !(mayEndAClause && atANewClause()) && takeIf(Token::Comma));
        return result;
    }

    Term sideOrRange() {
        Term result = node(Kind::Range);
        result.parts.push_back(side());
        if (!takeIf(Token::Dots))
            return std::move(result.parts.front());
        result.parts.push_back(sum());
        return result;
    }

    /// 1..n, {1..n}, {1, 2, …, n}, [1, n], [n] or {a, b, c}.
    Term set() {
        if (peek().text != "{" && peek().text != "[") {
            Term range = sideOrRange();
            if (range.kind != Kind::Range && bare(range).kind != Kind::Name && bare(range).name != "subsets")
                fail("expected a range, as in 1..n or {1, ..., n}");
            return range;
        }
        const Token& opening = peek();
        Term result = enclosed(&Parser::members);
        if (opening.text != "[" || result.kind != Kind::Set ||
            std::ranges::any_of(result.parts,
                                [](const Term& part) {
                                    return bare(part).kind == Kind::Tuple || part.kind == Kind::Range;
                                }) ||
            result.parts.size() > 2)
            return result;
        result.kind = Kind::Range;
        if (result.parts.size() == 1) {
            result.parts.insert(result.parts.begin(), {Kind::Number, false, result.offset, 1});
        } else {
            result.name = "[";
            result.offset = opening.offset;
        }
        return result;
    }

    /// A Range, or a Set of members and of several Ranges.
    Term members() {
        Term result = node(Kind::Set);
        if (peek().text == "}")
            return result;
        do {
            Term run = node(Kind::Range);
            do
                run.parts.push_back(sum());
            while (takeIf(Token::Comma) && peek().kind != Token::Dots);
            if (run.parts.size() > 2 || peek().kind != Token::Dots) {
                std::ranges::move(run.parts, std::back_inserter(result.parts));
                break;
            }
            run.parts.emplace_back();
            // {-n, ..., 0, ..., n} is one range.
            while (peek().kind == Token::Dots || (peek(1).kind == Token::Dots && takeIf(Token::Comma))) {
                take();
                takeIf(Token::Comma);
                run.parts.back() = sum();
            }
            result.parts.push_back(std::move(run));
        } while (takeIf(Token::Comma));
        return std::move(result.parts.size() == 1 && result.parts[0].kind == Kind::Range ? result.parts[0]
                                                                                         : result);
    }

    bool signs() {
        bool negative = false;
        while (peek().kind == Token::Plus || peek().kind == Token::Minus)
            negative ^= take().kind == Token::Minus;
        return negative;
    }

    /// In a mod 2 + b mod 3 each belongs to its own term.
    bool hasTwoModuli() const {
        return countAhead(Token::Mod, {Token::Relation, Token::Comma, Token::And, Token::Or, Token::For,
                                       Token::If, Token::Then, Token::Else, Token::Implies}) > 1;
    }

    Term sum() { return sumOf(false); }

    Term sumOf(bool withModuli) {
        Term result = node(Kind::Sum);
        do {
            const bool subtracted = !result.parts.empty() && take().kind == Token::Minus;
            Term part = phrase_.isIsl ? islSummand(subtracted) : summand(withModuli);
            part.inverted ^= subtracted;
            result.parts.push_back(std::move(part));
        } while (peek().kind == Token::Plus || peek().kind == Token::Minus);
        return result;
    }

    static Term negatedIf(bool negative, Term term) {
        Term sum{Kind::Sum, false, term.offset};
        term.inverted = negative;
        sum.parts.push_back(std::move(term));
        return sum;
    }

    bool atARounding() const { return peek().kind == Token::Percent || peek().kind == Token::FloorOver; }

    /// The remainder or the rounded quotient of a value, by the sign and the divisor that come next.
    Term rounded(Term value) {
        Term result =
            peek().kind == Token::FloorOver ? node(Kind::Call, "floor") : node(Kind::Remainder, "%");
        take();
        const bool negative = signs();
        result.parts = {std::move(value), negatedIf(negative, power())};
        if (atAFactor())
            fail("say by brackets whether this belongs to the divisor, as in x % (2q) or (x % 2) q");
        if (result.kind == Kind::Call) {
            result.parts[1].inverted = true;
            result.parts = {Term{Kind::Product, false, result.offset, {}, {}, std::move(result.parts)}};
        }
        return result;
    }

    /// As in Python, % and // take all the product before them, with its sign.
    Term summand(bool withModuli) {
        const std::size_t depth = depth_;
        bool negative = signs();
        Term result = product();
        while (atARounding() || (withModuli && peek().kind == Token::Mod)) {
            deepen();
            result = productFrom(rounded(negatedIf(std::exchange(negative, false), std::move(result))));
        }
        depth_ = depth;
        result.inverted = negative;
        return result;
    }

    static bool isNumeral(const Term& term) {
        return term.kind == Kind::Number || (term.kind == Kind::Power && isNumeral(term.parts[0]));
    }

    /// The −1 that stands for a sign in a product.
    static bool isSign(const Term& term) { return term.kind == Kind::Number && term.name.empty(); }

    void requireBracketsIf(bool unclear, const Term& at) const {
        if (unclear)
            throw Error("say by brackets what this divides, as in (2i) mod 3, 2*(i mod 3) or (i/2)*3; isl's "
                        "releases do not all read it alike",
                        phrase_.placeOf(at.offset));
    }

    /// To isl, mod and // take neither the numbers that lead a product nor a sign, but for that of a numeral.
    Term islSummand(bool subtracted) {
        bool negative = signs();
        Term result = product();
        std::vector<Term>& factors = result.parts;
        for (std::size_t i = 1; i + 1 < factors.size(); ++i) {
            const Term& next = factors[i + (isSign(factors[i + 1]) ? 2 : 1)];
            requireBracketsIf(factors[i].inverted && isNumeral(next) && !next.inverted, factors[i]);
        }
        if (atARounding()) {
            const Term sign = node(Kind::Remainder);
            const bool isQuotient = peek().kind == Token::FloorOver;
            auto first = factors.begin();
            while (first + 1 != factors.end() && isNumeral(*first) && !(first + 1)->inverted)
                ++first;
            const bool hasCoefficient = first != factors.begin();
            Term value{Kind::Product, false, first->offset, {}, {}, {first, factors.end()}};
            const bool numeral = isNumeral(*first);
            const bool isLong = isQuotient ? std::ranges::count(value.parts, true, &Term::inverted) > 1
                                           : value.parts.size() > 1;
            requireBracketsIf(hasCoefficient ? isLong || (numeral && (isSign(*first) || isSign(*(first - 1))))
                                             : numeral && subtracted && isQuotient,
                              sign);
            factors.erase(first, factors.end());
            factors.push_back(rounded(
                negatedIf(numeral && !hasCoefficient && std::exchange(negative, false), std::move(value))));
            requireBracketsIf(atARounding() || peek().kind == Token::Times || peek().kind == Token::Over,
                              node(Kind::Remainder));
            if (warn_ && (hasCoefficient || negative))
                warn_(sign, "this is read as isl reads it, as " + readingOf(negatedIf(negative, result)));
        }
        result.inverted = negative;
        return result;
    }

    bool atAFactor() const {
        const Token::Kind kind = peek().kind;
        return kind == Token::Name || kind == Token::Fraction || kind == Token::Function ||
               kind == Token::BigSum || kind == Token::Rounding ||
               (kind == Token::Open && peek(1).kind != Token::Mod) || (kind == Token::Bar && !inBars_);
    }

    Term product() {
        const std::size_t offset = peek().offset;
        Term result = productFrom(power());
        result.offset = offset;
        return result;
    }

    Term productFrom(Term first) {
        Term result{Kind::Product, false, first.offset};
        result.parts.push_back(std::move(first));
        for (bool dividing = false;;) {
            const Token::Kind kind = peek().kind;
            if (kind == Token::Times || kind == Token::Over) {
                dividing = take().kind == Token::Over;
                if (signs())
                    result.parts.push_back({Kind::Number, false, peek().offset, -1});
            } else if (!atAFactor()) {
                return result;
            } else if (kind == Token::Fraction && tokens_[next_ - 1].kind == Token::Number) {
                fail("a number before a fraction could mean a sum or a product; write + or *");
            } else if (result.parts.back().kind == Kind::Number) {
                // 1/2x is x/2, as in a linear form; 1/(1−x)(1−x²) divides by both, as in a series.
                dividing = false;
            }
            result.parts.push_back(power());
            result.parts.back().inverted = dividing;
        }
    }

    Term power() {
        Term base = atom();
        if (Term factorial = node(Kind::Call, "!"); takeIf(Token::Bang)) {
            factorial.parts.push_back(std::move(base));
            base = std::move(factorial);
        }
        if (peek().kind != Token::Caret)
            return base;
        if (phrase_.isIsl && base.kind == Kind::Number && next_ > 1 &&
            tokens_[next_ - 2].kind == Token::Minus && tokens_[next_ - 2].offset + 1 == base.offset)
            fail("say by brackets whether the sign is raised too, as in -(2^4); isl's releases do not all "
                 "read it alike");
        Term result = node(Kind::Power);
        take();
        result.parts.push_back(std::move(base));
        const bool negative = signs();
        result.parts.push_back(atom());
        result.parts.back().inverted = negative;
        return result;
    }

    /// \sum_{i=1}^{n} x_i.
    Term bigSum() {
        Term result = node(Kind::Call, "sum");
        deepen();
        take();
        if (!takeIf(Token::Underscore))
            fail("expected the index, as in \\sum_{i=1}^{q} x_i");
        Term index = enclosed(&Parser::clause);
        if (index.comparisons == std::vector{Comparison::Equal} && takeIf(Token::Caret)) {
            index.comparisons = {Comparison::In};
            index.parts[1].kind = Kind::Range;
            index.parts[1].parts.resize(1);
            index.parts[1].parts.push_back(atom());
        }
        index.name = "for";
        result.parts.push_back(node(Kind::Family));
        result.parts[0].parts = {product(), std::move(index)};
        --depth_;
        return result;
    }

    /// An expression, a tuple, or a condition.
    Term bracketed() {
        Term inside = enclosed(&Parser::family);
        Term* core = &inside;
        while (core->parts.size() == 1 && core->kind >= Kind::Chain && core->kind != Kind::Not)
            core = core->parts.data();
        if (core->kind != Kind::List)
            return inside;
        core->kind = Kind::Tuple;
        return std::move(core->parts.size() == 1 ? core->parts.front() : *core);
    }

    Term rounding() {
        const bool down = peek().text == "⌊" || peek().text == "lfloor";
        Term result = node(Kind::Call, down ? "floor" : "ceil");
        deepen();
        take();
        result.parts.push_back(side());
        expect(peek().text.starts_with('r') ? (down ? "rfloor" : "rceil") : down ? "⌋" : "⌉");
        --depth_;
        return result;
    }

    Term absolute() {
        Term result = node(Kind::Call, "abs");
        deepen();
        take();
        const bool wasInBars = std::exchange(inBars_, true);
        result.parts.push_back(sum());
        if (!takeIf(Token::Bar))
            fail("expected '|' to close the absolute value; between conditions, write 'or'");
        inBars_ = wasInBars;
        --depth_;
        return result;
    }

    Term atom() {
        Term result = node(Kind::Number, peek().text);
        switch (peek().kind) {
        case Token::Number:
            if (const auto number = readNumber(peek().text, limits_, phrase_.placeOf(result.offset)))
                result.number = *number;
            else
                fail(quotedExcerpt(peek().text) + " is not a number");
            take();
            return result;
        case Token::Name:
            take();
            result.kind = takeIf(Token::Underscore) ? Kind::Indexed : Kind::Name;
            if (result.kind == Kind::Indexed)
                result.parts = enclosed(&Parser::wholeList).parts;
            return result;
        case Token::Function:
            take();
            result.kind = Kind::Call;
            result.parts.push_back(
                enclosed(result.name == "any" || result.name == "all" || result.name == "count"
                             ? &Parser::conditionsInBrackets
                             : &Parser::family));
            return result;
        case Token::BigSum:
            return bigSum();
        case Token::Bar:
            return absolute();
        case Token::Rounding:
            return rounding();
        case Token::Open:
            if (!phrase_.isIsl || peek().text != "[")
                return bracketed();
            result = node(Kind::Call, "floor");
            result.parts.push_back(enclosed(&Parser::sum));
            return result;
        case Token::Fraction:
            take();
            result.kind = Kind::Product;
            result.parts = {enclosed(&Parser::side), enclosed(&Parser::side)};
            result.parts.back().inverted = true;
            return result;
        case Token::Dots:
            fail("dots stand between two terms with one sign, as in x_1 + ... + x_4");
        case Token::End:
            fail("expected a number or a variable at the end");
        default:
            fail("expected a number or a variable before " + quotedExcerpt(peek().text));
        }
    }

    const Phrase& phrase_;
    const Limits& limits_;
    const Names& names_;
    Warn warn_;
    std::vector<Token> tokens_;
    /// The keys of the quantifiers' variables so far.
    std::set<std::string> bound_;
    std::size_t next_ = 0;
    std::size_t depth_ = 0;
    bool inBars_ = false;
    /// Among the arguments of any, all and count, a comma ends a condition.
    bool inArguments_ = false;
};

} // namespace

const Term& bare(const Term& term) {
    const bool wraps = term.parts.size() == 1 && !term.parts[0].inverted && term.kind != Kind::Call &&
                       term.kind != Kind::Indexed && term.kind != Kind::Set && term.kind != Kind::Not;
    return wraps ? bare(term.parts[0]) : term;
}

Term parseFamily(const Phrase& phrase, const Limits& limits, const Names& names, const Warn& warn) {
    return Parser(phrase, limits, names, warn).whole(&Parser::family);
}

Term parseDefinition(const Phrase& phrase, const Limits& limits, const Names& names) {
    return Parser(phrase, limits, names).whole(&Parser::definition);
}

Term parseTerm(const Phrase& phrase, const Limits& limits, const Names& names) {
    return Parser(phrase, limits, names).whole(&Parser::side);
}

} // namespace insideout
