#pragma once

#include "app/language/chain.h"
#include "app/language/variables.h"
#include "counting/problem.h"
#include "geometry/linear.h"

#include <map>
#include <set>
#include <span>

namespace insideout {

/// An affine function, or the greatest or the least of several.
struct Envelope {
    std::vector<Affine> pieces;
    /// 1 for the greatest, −1 for the least, and 0 for one piece.
    int bend = 0;

    /// Whether it is |a| or −|a|.
    bool isAbsolute() const;
};

/// The phrase in hand, and the sizes and indices that are bound in it. It expands families, and gives terms
/// their meaning.
class Scope {
public:
    explicit Scope(const Limits& limits) : Scope(limits, limits[Limit::Digits]) {}
    Scope(const Limits& limits, std::size_t digits) : limits_(limits), digits_(digits), variables_(limits) {}

    Variables& variables() { return variables_; }
    void addSize(const std::string& name, const Integer& value, Place place);
    /// Whether it is a size or an index.
    bool hasValue(const std::string& name) const { return valueOf(name) != nullptr; }
    const Limits& limits() const { return limits_; }

    /// Sets the phrase that later calls speak of, and parses it as a Family, or as one expression.
    Term family(const Phrase& phrase);
    Term term(const Phrase& phrase);
    /// Visits the family's first part with each set of values of its indices. An Error names those values.
    void forEach(const Term& family, const std::function<void(const Term&)>& visit);
    /// Likewise the members of a list, or of a family of lists.
    void forEachMember(const Term& term, const std::function<void(const Term&)>& visit);

    Envelope envelope(const Term& term) { return evaluate(term, variables_.names().size() + 2); }
    Affine affine(const Term& term);
    Rational constant(const Term& term) { return evaluate(term, 1).pieces.front().back(); }
    Integer whole(const Term& term);
    Vector numbersOf(const Term& set);
    /// sum + times·term.
    Envelope added(const Envelope& sum, const Rational& times, const Envelope& term, const Term& at) const;

    Place placeOf(const Term& term) const { return phrase_.placeOf(term.offset); }
    [[noreturn]] void fail(const Term& term, const std::string& message) const {
        throw Error(message, placeOf(term));
    }
    /// Once for each place, however many members its family has.
    void warn(const Term& term, const std::string& message);
    const std::vector<Warning>& warnings() const { return warnings_; }
    bool usesAnIndex(const Term& term) const;
    /// " (for i = 1, j = 2)", or nothing.
    std::string indexValues() const;

private:
    // In scope.cpp.
    bool isDeclared(const std::string& name) const;
    const Integer* valueOf(const std::string& name) const;
    /// Precondition: it is no size and no index.
    std::size_t columnOf(const Term& term);
    void expand(const Term& family, std::size_t clause, const std::function<void(const Term&)>& visit);
    void bind(std::span<const std::string> names, const Vector& values, const std::function<void()>& body);

    bool holds(const Term& condition, ChainOf subject);
    bool holds(const ChainLink& link);
    void spend(std::uint64_t steps, const Term& at);
    // In evaluation.cpp. A width of 1 admits only constants.
    Envelope evaluate(const Term& term, std::size_t width);
    Envelope product(const Term& term, std::size_t width);
    Envelope call(const Term& term, std::size_t width);
    Rational raised(const Term& term, std::size_t width);
    void checkDigits(const Term& term, std::size_t found) const;

    const Limits& limits_;
    std::size_t digits_;
    Phrase phrase_;
    Variables variables_;
    /// The sizes, then the indices that are bound now.
    std::vector<std::pair<std::string, Integer>> values_;
    std::size_t sizes_ = 0;
    std::uint64_t steps_ = 0;
    std::vector<Warning> warnings_;
};

/// The term less sums and products of one part that change nothing.
const Term& bare(const Term& term);
bool compares(const Rational& left, Comparison comparison, const Rational& right);

} // namespace insideout
