#pragma once

#include "app/solution/problem.h"

namespace insideout {

/// A whole number from 0 up for each parameter, as in `3,4`, `m=3,n=4` or `10^30`. Throws an Error at
/// anything else, and at a point that is not assumed.
ParameterValues readParameterValues(const std::string& text, const Problem& problem);
/// Whether all that `assume` says holds there.
bool isAssumed(const Problem& problem, const ParameterValues& p);

/// The longest t at which a value may be asked for.
constexpr std::size_t mostDigitsOfN = 100'000;
/// An integer such as 10^100, of up to `digits` digits.
Integer readWholeNumber(const std::string& text, std::size_t digits);

} // namespace insideout
