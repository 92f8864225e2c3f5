#pragma once

#include "app/scene/chamber_map.h"

// In a map in space each chamber is an opaque solid, shrunk so that one sees between them.
namespace insideout {

struct SolidSide {
    CellId cell;
    Corners corners;
    /// Outwards, and of unit length; zero for a thin cell.
    Vec3 normal;
};

/// The sides that face the camera, from back to front. Where the function is 0 there is no solid.
std::vector<SolidSide> solidSides(const ChamberMap& map, const Projection& camera);

/// The edges of a wall that lie in those sides of the map's box which face the camera.
std::vector<Corners> tracesInFront(const ChamberMap::Wall& wall, const Projection& camera);

} // namespace insideout
