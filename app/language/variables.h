#pragma once

#include "app/language/syntax.h"
#include "counting/statement/expression.h"

#include <map>
#include <set>

namespace insideout {

/// The variables of one problem and its parameter, however they are spelt, and the column of each.
class Variables {
public:
    explicit Variables(const Limits& limits) : limits_(limits) {}

    void add(const std::string& name, Place place) { add(name, nameKey(name), place); }
    void addIndexed(const std::string& base, const Vector& indices, Place place);
    /// Makes a member of a family another name of the last variable. False if it is taken.
    bool addAlias(const std::string& base, const Vector& indices);
    void addFamily(const std::string& base) { bases_.insert(nameKey(base)); }
    /// After the variables. With no name it is t, or else n.
    void setParameter(const std::optional<std::string>& name);

    const std::vector<std::string>& names() const { return names_; }
    /// Empty until it is named or used.
    const std::string& parameter() const { return parameter_; }
    bool has(const std::string& name) const { return columns_.contains(nameKey(name)); }
    bool isFamily(const std::string& name) const { return bases_.contains(nameKey(name)); }
    bool mayBeParameter(const std::string& name) const {
        return std::ranges::count(parameterKeys_, nameKey(name)) > 0;
    }
    std::optional<std::size_t> columnOf(const std::string& base, const Vector& indices) const;
    /// The columns of a family with one index, in order.
    std::vector<std::size_t> membersOf(const std::string& base) const;
    /// The greatest number in a variable's name.
    Integer greatestIndex() const;
    /// Notes that the parameter is used by this name. Throws an Error if it has been by another.
    void useParameter(const std::string& name, Place place);

    /// The value rounded down, by a quotient that becomes a further column if it is new.
    Affine floorOf(const Affine& value, Place place);
    const std::vector<Affine>& quotients() const { return quotients_; }
    std::size_t width() const { return names_.size() + quotients_.size() + 2; }

private:
    void add(std::string name, const std::string& key, Place place);

    const Limits& limits_;
    std::vector<std::string> names_;
    std::map<std::string, std::size_t> columns_;
    /// The keys of names that take indices.
    std::set<std::string> bases_;
    std::vector<std::string> parameterKeys_;
    std::string parameter_;
    /// Of a variable named t, which is allowed only beside a parameter of another name.
    Place placeOfT_;
    std::vector<Affine> quotients_;
};

/// 1,2.
std::string indexText(const Vector& indices);

} // namespace insideout
