#pragma once

#include "app/figure/labels.h"

namespace insideout {

/// Inks for values: deeper as the square root of their size, and in colour of another hue below 0.
struct Shading {
    /// The ends of a range that holds 0.
    Rational least;
    Rational greatest;

    void include(const Rational& value);
    Ink inkOf(const Rational& value, const Palette& palette) const;
    /// A row of discs between the two ends.
    Drawing key(const Studio& studio) const;
};

} // namespace insideout
