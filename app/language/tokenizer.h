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
};

/// The last token is End; none is Blank. A declared name is never a word of the language, and takes no
/// indices.
std::vector<MathToken> tokenize(const Phrase& phrase, const IsDeclared& isDeclared);

} // namespace insideout
