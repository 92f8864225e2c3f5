#pragma once

#include "app/scene/inked_scene.h"

namespace insideout {

struct Mark {
    enum class Kind {
        /// Convex.
        Polygon,
        Segment,
        Disc,
        /// A rounded rectangle between two corners.
        Plate
    };
    Kind kind = Kind::Polygon;
    StyleId style;
    boost::container::small_vector<ScreenPoint, 4> points;
    /// A radius; for a segment, how far into its dash pattern it begins.
    double size = 0;
    Target target;
};

struct Label {
    Formula content;
    /// The box of its ink.
    ScreenBox box;
    /// The middle of its baseline.
    ScreenPoint base;
    double size = 0;
    Ink ink;
    /// The plate that it sits on if a line passes beneath.
    std::optional<Ink> halo;
    /// The name under which the user may edit it, and the point it belongs to.
    std::string key;
    ScreenPoint anchor;
    bool hasLeader = false;
};

/// A figure on a page, the same for every format: marks from back to front, then labels.
struct Drawing {
    ScreenBox page;
    Ink paper{"paper", {255, 255, 255}};
    std::vector<Style> styles;

    std::vector<Mark> marks;
    std::vector<Label> labels;
    std::vector<std::pair<std::string, ScreenPoint>> namedPoints;
    /// Of a scene: its camera, and how many of the marks show its body in space. The rest annotate it.
    Projection camera;
    std::size_t bodyMarks = 0;

    StyleId use(Style style) { return insideout::use(styles, std::move(style)); }
    const Style& operator[](StyleId id) const { return styles[id.index()]; }
    void addSegment(StyleId style, ScreenPoint from, ScreenPoint to, Target target = {}) {
        marks.push_back({Mark::Kind::Segment, style, {from, to}, 0, target});
    }
    /// Adds another drawing, moved by `offset`.
    void add(Drawing other, ScreenPoint offset);
    ScreenBox inkBox() const;
    /// Cuts away all that lies outside.
    void clipTo(const ScreenBox& box);
};

/// One drawing under another, both centred.
Drawing over(Drawing upper, Drawing lower, double gap);

Mark plateOver(const ScreenBox& box, double radius, StyleId style = {}, Target target = {});
/// The plate under a label with a halo.
Mark haloOf(const Label& label);
constexpr double haloOpacity = 0.8;

/// An opaque polygon is outlined this thinly in its own colour, or a viewer would show seams between pieces.
inline double seamWidth(const Mark& mark, const Style& style) {
    return mark.kind == Mark::Kind::Polygon && style.width == 0 && style.opacity == 1 ? 0.3 : 0;
}

} // namespace insideout
