#pragma once

#include "app/language/tokenizer.h"

namespace insideout {

/// Settles the tokens whose meaning depends on their neighbours: a quantifier; "is odd", which becomes the
/// relation `is` and a remainder; and a bar that means "divides", which becomes the relation `|`.
void readWordsInContext(std::vector<MathToken>& tokens, const Phrase& phrase, const IsDeclared& isDeclared);

} // namespace insideout
