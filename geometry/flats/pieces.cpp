#include "geometry/flats/pieces.h"

#include "geometry/polytopes/cgal_adapter.h"

namespace insideout {
namespace {

/// The part of a convex polygon or a segment on one side of a plane that crosses it.
std::vector<Point> sideOf(const std::vector<Point>& corners, const std::vector<int>& signs, const Form& plane,
                          int side) {
    std::vector<Point> kept;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const std::size_t next = (i + 1) % corners.size();
        if (signs[i] != -side)
            kept.push_back(corners[i]);
        if (signs[i] * signs[next] < 0 && (corners.size() > 2 || i == 0))
            kept.push_back(crossing(corners[i], corners[next], plane));
    }
    return kept;
}

} // namespace

std::vector<VertexId> outlineOf(const IntersectionPoset& poset, FlatId flat) {
    const std::vector<VertexId>& vertices = poset[flat].vertices;
    if (vertices.size() <= 3)
        return vertices;
    std::vector<VertexId> outline;
    for (const std::size_t i : cgal::roundPolygon(poset.verticesOf(flat)))
        outline.push_back(vertices[i]);
    return outline;
}

std::vector<Piece> piecesOf(std::vector<Point> outline, const std::vector<Form>& planes, const IndexSet& by) {
    std::vector<Piece> pieces{{std::move(outline), {}, {}}};
    std::vector<int> signs;
    for (const std::size_t p : by.elements()) {
        const Form& plane = planes[p];
        for (std::size_t i = 0, count = pieces.size(); i < count; ++i) {
            signs.clear();
            for (const Point& corner : pieces[i].corners)
                signs.push_back(plane.at(corner).sign());
            const auto [low, high] = std::ranges::minmax(signs);
            if (low < 0 && high > 0) {
                Piece lower{sideOf(pieces[i].corners, signs, plane, -1), pieces[i].above, pieces[i].below};
                lower.below.insert(p);
                pieces[i].corners = sideOf(pieces[i].corners, signs, plane, 1);
                pieces.push_back(std::move(lower));
            }
            (high > 0 ? pieces[i].above : pieces[i].below).insert(p);
        }
    }
    return pieces;
}

} // namespace insideout
