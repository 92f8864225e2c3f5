// The grid under a polygon, and what it changes in the polygon's own inks.
#include "app/scene/exhibit.h"

namespace insideout {
namespace {

Exhibit::Stroke plainStroke(Vec3 from, Vec3 to, StyleId style) {
    Exhibit::Stroke stroke;
    std::tie(stroke.from, stroke.to, stroke.style) = std::tie(from, to, style);
    return stroke;
}

/// The screen dashes only what is hidden, so there each dash is a stroke.
void dashSide(Exhibit& exhibit, Vec3 from, Vec3 to) {
    const auto joins = [](const Exhibit::Stroke& s, Vec3 a, Vec3 b) {
        return length(s.from - a) + length(s.to - b) == 0;
    };
    Style style = exhibit.palette.edge(false, false);
    if (std::erase_if(exhibit.strokes, [&](const Exhibit::Stroke& s) {
            return exhibit[s.style].name == style.name && (joins(s, from, to) || joins(s, to, from));
        }) == 0)
        return;
    style.name = "open side";
    style.dashes = exhibit.palette.onPaper ? exhibit.palette.dashes() : std::vector<double>();
    const StyleId id = exhibit.use(style);
    const int parts = exhibit.palette.onPaper ? 1 : 1 + 2 * static_cast<int>(length(to - from) / 0.04);
    for (int i = 0; i < parts; i += 2)
        exhibit.strokes.push_back(plainStroke(from + (1.0 * i / parts) * (to - from),
                                              from + ((i + 1.0) / parts) * (to - from), id));
}

} // namespace

void addGrid(Exhibit& exhibit, const Scene& scene) {
    const GraphPaper& grid = *(exhibit.grid = scene.grid);
    std::vector<Exhibit::Stroke> lines;
    const auto addLine = [&](std::size_t axis, int across, const Style& style) {
        lines.push_back(plainStroke(grid.at(axis, 0, across), grid.at(axis, grid.axes[axis].cells, across),
                                    exhibit.use(style)));
    };
    for (std::size_t axis = 0; axis < 2; ++axis)
        for (int line = 0; line <= grid.axes[1 - axis].cells; ++line)
            addLine(axis, line, exhibit.palette.gridLine());
    for (std::size_t axis = 0; axis < 2; ++axis)
        addLine(axis, grid.axes[1 - axis].base(), exhibit.palette.gridAxis());
    exhibit.strokes.insert(exhibit.strokes.begin(), lines.begin(), lines.end());
    for (const auto& [from, to] : grid.openSides)
        dashSide(exhibit, from, to);
    // Among lattice points a dot means one of them, so a vertex has its own only while it is singled out.
    for (Exhibit::Dot& dot : exhibit.dots)
        if (const std::string role = exhibit[dot.style].name;
            scene.points && (role == "point" || role == "faint point"))
            dot.style = exhibit.use(Palette::fill("unseen point", exhibit.palette.ink(), 0));
}

} // namespace insideout
