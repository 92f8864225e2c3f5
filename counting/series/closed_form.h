#pragma once

#include "counting/series/quasipolynomial.h"

namespace insideout {

/// A quasipolynomial as a paper would write it: a polynomial, perhaps rounded down, plus a few multiples of
/// floors or else periodic parts.
struct ClosedForm {
    /// times(n) · ⌊(n + shift) / period⌋.
    struct Floor {
        Constituent times;
        std::size_t shift = 0;
        std::size_t period = 1;
    };
    /// values[n mod their number] · n^power; the first is 0.
    struct Part {
        std::size_t power = 0;
        std::vector<Rational> values;
    };

    Constituent polynomial;
    bool rounded = false;
    std::vector<Floor> floors;
    std::vector<Part> parts;
    /// The least n from which it is the series' coefficient.
    std::size_t validFrom = 0;

    Rational operator()(const Integer& n) const;
};

/// Checked against the series for enough n to prove it. Empty where no form is short enough to read.
std::optional<ClosedForm> closedFormOf(const Series& series, const Work& work);

/// The length of the shortest linear recurrence that the coefficients obey in the end.
std::size_t recurrenceOrder(const Series& series);
/// Its c₁, c₂, … in a(n) = Σ cᵢ·a(n − i), which holds from n = regularFrom() + their number.
Vector recurrenceOf(const Series& series, const Work& work);

} // namespace insideout
