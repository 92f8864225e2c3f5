#include "app/scene/exhibit.h"

#include "app/scene/depth_order.h"
#include "app/scene/visibility.h"

namespace insideout {
namespace {

/// Where a vertex or a flat is, if it is drawn.
std::optional<Part> wholeOf(const Model& model, const Target& target) {
    for (std::size_t i = 0; i < model.corners.size(); ++i)
        if (const Corner& corner = model.corners[i];
            target == (corner.flat ? Target(*corner.flat) : Target(CornerId(i))))
            return Part{Part::Kind::Line, {}, {corner.at, corner.at}, {}, corner.planes};
    for (const Part& part : model.parts)
        if ((part.kind == Part::Kind::Line || part.kind == Part::Kind::Sheet) && target == Target(part.flat))
            return part;
    return std::nullopt;
}

} // namespace

IndexSet piecesHiding(const Scene& scene, const Target& target, const Projection& camera) {
    const Model& model = *scene.model;
    const std::optional<Part> subject = wholeOf(model, target);
    if (!subject || scene.poset()[model.section].dimension != 3)
        return {};
    const Shadow shadow(subject->points, camera);
    const DepthOrder order(model, camera);
    IndexSet hiding;
    for (std::size_t i = 0; i < model.parts.size(); ++i) {
        const Part& piece = model.parts[i];
        if (piece.kind != Part::Kind::Piece || piece.planes.isSubsetOf(subject->planes))
            continue;
        bool hides = false;
        if (subject->kind == Part::Kind::Sheet) {
            const std::size_t plane = (subject->planes & model.shown).first();
            hides = piece.position.above.contains(plane) == order.eyeAbove().contains(plane) &&
                    Shadow(piece.points, camera).overlaps(shadow);
        } else {
            Occluders one(camera);
            one.add(piece.points, 0);
            hides = !one.hiddenParts(subject->points[0], subject->points[1], {}).empty();
        }
        if (hides)
            hiding.insert(i);
    }
    return hiding;
}

Exhibit exhibitOf(const Scene& scene, const View& view, const Palette& palette, const Attention& attention) {
    Exhibit exhibit;
    exhibit.model = scene.model;
    exhibit.palette = palette;
    if (!scene.regions || scene.regions->solids.empty() || scene.model->isProjection())
        addArrangement(exhibit, scene, view, attention);
    if (scene.points)
        addLatticePoints(exhibit, scene);
    if (scene.regions)
        addRegions(exhibit, scene, view, attention.hovered);
    return exhibit;
}

} // namespace insideout
