#include "app/scene/palette.h"

#include <array>
#include <numbers>

namespace insideout {
namespace {

/// Okabe and Ito's colours without their yellow, which vanishes on paper, then four of Paul Tol's.
constexpr Colour planeColours[] = {{0, 114, 178},  {230, 159, 0}, {0, 158, 115}, {204, 121, 167},
                                   {86, 180, 233}, {213, 94, 0},  {51, 34, 136}, {153, 153, 51},
                                   {136, 34, 85},  {68, 170, 153}};
constexpr std::size_t inkCount = std::size(planeColours);

std::string numbered(const std::string& role, std::size_t plane) {
    return role + " " + std::to_string(plane % inkCount + 1);
}

std::string emphasised(std::string name, Emphasis emphasis) {
    constexpr std::string_view prefixes[] = {"faint ", "", "strong ", "selected "};
    return name.insert(0, prefixes[static_cast<std::size_t>(emphasis)]);
}

double byEmphasis(Emphasis emphasis, const std::array<double, 4>& values) {
    return values[static_cast<std::size_t>(emphasis)];
}

/// Without colour, a plane is known by its pattern. None is the even dash of a hidden edge.
std::vector<double> patternOf(std::size_t plane, double unit) {
    static const std::vector<double> patterns[] = {{},
                                                   {1, 1.6},
                                                   {9, 2},
                                                   {7, 1.6, 1, 1.6},
                                                   {2.4, 1.2},
                                                   {7, 1.5, 1, 1.5, 1, 1.5},
                                                   {1, 1.2, 1, 4},
                                                   {14, 2, 4, 2},
                                                   {1, 4},
                                                   {3, 1.2, 3, 5}};
    std::vector<double> dashes = patterns[plane % inkCount];
    for (double& dash : dashes)
        dash *= unit;
    return dashes;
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

Ink Palette::plane(std::size_t index) const {
    const Colour colour = planeColours[index % inkCount];
    if (look == Look::Colour)
        return {numbered("hue", index),
                dark ? mixed(colour, {255, 255, 255}, index % inkCount == 6 ? 0.5 : 0.85) : colour};
    return {numbered("hue", index),
            look == Look::LineArt
                ? Colour()
                : mixed({}, paper().colour, 0.9 - 0.1 * static_cast<double>(index * 3 % 7))};
}

Ink Palette::planeOutline(std::size_t index) const {
    return {numbered("dark hue", index),
            look == Look::Colour ? mixed(plane(index).colour, ink().colour, 0.84) : ink().colour};
}

Style Palette::sheet(std::size_t index, Emphasis emphasis, std::size_t crowd) const {
    const double thinning = std::min(1.0, 9.0 / static_cast<double>(std::max<std::size_t>(crowd, 1)));
    const double opacity = byEmphasis(emphasis, {0.035 * thinning, 0.155 * thinning, 0.28, 0.42});
    return fill(emphasised(numbered("plane", index), emphasis), plane(index),
                look == Look::LineArt ? 0
                : look == Look::Grey  ? 0.7 * opacity
                                      : opacity);
}

Style Palette::rim(std::size_t index, Emphasis emphasis, bool hidden) const {
    const bool faint = emphasis == Emphasis::Faint;
    Style style = stroke(emphasised((hidden && !faint ? "hidden " : "") + numbered("rim", index), emphasis),
                         planeOutline(index),
                         byEmphasis(emphasis, {0.5, 0.72, 0.9, 1.7}) * (hidden && !faint ? 0.8 : 1),
                         faint    ? 0.2
                         : hidden ? 0.7
                                  : 1);
    if (look != Look::Colour)
        style.dashes = patternOf(index, lineWidth);
    return style;
}

Style Palette::trace(std::size_t index, Emphasis emphasis) const {
    Style style = stroke(emphasised(numbered("trace", index), emphasis), planeOutline(index),
                         byEmphasis(emphasis, {0.9, 1.25, 1.5, 2.8}), emphasis == Emphasis::Faint ? 0.3 : 1);
    if (look != Look::Colour)
        style.dashes = patternOf(index, 1.4 * lineWidth);
    return style;
}

Style Palette::hatching(std::size_t index) const {
    return stroke(numbered("hatching", index), ink(), 0.38);
}

double Palette::hatchAngle(std::size_t index) const {
    return std::numbers::pi * (0.06 + static_cast<double>(index * 3 % 7) / 7);
}

Style Palette::floor() const {
    return fill("floor", muted(), look == Look::LineArt ? 0 : 0.09);
}

Style Palette::line(Emphasis emphasis, bool crowded) const {
    if (crowded && emphasis <= Emphasis::Plain)
        return stroke(emphasised("thin line", emphasis), ink(), 0.35,
                      emphasis == Emphasis::Faint ? 0.04 : 0.16);
    return stroke(emphasised("line", emphasis), emphasis == Emphasis::Selected ? accent() : ink(),
                  byEmphasis(emphasis, {0.5, look == Look::Colour ? 0.7 : 0.95, 0.95, 2.7}),
                  emphasis == Emphasis::Faint ? 0.14 : 1);
}

Style Palette::edge(bool hidden, bool faint) const {
    Style style = stroke(std::string(faint ? "faint " : "") + (hidden ? "hidden edge" : "edge"),
                         faint ? muted() : ink(), hidden || faint ? 0.75 : 1.25);
    if (hidden)
        style.dashes = {4.5 * lineWidth, 3.5 * lineWidth};
    return style;
}

Style Palette::stroke(const std::string& name, const Ink& colour, double widths, double opacity) const {
    return {name, colour, opacity, widths * lineWidth, {}};
}

Style Palette::fill(const std::string& name, const Ink& colour, double opacity) {
    return {name, colour, opacity, 0, {}};
}

} // namespace insideout
