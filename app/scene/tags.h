#pragma once

#include "app/scene/inked_scene.h"

namespace insideout {

/// Unless the view leaves it out.
void addTag(InkedScene& inked, const View& view, InkedScene::Tag tag);
/// Where a line in a polygon is farthest from the vertices and the other lines.
Vec3 roomiestPlaceOn(const Part& part, const Model& model);

} // namespace insideout
