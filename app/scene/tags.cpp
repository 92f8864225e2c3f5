#include "app/scene/tags.h"

namespace insideout {

void addTag(InkedScene& inked, const View& view, InkedScene::Tag tag) {
    const auto renamed = view.renamedLabels.find(tag.key);
    if (!view.hiddenLabels.contains(tag.key) &&
        (renamed == view.renamedLabels.end() || !renamed->second.empty()))
        inked.tags.push_back(std::move(tag));
}

Vec3 roomiestPlaceOn(const Part& part, const Model& model) {
    const auto along = [&](double share) {
        return part.points[0] + share * (part.points[1] - part.points[0]);
    };
    const auto clearance = [&](double share) {
        double least = HUGE_VAL;
        for (const Corner& corner : model.corners)
            least = std::min(least, length(corner.at - along(share)));
        for (const Part& other : model.parts)
            if (other.points.size() == 2 && &other != &part)
                least = std::min(least, length(cross(along(share) - other.points[0],
                                                     unit(other.points[1] - other.points[0]))));
        return std::round(1e6 * least);
    };
    return along(std::ranges::max(std::array{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88}, {}, clearance));
}

} // namespace insideout
