#include "app/scene/palette.h"

#include <array>

namespace insideout {
namespace {

/// Okabe and Ito's colours without their yellow, which vanishes on paper, and two of Paul Tol's: these stay
/// apart under colour blindness. The rest are those whose tints lie farthest from them and from each other in
/// CIELAB; the reds come last, being near the accent.
constexpr Colour planeColours[] = {{0, 114, 178},  {230, 159, 0},  {0, 158, 115}, {204, 121, 167},
                                   {86, 180, 233}, {213, 94, 0},   {51, 34, 136}, {153, 153, 51},
                                   {187, 68, 204}, {102, 102, 85}, {51, 170, 34}, {17, 85, 238},
                                   {170, 85, 51},  {255, 68, 153}, {255, 68, 68}};
constexpr std::size_t inkCount = std::size(planeColours);

std::string numbered(const std::string& role, Hue hue) {
    return role + " " + std::to_string(hue.index() % inkCount + 1);
}

std::string emphasised(std::string name, Emphasis emphasis) {
    constexpr std::string_view prefixes[] = {"faint ", "", "strong ", "selected "};
    return name.insert(0, prefixes[static_cast<std::size_t>(emphasis)]);
}

double byEmphasis(Emphasis emphasis, const std::array<double, 4>& values) {
    return values[static_cast<std::size_t>(emphasis)];
}

/// The darkest hues are thinned more, so that black type reads on all.
Colour tintOf(const Palette& palette, Hue hue, bool strong) {
    const Colour colour = palette.plain(hue).colour;
    const double strength =
        (colour.green < 60 && !palette.dark ? 0.7 : 1) * ((palette.dark ? 0.56 : 0.47) + (strong ? 0.14 : 0));
    return palette.look == Look::Colour ? mixed(colour, palette.paper().colour, strength)
                                        : palette.paper().colour;
}

} // namespace

Ink Palette::paper() const {
    return {"paper", dark ? Colour{27, 29, 34} : Colour{255, 255, 255}};
}

Ink Palette::ink() const {
    return {"ink", dark ? Colour{232, 234, 238} : look == Look::Colour ? Colour{24, 26, 32} : Colour{}};
}

Ink Palette::muted() const {
    return {"muted", mixed(ink().colour, paper().colour, 0.64)};
}

Ink Palette::accent() const {
    return {"accent", look != Look::Colour ? ink().colour
                      : dark               ? Colour{255, 112, 128}
                                           : Colour{186, 12, 47}};
}

Ink Palette::hover() const {
    return {"hover", dark ? Colour{130, 180, 255} : Colour{26, 98, 230}};
}

Ink Palette::plain(Hue hue) const {
    const std::size_t index = hue.index() % inkCount;
    const Colour colour = planeColours[index];
    if (look == Look::Colour)
        return {numbered("hue", hue),
                dark ? mixed(colour, {255, 255, 255}, index == 6 ? 0.5 : 0.85) : colour};
    return {numbered("hue", hue),
            look == Look::LineArt
                ? Colour()
                : mixed({}, paper().colour, 0.9 - 0.1 * static_cast<double>(index * 3 % 7))};
}

Ink Palette::outline(Hue hue) const {
    return {numbered("dark hue", hue),
            look == Look::Colour ? mixed(plain(hue).colour, ink().colour, 0.84) : ink().colour};
}

Ink Palette::ball() const {
    return {"ball", mixed(ink().colour, paper().colour, 0.9)};
}

Style Palette::solid(PlaneId plane, Hue hue, bool strong) const {
    const std::string name = (strong ? "selected plane " : "plane ") + std::to_string(plane.index() + 1);
    return fill(name, {name, look == Look::Grey ? Colour{214, 214, 214} : tintOf(*this, hue, strong)});
}

Style Palette::region(Hue hue, Emphasis emphasis) const {
    if (emphasis == Emphasis::Faint)
        return fill(numbered("faint region", hue), plain(hue), look == Look::LineArt ? 0 : 0.04);
    const std::string name = emphasised(numbered("region", hue), emphasis);
    return fill(name, {name, look == Look::Grey ? Colour{238, 238, 238}
                                                : tintOf(*this, hue, emphasis != Emphasis::Plain)});
}

Style Palette::glass(Hue hue, Emphasis emphasis, std::size_t crowd) const {
    const double thinning = std::min(1.0, 9.0 / static_cast<double>(std::max<std::size_t>(crowd, 1)));
    const double opacity = byEmphasis(emphasis, {0.035 * thinning, 0.155 * thinning, 0.28, 0.42});
    return fill(emphasised(numbered("glass", hue), emphasis), plain(hue),
                look == Look::LineArt ? 0
                : look == Look::Grey  ? 0.7 * opacity
                                      : opacity);
}

Style Palette::body(Hue hue, Emphasis emphasis, std::size_t crowd) const {
    const double thinning =
        std::min(1.0, std::sqrt(2.0 / static_cast<double>(std::max<std::size_t>(crowd, 1))));
    Style style = glass(hue, Emphasis::Selected, 1);
    style.name = emphasised(numbered("body", hue), emphasis);
    style.opacity *= byEmphasis(emphasis, {0.14 * thinning, 0.7 * thinning, 0.4 * thinning, 1});
    return style;
}

Style Palette::rim(Hue hue, Emphasis emphasis, bool hidden) const {
    const bool faint = emphasis == Emphasis::Faint;
    Style style =
        stroke(emphasised((hidden && !faint ? "hidden " : "") + numbered("rim", hue), emphasis), outline(hue),
               byEmphasis(emphasis, {0.5, 0.72, 0.8, 1.7}) * (hidden && !faint ? 0.8 : 1),
               faint    ? 0.22
               : hidden ? 0.7
                        : 1);
    if (hidden && !faint && look != Look::Colour)
        style.dashes = dashes();
    return style;
}

Style Palette::trace(Hue hue, Emphasis emphasis) const {
    const double thinning = look == Look::Colour || emphasis == Emphasis::Selected ? 1 : 0.65;
    return stroke(emphasised(numbered("trace", hue), emphasis), outline(hue),
                  thinning * byEmphasis(emphasis, {0.9, 1.25, 1.5, 2.8}),
                  emphasis == Emphasis::Faint ? 0.3 : 1);
}

Style Palette::floor() const {
    return fill("floor", muted(), look == Look::LineArt ? 0 : 0.09);
}

Style Palette::hiddenLine(const Ink& colour, double widths) const {
    Style style = stroke("hidden line of " + colour.name, colour, widths, look == Look::Colour ? 0.75 : 1);
    style.dashes = dashes();
    return style;
}

Style Palette::line(Emphasis emphasis, bool crowded, bool amongSolids) const {
    if (crowded && emphasis <= Emphasis::Plain)
        return stroke(emphasised("thin line", emphasis), ink(), 0.35,
                      emphasis == Emphasis::Faint ? 0.04
                      : amongSolids               ? 0.7
                                                  : 0.16);
    return stroke(emphasised("line", emphasis), emphasis == Emphasis::Selected ? accent() : ink(),
                  byEmphasis(emphasis, {0.5, 0.75, 0.9, 2.7}), emphasis == Emphasis::Faint ? 0.14 : 1);
}

Style Palette::edge(bool hidden, bool faint) const {
    Style style = stroke(std::string(faint ? "faint " : "") + (hidden ? "hidden edge" : "edge"),
                         faint ? muted() : ink(), hidden || faint ? 0.8 : 1.4);
    if (hidden)
        style.dashes = dashes();
    return style;
}

Style Palette::stroke(const std::string& name, const Ink& colour, double widths, double opacity) const {
    return {name, colour, opacity, widths * lineWidth, {}};
}

Style Palette::fill(const std::string& name, const Ink& colour, double opacity) {
    return {name, colour, opacity, 0, {}};
}

} // namespace insideout
