#pragma once

#include "app/files/view.h"
#include "app/scene/style.h"

#include <cmath>

namespace insideout {

/// How strongly something is drawn, given the selection and the cursor.
enum class Emphasis { Faint, Plain, Strong, Selected };

/// Resolves roles to inks and widths, for one look and one medium.
struct Palette {
    Look look = Look::Colour;
    bool dark = false;
    double typeSize = 10;
    double lineWidth = 0.7;
    /// On paper there is no panel beside the picture, so the picture has to say more.
    bool onPaper = true;

    static Palette forScreen(bool dark) { return {Look::Colour, dark, 18, 1.5, false}; }
    static Palette forPage(const Page& page) {
        return {page.look, false, page.typeSize, page.lineWidth, true};
    }

    Ink paper() const;
    Ink ink() const;
    Ink muted() const;
    /// Of the selection, and of what the cursor is on.
    Ink accent() const;
    Ink hover() const;
    /// Told apart with any of the common kinds of colour blindness.
    Ink plane(std::size_t index) const;
    Ink planeOutline(std::size_t index) const;

    /// `crowd` is the number of planes that may lie one behind another.
    Style sheet(std::size_t plane, Emphasis emphasis, std::size_t crowd) const;
    Style rim(std::size_t plane, Emphasis emphasis, bool hidden) const;
    /// A plane's trace in a polygon.
    Style trace(std::size_t plane, Emphasis emphasis) const;
    Style hatching(std::size_t plane) const;
    double hatchAngle(std::size_t plane) const;
    double hatchSpacing() const { return 0.42 * typeSize; }
    /// The polygon that a flat drawing stands on.
    Style floor() const;
    Style line(Emphasis emphasis, bool crowded) const;
    Style edge(bool hidden, bool faint) const;
    Style stroke(const std::string& name, const Ink& colour, double widths, double opacity = 1) const;
    static Style fill(const std::string& name, const Ink& colour, double opacity = 1);
    double dotRadius() const { return 0.19 * typeSize; }
    double smallType() const { return std::round(0.72 * typeSize); }
};

} // namespace insideout
