#include "app/figure/layers.h"

namespace insideout {
namespace {

/// Past this many, points are too small for their order to show, and go into clouds.
constexpr std::size_t mostOrderedPoints = 3000;
constexpr std::size_t mostNumberedPoints = 600;

struct DotLook {
    StyleId style;
    double scale = 1;
    bool hollow = false;
    /// A running weight other than 0 or 1, written in the dot.
    std::optional<Integer> number;
};

/// The plane in whose colour a point is drawn: by preference one that cuts the section, and is shown.
std::optional<std::size_t> excludingPlane(const Scene& scene, const IndexSet& planes) {
    const IndexSet further = planes - scene.poset()[scene.selection.flat].planes;
    for (const IndexSet& choice : {further & scene.model->shown, further, planes})
        if (!choice.empty() && !scene.points->subject.weak)
            return choice.first();
    return std::nullopt;
}

DotLook lookOf(Layers& layers, IncidenceId on) {
    const Scene& scene = layers.scene;
    const Palette& palette = layers.palette;
    const std::optional<std::size_t> plane =
        excludingPlane(scene, scene.points->lattice.incidences[on.index()]);
    const bool counted = !plane && (scene.points->subject.faceCounts || scene.points->subject.withBoundary);
    const auto use = [&](const std::string& role, const Ink& ink) {
        return layers.drawing.use(Palette::fill(role, ink));
    };
    const StyleId own = plane     ? use("excluded by " + palette.plane(*plane).name, palette.plane(*plane))
                        : counted ? use("counted", palette.ink())
                                  : use("not counted", palette.muted());
    if (scene.weights.empty())
        return {own, counted ? 1.1 : 0.95, !counted && (!plane || palette.look != Look::Colour), {}};
    const Integer& weight = scene.weights[on.index()];
    if (weight.isZero())
        return {plane ? own : use("not yet counted", palette.muted()), 0.9, true, {}};
    if (weight == 1)
        return {own, 1.1, false, {}};
    return {use("weighted", palette.accent()), 1.4, false, weight};
}

void addDot(Layers& layers, LatticePointId id, const DotLook& look, double radius) {
    const PlacedPoints& placed = *layers.scene.points;
    const Palette& palette = layers.palette;
    const ScreenPoint at = layers.project(placed.at[id.index()]);
    Position position = layers.model.positionOf(layers.scene.poset().vertices().planes(),
                                                placed.lattice.points[id.index()].ray);
    position.above &= layers.model.shown;
    position.below &= layers.model.shown;
    const std::size_t depth = layers.order.depth(position, 0);
    if (look.number && placed.at.size() <= mostNumberedPoints) {
        Label label =
            layers.studio.label(formula::number(*look.number), at, palette.smallType(), palette.paper());
        if (std::ranges::none_of(layers.drawing.labels, [&](const Label& other) {
                return other.box.grown(0.2 * other.size).overlaps(label.box);
            })) {
            layers.addDisc(0, at, 0.5 * label.box.width() + 0.17 * label.size, look.style, id);
            layers.drawing.labels.push_back(std::move(label));
            return;
        }
    }
    layers.addDisc(depth, at, look.scale * radius, look.style, id);
    if (look.hollow)
        layers.addDisc(depth, at, 0.6 * look.scale * radius,
                       layers.drawing.use(Palette::fill("hollow", palette.paper())));
}

void addRing(Layers& layers, Vec3 at, double radius, const Ink& ink) {
    constexpr int sides = 24;
    const StyleId style = layers.drawing.use(layers.palette.stroke("ring of " + ink.name, ink, 1.3));
    const auto corner = [&](int i) {
        const double angle = 2 * M_PI * i / sides;
        return layers.project(at) + radius * ScreenPoint{std::cos(angle), std::sin(angle)};
    };
    for (int i = 0; i < sides; ++i)
        layers.add(0, {Mark::Kind::Segment, style, {corner(i), corner(i + 1)}, 0, {}});
}

} // namespace

void addLatticePoints(Layers& layers) {
    const PlacedPoints& placed = *layers.scene.points;
    const std::vector<LatticePoint>& points = placed.lattice.points;
    const double crowd = static_cast<double>(std::max<std::size_t>(points.size(), 1));
    const double radius = layers.palette.dotRadius() *
                          std::clamp(std::cbrt(400 / crowd) * std::sqrt(layers.view.zoom), 0.2, 1.15);
    std::vector<std::optional<DotLook>> looks(placed.lattice.incidences.size());
    const auto lookAt = [&](std::size_t i) -> const DotLook& {
        std::optional<DotLook>& look = looks[points[i].on.index()];
        return look ? *look : look.emplace(lookOf(layers, points[i].on));
    };

    if (points.size() <= mostOrderedPoints) {
        std::vector<std::size_t> farFirst = IndexSet::below(points.size()).elements();
        std::ranges::stable_sort(
            farFirst, {}, [&](std::size_t i) { return dot(placed.at[i], layers.project.basis.toward); });
        for (const std::size_t i : farFirst)
            addDot(layers, LatticePointId(i), lookAt(i), radius);
    } else {
        // The counted points go first and are pale, so that the planes' points show through them.
        std::vector<Cloud>& clouds = layers.drawing.clouds;
        const StyleId counted = layers.drawing.use(
            Palette::fill("counted", layers.palette.ink(), std::clamp(9000 / crowd, 0.16, 1.0)));
        clouds.push_back({counted, radius, {}, {}});
        for (std::size_t i = 0; i < points.size(); ++i) {
            const DotLook& look = lookAt(i);
            if (look.hollow && !layers.scene.weights.empty())
                continue;
            auto cloud = std::ranges::find(clouds, look.style, &Cloud::style);
            if (cloud == clouds.end())
                cloud = clouds.insert(clouds.end(), {look.style, radius, {}, {}});
            cloud->points.push_back(layers.project(placed.at[i]));
            cloud->ids.emplace_back(i);
        }
    }
    const double ring = radius + 1.3 * layers.palette.dotRadius();
    if (const auto* hovered = std::get_if<LatticePointId>(&layers.hovered);
        hovered && hovered->index() < points.size())
        addRing(layers, placed.at[hovered->index()], ring, layers.palette.hover());
    if (const std::optional<Vector> chosen = chosenPoint(layers.scene, layers.view))
        if (const Vec3 at = layers.model.embedding(*chosen); length(at) < 1.01)
            addRing(layers, at, ring, layers.palette.accent());
}

} // namespace insideout
