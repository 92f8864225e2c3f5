#pragma once

#include "app/language/variables.h"
#include "app/solution/problem.h"

namespace insideout {

/// What an index stands for: a number, or a tuple or set of such things.
struct Item {
    std::optional<Integer> number;
    std::vector<Item> members;

    std::string text() const;
    friend bool operator==(const Item&, const Item&) = default;
};

/// The phrase in hand, and the sizes, definitions and indices that are bound in it. It expands families.
class Scope {
public:
    using Visitor = std::function<void(const Term&)>;

    explicit Scope(const Limits& limits) : Scope(limits, limits[Limit::Digits]) {}
    Scope(const Limits& limits, std::size_t digits) : limits_(limits), digits_(digits), variables_(limits) {}

    Variables& variables() { return variables_; }
    const Limits& limits() const { return limits_; }
    std::size_t digits() const { return digits_; }
    void addSize(const std::string& name, const Integer& value, Place place);
    /// Data is a set or a tuple whose members, counted from 1, are also name[i] or name[i,j].
    void define(const std::string& name, const Phrase& phrase, bool isData = false);
    /// Of a size or an index; null for any other name.
    const Item* valueOf(const std::string& name) const;
    bool isDeclared(const std::string& name) const;
    bool isVariable(const std::string& name) const;
    /// Visits what the term stands for, if it is a name that has been defined.
    bool visitDefinition(const Term& term, const Visitor& visit);

    /// Sets the phrase that later calls speak of, and parses it as a Family, or as one expression.
    Term family(const Phrase& phrase);
    Term term(const Phrase& phrase);
    /// Visits the family's first part with each set of values of its indices. An Error names those values.
    void forEach(const Term& family, const Visitor& visit);
    /// Likewise the members of a list, or of a family of lists.
    void forEachMember(const Term& term, const Visitor& visit);
    /// Runs the body with each of these names at each of these values.
    void bind(std::span<const std::string> names, const std::vector<Item>& values,
              const std::function<void()>& body);

    Affine affine(const Term& term);
    Rational constant(const Term& term);
    Integer whole(const Term& term);
    Item itemOf(const Term& term);
    std::vector<Item> membersOf(const Term& set);

    Place placeOf(const Term& term) const { return phrase_.placeOf(term.offset); }
    [[noreturn]] void fail(const Term& term, const std::string& message) const {
        throw Error(message, placeOf(term));
    }
    /// Once for each place, however many members its family has.
    void warn(const Term& term, const std::string& message);
    const std::vector<Warning>& warnings() const { return warnings_; }
    /// Counts steps against the limit on families. Work that no family repeats need not be counted.
    void spend(std::uint64_t steps, const Term& at);
    /// How many names are bound. After an Error, `unbindTo` drops those that were bound since.
    std::size_t depth() const { return values_.size(); }
    void unbindTo(std::size_t depth) { values_.resize(depth); }
    bool isIsl() const { return phrase_.isIsl; }
    bool isInAFamily() const { return values_.size() > sizes_; }
    bool usesAnIndex(const Term& term) const;
    /// " (for i = 1, j = 2)", or nothing.
    std::string indexValues() const;

private:
    Names names();
    const Term& entryOf(const Term& data, const Term& indexed);
    void expand(const Term& family, std::size_t clause, const Visitor& visit);
    void bindTuples(const Term& pattern, const Term& set, const std::function<void()>& body);
    std::vector<std::string> newIndices(std::span<const Term> lists, const Term& clause) const;
    std::vector<Item> rangeOf(const Term& range);
    std::vector<Item> subsetsOf(const Term& call);

    const Limits& limits_;
    std::size_t digits_;
    Phrase phrase_;
    Variables variables_;
    std::map<std::string, std::pair<Phrase, Term>> definitions_;
    std::set<std::string> data_;
    std::size_t openDefinitions_ = 0;
    /// The sizes, then the indices that are bound now.
    std::vector<std::pair<std::string, Item>> values_;
    std::size_t sizes_ = 0;
    std::uint64_t steps_ = 0;
    std::vector<Warning> warnings_;
};

} // namespace insideout
