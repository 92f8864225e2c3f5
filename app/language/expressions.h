#pragma once

#include "app/language/syntax.h"

namespace insideout {

/// The longest t at which a value may be asked for.
constexpr std::size_t mostDigitsOfN = 100'000;
/// An integer such as 10^100, of up to `digits` digits.
Integer readWholeNumber(const std::string& text, std::size_t digits);

} // namespace insideout
