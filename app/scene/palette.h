#pragma once

#include "app/scene/hues.h"
#include "app/scene/space.h"
#include "app/scene/style.h"

#include <cmath>

namespace insideout {

/// How strongly something is drawn, given the selection and the cursor.
enum class Emphasis { Faint, Plain, Strong, Selected };

/// One light, which turns with the camera: from above and to the left of the eye, in the camera's right, up
/// and toward. A surface shows `ambient` of its colour, and the rest as far as it faces the light.
struct Light {
    static constexpr Vec3 direction{-0.42, 0.56, 0.714};
    static constexpr double ambient = 0.83;
    /// How much of the farthest ball's colour is the paper's.
    static constexpr double haze = 0.45;

    static double facing(Vec3 normal, const Basis& basis) {
        return std::max(0.0, dot(normal, direction.x * basis.right + direction.y * basis.up +
                                             direction.z * basis.toward));
    }
};

/// Resolves roles to inks and widths, for one look and one medium.
struct Palette {
    Look look = Look::Colour;
    bool dark = false;
    double typeSize = 10;
    double lineWidth = 0.7;
    /// On paper there is no panel beside the picture, so the picture has to say more.
    bool onPaper = true;
    /// As the page has it.
    bool hatching = true;

    static Palette forScreen(bool dark) { return {Look::Colour, dark, 18, 1.5, false}; }
    static Palette forPage(const Page& page) {
        return {page.look, false, page.typeSize, page.lineWidth, true, page.hatching.value_or(true)};
    }

    Ink paper() const;
    Ink ink() const;
    Ink muted() const;
    /// Of the selection, and of what the cursor is on.
    Ink accent() const;
    Ink hover() const;
    Ink plain(Hue hue) const;
    Ink outline(Hue hue) const;

    Ink ball() const;

    Style solid(PlaneId plane, Hue hue, bool strong) const;
    Style region(Hue hue, Emphasis emphasis) const;
    /// `crowd` is the number of planes that may lie one behind another.
    Style glass(Hue hue, Emphasis emphasis, std::size_t crowd) const;
    /// The glass of an obstacle that is no plane.
    Style body(Hue hue, Emphasis emphasis, std::size_t crowd) const;
    Style rim(Hue hue, Emphasis emphasis, bool hidden) const;
    /// A plane's trace in a polygon.
    Style trace(Hue hue, Emphasis emphasis) const;

    /// The polygon that a flat drawing stands on.
    Style floor() const;
    Style gridLine() const { return stroke("grid line", ink(), 0.45, 0.2); }
    Style gridAxis() const { return stroke("coordinate axis", ink(), 0.6); }
    Style line(Emphasis emphasis, bool crowded, bool amongSolids) const;
    /// A dash means hidden, and all dashes are alike.
    Style hiddenLine(const Ink& colour, double widths) const;
    std::vector<double> dashes() const { return {4 * lineWidth, 3.2 * lineWidth}; }
    Style edge(bool hidden, bool faint) const;
    Style stroke(const std::string& name, const Ink& colour, double widths, double opacity = 1) const;
    static Style fill(const std::string& name, const Ink& colour, double opacity = 1);
    double dotRadius() const { return 0.19 * typeSize; }
    double smallType() const { return std::round(0.72 * typeSize); }
};

} // namespace insideout
