// The facets of a polytope with no obstacle, and the face that is brought out.

#include "app/scene/faces.h"
#include "app/scene/inked_scene.h"

namespace insideout {
namespace {

/// Lines across a polygon, along its longest side and `gap` apart as the eye sees them.
std::vector<std::pair<Vec3, Vec3>> hatchingOf(const Corners& polygon, Vec3 toward, double gap) {
    const auto next = [&](std::size_t i) { return polygon[(i + 1) % polygon.size()]; };
    Vec3 across;
    Vec3 foot;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        if (const Vec3 normal = cross(toward, next(i) - polygon[i]); length(normal) > length(across) + 1e-9) {
            across = normal;
            foot = polygon[i];
        }
    }
    across = (dot(middleOf(polygon) - foot, across) < 0 ? -1.0 : 1.0) * unit(across);
    std::vector<std::pair<Vec3, Vec3>> lines;
    for (int line = 1;; ++line) {
        Corners ends;
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            const double a = dot(polygon[i] - foot, across) - line * gap;
            const double b = dot(next(i) - foot, across) - line * gap;
            if ((a < 0) != (b < 0))
                ends.push_back(polygon[i] + a / (a - b) * (next(i) - polygon[i]));
        }
        if (ends.size() < 2)
            return lines;
        lines.emplace_back(ends[0], ends[1]);
    }
}

class FaceInker {
public:
    FaceInker(InkedScene& inked, const Scene& scene, const View& view, const Target& hovered)
        : inked_(inked), view_(view), model_(*scene.model), palette_(inked.palette),
          camera_(unitCamera(scene, view)), glass_(seesThroughFacets(scene, view)) {
        if (const std::optional<Face>& face = scene.uncut.selection.face)
            selected_ = face->vertices;
        if (const auto* face = std::get_if<FaceId>(&hovered); face && face->index() < model_.faces.size())
            hovered_ = model_.faces[face->index()];
    }

    void addFacet(std::size_t f) {
        Position position;
        position.facets.insert(f);
        const InkedScene::Sheet sheet{model_.hull[f],
                                      glass_ ? Vec3() : model_.facetNormals[f],
                                      inked_.use(styleOf(model_.faces[f])),
                                      position,
                                      FaceId(f),
                                      0,
                                      true};
        inked_.sheets.push_back(sheet);
        if (!glass_)
            inked_.screens.push_back(sheet);
        if (palette_.look == Look::LineArt)
            hatch(f);
    }

    /// Those that are brought out go last, to lie over the rest.
    void bringOutEdges() {
        const auto faceOf = [&](const InkedScene::Stroke& stroke) -> const IndexSet& {
            return model_.faces[std::get<FaceId>(stroke.target).index()];
        };
        const auto out = std::stable_partition(
            inked_.strokes.begin(), inked_.strokes.end(), [&](const InkedScene::Stroke& stroke) {
                return !std::holds_alternative<FaceId>(stroke.target) ||
                       (!faceOf(stroke).isSubsetOf(selected_) && !faceOf(stroke).isSubsetOf(hovered_));
            });
        for (InkedScene::Stroke& edge : std::span(out, inked_.strokes.end())) {
            const bool selected = faceOf(edge).isSubsetOf(selected_);
            const Ink ink = selected ? palette_.accent() : palette_.hover();
            const double widths = model_.isProjection() ? 1.8 : 2.8;
            edge.style =
                inked_.use(palette_.stroke(selected ? "selected edge" : "hovered edge", ink, widths));
            if (model_.hull.empty())
                edge.cover = InkedScene::Cover::Nothing;
            else
                edge.hiddenStyle = inked_.use(palette_.hiddenLine(ink, 2));
        }
    }

private:
    Style styleOf(const IndexSet& facet) const {
        const bool selected = facet.isSubsetOf(selected_);
        const bool hovered = !selected && facet == hovered_;
        const bool inColour = palette_.look == Look::Colour;
        const std::string name = std::string(selected  ? "selected "
                                             : hovered ? "hovered "
                                                       : "") +
                                 (glass_ ? "glass facet" : "facet");
        const Ink ink = selected   ? palette_.accent()
                        : hovered  ? palette_.hover()
                        : inColour ? palette_.plain(Hue())
                                   : palette_.ink();
        const double strength = palette_.look == Look::LineArt ? 0
                                : glass_                       ? (selected || hovered ? 0.25
                                                                  : inColour          ? 0.06
                                                                                      : 0.03)
                                : selected || hovered          ? (inColour ? 0.36 : 0.24)
                                : inColour                     ? (palette_.dark ? 0.42 : 0.22)
                                                               : 0.02;
        return glass_ ? Palette::fill(name, ink, strength)
                      : Palette::fill(name, {name, mixed(ink.colour, palette_.paper().colour, strength)});
    }

    /// The selected facet if there is one; else each that shows, the closer the less light it has.
    void hatch(std::size_t f) {
        constexpr double fullLight = 0.72;
        const double light = Light::facing(model_.facetNormals[f], camera_.basis);
        const bool shaded = !glass_ && selected_.empty() && light < fullLight &&
                            dot(model_.facetNormals[f], camera_.towardEye(model_.hull[f][0])) > 0;
        if (!shaded && !model_.faces[f].isSubsetOf(selected_))
            return;
        const double gap =
            (shaded ? 3.2 + 7 * light : 4) * palette_.lineWidth / (view_.zoom * view_.page.width / 2);
        const StyleId style = inked_.use(palette_.stroke("hatching", palette_.ink(), 0.3));
        for (const auto& [from, to] : hatchingOf(model_.hull[f], camera_.basis.toward, std::max(gap, 0.002)))
            inked_.strokes.push_back({from, to, style, {}, InkedScene::Cover::Nothing, {}, {}, {}});
    }

    InkedScene& inked_;
    const View& view_;
    const Model& model_;
    const Palette& palette_;
    Projection camera_;
    bool glass_;
    IndexSet selected_;
    IndexSet hovered_;
};

} // namespace

void addFaces(InkedScene& inked, const Scene& scene, const View& view, const Target& hovered) {
    FaceInker inker(inked, scene, view, hovered);
    for (std::size_t f = 0; f < scene.model->hull.size(); ++f)
        inker.addFacet(f);
    inker.bringOutEdges();
    if (!scene.points || scene.model->hull.empty())
        return;
    // Among lattice points, a vertex's dot would pass for one of them, unless it is enlarged.
    const StyleId unseen = inked.use(Palette::fill("unseen point", inked.palette.ink(), 0));
    for (InkedScene::Dot& dot : inked.dots) {
        if (dot.radius > inked.palette.dotRadius())
            continue;
        dot.style = unseen;
        dot.hollowIfHidden = false;
    }
}

} // namespace insideout
