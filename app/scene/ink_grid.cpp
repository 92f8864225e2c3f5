// The grid under a polygon, and what it changes in the polygon's own inks.
#include "app/scene/inked_scene.h"

namespace insideout {
namespace {

InkedScene::Stroke plainStroke(Vec3 from, Vec3 to, StyleId style) {
    InkedScene::Stroke stroke;
    std::tie(stroke.from, stroke.to, stroke.style) = std::tie(from, to, style);
    return stroke;
}

/// The screen dashes only what is hidden, so there each dash is a stroke.
void dashSide(InkedScene& inked, Vec3 from, Vec3 to) {
    const auto joins = [](const InkedScene::Stroke& s, Vec3 a, Vec3 b) {
        return length(s.from - a) + length(s.to - b) == 0;
    };
    Style style = inked.palette.edge(false, false);
    if (std::erase_if(inked.strokes, [&](const InkedScene::Stroke& s) {
            return inked[s.style].name == style.name && (joins(s, from, to) || joins(s, to, from));
        }) == 0)
        return;
    style.name = "open side";
    style.dashes = inked.palette.onPaper ? inked.palette.dashes() : std::vector<double>();
    const StyleId id = inked.use(style);
    const int parts = inked.palette.onPaper ? 1 : 1 + 2 * static_cast<int>(length(to - from) / 0.04);
    for (int i = 0; i < parts; i += 2)
        inked.strokes.push_back(plainStroke(from + (1.0 * i / parts) * (to - from),
                                            from + ((i + 1.0) / parts) * (to - from), id));
}

} // namespace

void addGrid(InkedScene& inked, const Scene& scene) {
    const GraphPaper& grid = *(inked.grid = scene.grid);
    std::vector<InkedScene::Stroke> lines;
    const auto addLine = [&](std::size_t axis, int across, const Style& style) {
        lines.push_back(plainStroke(grid.at(axis, 0, across), grid.at(axis, grid.axes[axis].cells, across),
                                    inked.use(style)));
    };
    for (std::size_t axis = 0; axis < 2; ++axis)
        for (int line = 0; line <= grid.axes[1 - axis].cells; ++line)
            addLine(axis, line, inked.palette.gridLine());
    for (std::size_t axis = 0; axis < 2; ++axis)
        addLine(axis, grid.axes[1 - axis].base(), inked.palette.gridAxis());
    inked.strokes.insert(inked.strokes.begin(), lines.begin(), lines.end());
    for (const auto& [from, to] : grid.openSides)
        dashSide(inked, from, to);
    // Among lattice points a dot means one of them, so a vertex has its own only while it is singled out.
    for (InkedScene::Dot& dot : inked.dots)
        if (const std::string role = inked[dot.style].name;
            scene.points && (role == "point" || role == "faint point"))
            dot.style = inked.use(Palette::fill("unseen point", inked.palette.ink(), 0));
}

} // namespace insideout
