#include "app/solution/walls.h"

namespace insideout {

ChamberId chamberAt(const Piecewise& function, RowView point) {
    const auto found =
        std::ranges::find_if(function, [&](const Chamber& c) { return c.domain.contains(point); });
    return ChamberId(static_cast<std::size_t>(found - function.begin()));
}

Vector movedToWall(RowView bound) {
    Vector moved = vectorOf(bound);
    if (moved.back().sign() < 0)
        moved.back() += 1;
    return moved;
}

Form wallAlong(RowView bound) {
    Form wall{movedToWall(bound)};
    normalizePlane(wall.coefficients);
    return wall;
}

} // namespace insideout
