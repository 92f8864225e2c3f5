#pragma once

#include "counting/inversion/count.h"

namespace insideout {

/// The paper's truncation: the simplices of the flats whose denominators bring a prime into the period, and
/// the rest.
struct Split {
    std::size_t prime = 0;
    /// The total is rest + weight·part, and the part's numerator has no common factor.
    Series rest;
    Integer weight;
    Series part;
};

/// Splits at the largest prime of the period; empty if the period is a prime power, a part is zero, or the
/// count is no sum over flats in its own parameter. It goes through every flat, so it may be past a limit
/// where the count was not.
std::optional<Split> splitByPeriod(const Statement& statement, const CountingFunction& count,
                                   const Work& work);

} // namespace insideout
