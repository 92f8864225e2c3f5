#pragma once

#include "app/language/syntax.h"

namespace insideout {

struct MathToken {
    enum Kind { Number, Name, Plus, Minus, Times, Over, Caret, Open, Close, Fraction, Relation, Blank, End };
    Kind kind = End;
    Comparison comparison = Comparison::Equal;
    std::string text;
    std::size_t offset = 0;
};

/// The last token is End; none is Blank.
std::vector<MathToken> tokenize(const Phrase& phrase);

} // namespace insideout
