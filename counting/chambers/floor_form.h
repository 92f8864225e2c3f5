#pragma once

#include "counting/chambers/multi_quasipolynomial.h"

namespace insideout {

/// ⌊(a·p + c) / denominator⌋.
struct Floor {
    std::size_t denominator = 1;
    /// The row (a, c).
    Vector numerator;

    friend auto operator<=>(const Floor&, const Floor&) = default;
};

/// Σ polynomial·∏ floors, by the floors in ascending order; a power repeats one. No polynomial is zero.
using FloorSum = std::map<std::vector<Floor>, MultiPolynomial>;

/// A quasipolynomial as a paper would write it: content·∏ sumᵏ.
struct FloorForm {
    Rational content;
    std::vector<std::pair<FloorSum, std::size_t>> powers;
    /// The product is rounded down, and then has no floor inside.
    bool isRounded = false;

    Rational at(RowView point) const;
};

/// With few floors, and factored as a polynomial in the parameters and those. It is right wherever the
/// formula is whole.
FloorForm floorFormOf(const MultiQuasipolynomial& formula, const Work& work);

} // namespace insideout
