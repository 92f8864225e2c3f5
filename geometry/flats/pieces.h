#pragma once

#include "geometry/flats/intersection_poset.h"

namespace insideout {

/// A part that no plane crosses: a point, a segment, or a polygon with its corners in order.
struct Piece {
    std::vector<Point> corners;
    /// The planes whose forms are positive, and negative, on its relative interior.
    IndexSet above;
    IndexSet below;
};

/// Splits such a figure exactly, wherever one of the planes `by` crosses it. Precondition: none holds it.
std::vector<Piece> piecesOf(std::vector<Point> outline, const std::vector<Form>& planes, const IndexSet& by);

/// The vertices of a flat of dimension ≤ 2, in order round it.
std::vector<VertexId> outlineOf(const IntersectionPoset& poset, FlatId flat);

} // namespace insideout
