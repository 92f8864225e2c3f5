#pragma once

#include "app/report/formula.h"
#include "app/scene/model.h"

#include <variant>

namespace insideout {

using LatticePointId = Id<struct LatticePointKind>;
/// In a diagram, the flats of a rank that did not fit.
struct MoreFlats {
    friend bool operator==(MoreFlats, MoreFlats) = default;
};
/// What a click on a mark takes.
using Target = std::variant<std::monostate, FlatId, CornerId, RegionId, LatticePointId, MoreFlats>;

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

/// Very many small dots of one style, painted under the marks.
struct Cloud {
    StyleId style;
    double radius = 0;
    std::vector<ScreenPoint> points;
    std::vector<LatticePointId> ids;
};

struct Label {
    Formula content;
    /// The box of its ink.
    ScreenBox box;
    /// The middle of its baseline.
    ScreenPoint base;
    double size = 0;
    Ink ink;
    /// Sits on a pale plate, because a line passes beneath.
    bool halo = false;
    /// The name under which the user may edit it, and the point it belongs to.
    std::string key;
    ScreenPoint anchor;
};

/// A figure, described once for the screen and for every format: clouds, then marks, then labels.
struct Drawing {
    ScreenBox page;
    Ink paper{"paper", {255, 255, 255}};
    std::vector<Style> styles;
    std::vector<Cloud> clouds;
    std::vector<Mark> marks;
    std::vector<Label> labels;
    std::vector<std::pair<std::string, ScreenPoint>> namedPoints;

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

/// The plate under a label with a halo.
ScreenBox haloBox(const Label& label);
constexpr double haloOpacity = 0.72;
inline double haloRadius(const Label& label) {
    return 0.25 * label.size;
}

/// Hatches a convex polygon, each line reaching at most `reach` in from either end.
void addHatching(Drawing& drawing, const Mark& polygon, StyleId style, double angle, double spacing,
                 double reach);

} // namespace insideout
