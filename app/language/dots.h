#pragma once

#include "app/language/tokenizer.h"

namespace insideout {

/// Writes out x_1 + ... + x_4, and likewise with commas, relations, `and` and `or`. The terms about the dots
/// must differ only in whole numbers, which all move in equal steps: those of the neighbouring terms, or 1.
/// Dots in braces or square brackets are left alone, being a range.
void writeOutDots(std::vector<MathToken>& tokens, const Phrase& phrase, const Names& names,
                  const Limits& limits);

} // namespace insideout
