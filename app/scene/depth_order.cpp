#include "app/scene/depth_order.h"

namespace insideout {

DepthOrder::DepthOrder(const Model& model, Vec3 toward) : planes_(model.planeNormals.size()) {
    constexpr double edgeOn = -1e-3;
    for (std::size_t p = 0; p < planes_; ++p)
        (dot(model.planeNormals[p], toward) >= 0 ? eyeAbove_ : eyeBelow_).insert(p);
    for (std::size_t f = 0; f < model.facetNormals.size(); ++f) {
        if (dot(model.facetNormals[f], toward) >= 0)
            frontFacets_.insert(f);
        if (dot(model.facetNormals[f], toward) > edgeOn)
            seenFacets_.insert(f);
    }
}

bool DepthOrder::isHidden(const Position& position) const {
    return !position.facets.empty() && position.facets.sharedWith(seenFacets_) == 0;
}

std::size_t DepthOrder::depth(const Position& position, int dimension) const {
    constexpr std::size_t layers = 3;
    const std::size_t level = position.facets.empty() ? 1 + position.above.sharedWith(eyeBelow_) +
                                                            position.below.sharedWith(eyeAbove_)
                              : position.facets.sharedWith(frontFacets_) == 0 ? planes_ + 2
                                                                              : 0;
    return layers * level + static_cast<std::size_t>(dimension);
}

} // namespace insideout
