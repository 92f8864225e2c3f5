#pragma once

#include "app/scene/exhibit.h"

namespace insideout {

/// Unless the view leaves it out.
void addTag(Exhibit& exhibit, const View& view, Exhibit::Tag tag);
/// Where a line in a polygon is farthest from the vertices and the other lines.
Vec3 roomiestPlaceOn(const Part& part, const Model& model);

} // namespace insideout
