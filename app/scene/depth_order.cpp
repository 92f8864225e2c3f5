#include "app/scene/depth_order.h"

namespace insideout {

DepthOrder::DepthOrder(const Model& model, const Projection& camera, double spread) {
    constexpr double edgeOn = -1e-3;
    for (std::size_t p = 0; p < model.planeNormals.size(); ++p)
        (dot(model.planeNormals[p], camera.towardEye(spread * model.planePoints[p])) >= 0 ? eyeAbove_
                                                                                          : eyeBelow_)
            .insert(p);
    for (std::size_t f = 0; f < model.facetNormals.size(); ++f)
        if (dot(model.facetNormals[f], camera.towardEye(model.hull[f][0])) > edgeOn)
            seenFacets_.insert(f);
}

bool DepthOrder::isHidden(const Position& position) const {
    return !position.facets.empty() && position.facets.sharedWith(seenFacets_) == 0;
}

std::size_t DepthOrder::depth(const Position& position) const {
    return position.above.sharedWith(eyeBelow_) + position.below.sharedWith(eyeAbove_);
}

} // namespace insideout
