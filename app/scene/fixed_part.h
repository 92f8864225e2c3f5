#pragma once

#include "app/scene/inked_scene.h"

namespace insideout {

/// What one symmetry of the chosen class fixes, and what of that is drawn.
struct FixedPart {
    int number = 0;
    Formula symmetry;
    /// In the statement's space, and in the polytope's.
    System stated;
    std::vector<Form> equations;
    /// Of the face; and of what is drawn, with its polygons cut by the planes.
    Polytope whole;
    Polytope drawn{};
    std::vector<std::pair<Corners, Position>> pieces{};
    std::vector<std::pair<Vec3, Vec3>> edges{};
    /// The face has too many dimensions to draw and this has not, so it is drawn by itself.
    bool alone = false;
};

/// Empty unless the view chooses a class. Throws an Error if there is no such class.
std::optional<FixedPart> fixedPartOf(const Scene& scene, const View& view, const Scene& previous,
                                     const Work& work);
/// With what is drawn of it. Precondition: the scene has its model.
FixedPart placedIn(const Scene& scene, FixedPart part, const Work& work);

void addFixedPart(InkedScene& inked, const Scene& scene);

} // namespace insideout
