#pragma once

#include "geometry/numbers/id.h"

#include <string>
#include <vector>

namespace insideout {

struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    friend bool operator==(Colour, Colour) = default;
};

/// `share` of a, the rest of b.
Colour mixed(Colour a, Colour b, double share);

/// A colour, named by its role.
struct Ink {
    std::string name;
    Colour colour;
    /// Of an area in greyscale: which hatching lies over it, from 1.
    int hatch = 0;
};

/// How something is filled or stroked. Equal names mean equal styles.
struct Style {
    std::string name;
    Ink ink;
    double opacity = 1;
    /// 0 for a fill.
    double width = 0;
    /// On, off, on, ….
    std::vector<double> dashes;

    /// A translucent line would show where the caps of its segments overlap, and an opaque one where they
    /// abut.
    bool hasRoundCaps() const { return opacity == 1 && dashes.empty(); }
};

using StyleId = Id<struct StyleKind>;

/// Adds the style unless one of its name is there.
StyleId use(std::vector<Style>& styles, Style style);

} // namespace insideout
