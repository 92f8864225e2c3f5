#pragma once

#include "app/figure/labels.h"
#include "app/scene/depth_order.h"
#include "app/scene/scene.h"

namespace insideout {

/// One picture of a scene while it is being made: marks are handed in with their depths, in any order.
struct Layers {
    Layers(const Scene& subject, const View& chosen, const Projection& camera, const Studio& tools,
           Target under);

    const Scene& scene;
    const View& view;
    const Model& model;
    const Studio& studio;
    const Palette& palette;
    Projection project;
    DepthOrder order;
    Target hovered;
    Drawing drawing;
    std::vector<LabelWish> wishes;

    void add(std::size_t depth, Mark mark);
    void addDisc(std::size_t depth, ScreenPoint centre, double radius, StyleId style, Target target = {}) {
        add(depth, {Mark::Kind::Disc, style, {centre}, radius, target});
    }
    /// Puts the marks into the drawing, back to front; those of equal depth stay in order.
    void flatten();

private:
    std::vector<Mark> marks_;
    std::vector<std::pair<std::size_t, std::size_t>> depths_;
};

/// The frame, the flats and the vertices, with wishes for their labels.
void addArrangement(Layers& layers);
/// The lattice points: counted and excluded, or with their running weights.
void addLatticePoints(Layers& layers);
/// The regions, pulled apart.
void addRegions(Layers& layers);

/// Where a point of a region goes when they are pulled apart, the whole shrunk to stay in view.
Vec3 exploded(Vec3 point, Vec3 centre, double amount);
/// The plane in whose colour a flat is drawn inside a section.
std::optional<std::size_t> colouringPlane(const Scene& scene, FlatId flat, FlatId section);

} // namespace insideout
