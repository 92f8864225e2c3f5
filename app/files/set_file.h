#pragma once

#include "app/files/toml_adapter.h"

namespace insideout {

class Scope;

/// Whether the text begins with a set, as people, LaTeX or isl write one. No TOML does.
bool looksLikeSet(const std::string& text);

/// A text that begins with a set, which the keys of a problem file may follow.
class SetFile {
public:
    /// Precondition: looksLikeSet(text).
    SetFile(const std::string& text, const Limits& limits);

    /// The keys that follow the set, at their places in the whole text.
    const TomlValue& keys() const { return keys_; }
    /// Those keys, and the set rewritten as `variables`, `constraints` and its parameters.
    TomlValue problem() const;
    bool mentions(const std::string& name) const;
    /// The first line that is wholly after the set.
    int nextLine() const { return lastLine_ + 1; }

private:
    struct Stretch {
        std::size_t from = 0;
        std::size_t to = 0;
    };

    /// The parts of { names in domain : body }.
    struct Parts {
        Stretch names;
        std::optional<Stretch> domain;
        Stretch body;
        bool hasColon = false;
        bool isIsl = false;
    };

    [[noreturn]] void fail(std::size_t at, const std::string& message) const;
    Stretch trimmed(Stretch stretch) const;
    Phrase phraseOf(Stretch stretch) const;
    /// The first of these words that stands outside all brackets, or the empty end of the stretch.
    Stretch find(Stretch within, std::initializer_list<std::u32string_view> words) const;
    std::vector<Phrase> namesIn(Stretch list) const;
    void refuseWhatWeLack() const;
    Parts parts() const;
    /// Those that the domain and the body state. Precondition: the scope has the variables.
    std::vector<Phrase> relationsOf(const Parts& parts, Scope& scope) const;
    /// Those listed by the key or before isl's arrow, or else the letters in the relations that have no other
    /// meaning.
    std::vector<Phrase> parametersOf(const std::vector<Phrase>& relations, const Scope& scope) const;
    bool isDeclared(const std::string& name, const Scope& scope) const;
    std::optional<Phrase> rangeOf(Stretch names, Stretch domain, std::size_t variables) const;
    /// Of { 3a + 5b : … }: the letters of the values, which its conditions bind; empty for any other set.
    std::vector<Phrase> lettersOfImage(Stretch list, const Scope& scope) const;
    /// The variables that stand for those values, and in `start` what is said of them before the conditions.
    std::vector<Phrase> imageTuple(Stretch list, std::vector<Phrase> letters,
                                   std::vector<Phrase>& start) const;
    std::vector<Stretch> entriesOf(Stretch list) const;
    /// The phrase with some words before it, which have the place of its start.
    Phrase phraseAfter(const std::string& start, Stretch stretch) const;
    std::vector<Phrase> islTuple(Stretch list, const Scope& scope, std::vector<Phrase>& relations) const;
    Phrase unusedName(std::string name, std::size_t at) const;

    const Limits& limits_;
    /// The text up to the set's closing brace, with blanks for comments and for what LaTeX only typesets.
    std::u32string set_;
    std::size_t opening_ = 0;
    int lastLine_ = 0;
    Stretch parameters_;
    std::function<Place(std::size_t)> placeOf_;
    TomlValue keys_;
};

} // namespace insideout
