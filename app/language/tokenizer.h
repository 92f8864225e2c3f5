#pragma once

#include "app/language/syntax.h"

namespace insideout {

struct MathToken {
    enum Kind {
        Number,
        Name,
        Plus,
        Minus,
        Times,
        Over,
        /// Divides and rounds down.
        FloorOver,
        Caret,
        Open,
        Close,
        Fraction,
        Relation,
        Blank,
        End,
        Comma,
        Dots,
        Bar,
        Bang,
        Percent,
        Mod,
        For,
        If,
        And,
        Or,
        Not,
        Then,
        Else,
        Implies,
        /// `exists` or `forall`, with a colon after its variables.
        Quantifier,
        Colon,
        /// A comma that parts two relations under a quantifier.
        Also,
        /// The bracket that opens a floor or a ceiling.
        Rounding,
        Function,
        BigSum,
        /// Also stands between a name and the bracket of its indices.
        Underscore
    };
    Kind kind = End;
    Comparison comparison = Comparison::Equal;
    std::string text;
    std::size_t offset = 0;

    /// 1 if it opens a bracket, and −1 if it closes one.
    int depthStep() const { return kind == Open || kind == Rounding ? 1 : kind == Close ? -1 : 0; }
    /// In dictionary order, as isl's << does.
    bool comparesLists() const { return text.starts_with("<<") || text.starts_with(">>"); }
};

/// Tells the names that are variables, or families of them.
using IsVariable = std::function<bool(const MathToken&)>;

/// The value of the word true or false, in letters of either case; empty for any other word.
std::optional<bool> truthOf(const std::string& word);

/// The last token is End; none is Blank. A declared name is never a word of the language, and takes no
/// indices.
std::vector<MathToken> tokenize(const Phrase& phrase, const IsDeclared& isDeclared);

} // namespace insideout
