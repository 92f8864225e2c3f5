#pragma once

#include "app/solution/solution.h"
#include "geometry/polytopes/slice.h"

namespace insideout {

/// The two variables that say where a chessman stands.
using ChessmanAxes = std::array<std::size_t, 2>;

/// By chessman. Empty unless the chessmen' coordinates are just the variables, and the polytope ties none of
/// them.
std::vector<ChessmanAxes> chessmanAxesOf(const Solution& solution, const Polytope& polytope);
/// The gauges that hold each of these variables, or each of so many but these.
std::vector<Form> gaugesOf(std::span<const std::size_t> held, std::size_t variables);
std::vector<Form> gaugesOfAllBut(std::span<const std::size_t> kept, std::size_t variables);

/// A slice that holds every chessman but one, and so is that chessman's board.
struct Board {
    /// In the polytope's coordinates, and only as exact as a mouse is.
    using Place = std::array<double, 2>;

    std::vector<ChessmanAxes> axes;
    std::size_t free = 0;
    /// The value at which each variable is held; those of the free chessman are ignored.
    Coordinates at;
    /// The t of the lattice: a cell's coordinates are multiples of 1/t.
    Integer height = 1;

    Slice slice() const;
    /// The point of the slice's plane at which the free chessman has these coordinates; or stands on a
    /// chessman.
    Point pointAt(const Rational& x, const Rational& y) const;
    Point pointOn(std::size_t chessman) const {
        return pointAt(at[axes[chessman][0]], at[axes[chessman][1]]);
    }
    Place placeOf(std::size_t chessman) const;
};

/// The chessman that these independent gauges leave free, if they hold all the others.
std::optional<std::size_t> freeChessmanOf(const std::vector<ChessmanAxes>& axes,
                                          const std::vector<Form>& gauges);
/// Whether a slice is a polygon in a face that the constraints admit. Chessmen may stand at the edge.
bool isAdmittedPolygon(const Solution& solution, const Slice& slice, const Work& work);
/// The first value that the frame serves at which the board has room for all chessmen.
Integer roomyParameter(const Solution& solution, const std::vector<ChessmanAxes>& axes);

/// With a held chessman on the cell nearest to a place; unchanged if it can stand on none near there.
Board withChessmanAt(const Solution& solution, const Board& board, std::size_t chessman, Board::Place place,
                     const Work& work);
/// With another chessman free. The one that was goes to a cell near the middle that is least attacked.
Board withFreeChessman(const Solution& solution, const Board& board, std::size_t chessman, const Work& work);

} // namespace insideout
