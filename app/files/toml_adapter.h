#pragma once

#include "app/language/syntax.h"

namespace insideout {

/// A TOML value with its place in the file.
struct TomlValue {
    enum class Kind { Text, Number, Flag, List, Table, Other };
    Kind kind = Kind::Other;
    Place place;
    /// A string's content; a number or flag as it is written.
    Phrase phrase;
    /// In a table, the key under which it stands.
    std::string key;
    Place keyPlace;
    /// Of a list or a table, in the order of the file.
    std::vector<TomlValue> items;
    /// A string's content with every valid escape obeyed, also where it begins a LaTeX command.
    std::string escaped;

    /// Each of these throws an Error at the value if it is of another kind.
    const Phrase& text() const;
    /// For words rather than mathematics: the \n of "\ne.g." is a line break.
    const std::string& prose() const;
    /// A string or a number.
    const Phrase& scalar() const;
    bool flag() const;
    const std::vector<TomlValue>& list() const;
    const std::vector<TomlValue>& table() const;

    const TomlValue* find(std::string_view name) const;
    /// Throws an Error with a suggestion at the first key that is not one of these.
    void allowKeys(const std::vector<std::string>& known) const;
};

/// With `pastedLatex`, a backslash before a known command stays a backslash, so "\frac" holds no form feed.
TomlValue parseToml(const std::string& text, bool pastedLatex, const Limits& limits);

/// As a TOML string, on several lines if the text has several.
std::string tomlString(const std::string& text);
/// Always on one line.
std::string tomlLine(const std::string& text);

/// Tells a file from a later release from a damaged one.
void requireFormat(const TomlValue& version, int newest);

} // namespace insideout
