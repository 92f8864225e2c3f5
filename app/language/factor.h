#pragma once

#include "app/language/syntax.h"
#include "counting/series/series.h"

namespace insideout {

/// A rational function of x whose denominator is a product of powers of x and of factors 1 − x^k.
Factor readFactor(const Phrase& phrase, const Limits& limits);

} // namespace insideout
