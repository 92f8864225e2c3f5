#pragma once

#include "app/scene/palette.h"

namespace insideout {

/// Inks for values: deeper as the square root of their size, and in colour of another hue below 0.
struct Shading {
    /// The ends of a range that holds 0.
    Rational least;
    Rational greatest;

    void include(const Rational& value);
    /// Values with the same one have the same ink; it has the value's sign, or is 0.
    long levelOf(const Rational& value) const;
    Ink inkOf(const Rational& value, const Palette& palette) const;
};

} // namespace insideout
