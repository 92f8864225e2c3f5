#pragma once

#include "app/language/chain.h"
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

/// The names of one problem, and the meaning of terms among them.
class Scope {
public:
    explicit Scope(const Limits& limits) : Scope(limits, limits[Limit::Digits]) {}
    Scope(const Limits& limits, std::size_t digits) : limits_(limits), digits_(digits) {}

    void declareSize(const std::string& name, const Integer& value, Place place);
    /// One name, or a family of them: x[1..q]; x[i], y[i] for i in 1..q; or, with second names, g[1..3] = a,
    /// b, c.
    void declareVariables(const Phrase& phrase);
    /// After the variables. With no name it is t, or else n.
    void declareParameter(const std::optional<Phrase>& name);

    const std::vector<std::string>& variables() const { return variables_; }
    /// Empty until it is named or used.
    const std::string& parameter() const { return parameter_; }
    const Limits& limits() const { return limits_; }

    /// Sets the phrase that later calls speak of, and parses it as a Family, or as one expression.
    Term family(const Phrase& phrase);
    Term term(const Phrase& phrase);
    /// Visits the family's first part with each set of values of its indices. An Error names those values.
    void forEach(const Term& family, const std::function<void(const Term&)>& visit);
    /// Likewise the members of a list, or of a family of lists.
    void forEachMember(const Term& term, const std::function<void(const Term&)>& visit);

    Envelope envelope(const Term& term) { return evaluate(term, variables_.size() + 2); }
    Affine affine(const Term& term);
    Rational constant(const Term& term) { return evaluate(term, 1).pieces.front().back(); }
    Integer whole(const Term& term);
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
    void declare(std::string name, const std::string& key, Place place);
    void forEachIndex(const Term& term, Vector& indices, const std::function<void()>& visit);
    void declareIndexed(const Term& term, const Vector& indices);
    void declareLettered(const Term& equation);
    /// Precondition: it is no size and no index.
    std::size_t columnOf(const Term& term);
    void expand(const Term& family, std::size_t clause, const std::function<void(const Term&)>& visit);
    void bind(std::span<const std::string> names, const Vector& values, const std::function<void()>& body);
    Vector membersOf(const Term& set);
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
    std::vector<std::string> variables_;
    std::map<std::string, std::size_t> columns_;
    /// The keys of names that take indices.
    std::set<std::string> bases_;
    std::vector<std::string> parameterKeys_;
    std::string parameter_;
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
