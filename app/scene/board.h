#pragma once

#include "app/solution/solution.h"
#include "geometry/polytopes/slice.h"

namespace insideout {

/// The two variables that say where a piece stands.
using PieceAxes = std::array<std::size_t, 2>;

/// By piece. Empty unless the pieces' coordinates are just the variables, and the polytope ties none of them.
std::vector<PieceAxes> pieceAxesOf(const Solution& solution, const Polytope& polytope);
/// The gauges that hold each of these variables, or each of so many but these.
std::vector<Form> holding(std::span<const std::size_t> held, std::size_t variables);
std::vector<Form> holdingAllBut(std::span<const std::size_t> kept, std::size_t variables);

/// A slice that holds every piece but one, and so is that piece's board.
struct Board {
    /// In the polytope's coordinates, and only as exact as a mouse is.
    using Place = std::array<double, 2>;

    std::vector<PieceAxes> axes;
    std::size_t free = 0;
    /// By variable; the free piece's mean nothing.
    Coordinates at;
    /// The cells are the multiples of one over this.
    Integer height = 1;

    Slice slice() const;
    /// The point of the slice's plane at which the free piece has these coordinates; or stands on a piece.
    Point pointAt(const Rational& x, const Rational& y) const;
    Point pointOn(std::size_t piece) const { return pointAt(at[axes[piece][0]], at[axes[piece][1]]); }
    Place placeOf(std::size_t piece) const;
};

/// The piece that these independent gauges leave free, if they hold all the others.
std::optional<std::size_t> freePieceOf(const std::vector<PieceAxes>& axes, const std::vector<Form>& gauges);
/// Whether a slice is a polygon in a face that the constraints admit. Pieces may stand at the edge.
bool isAdmittedPolygon(const Solution& solution, const Slice& slice, const Work& work);
/// The fixed value of the parameter, or the first at which the board has room for all pieces.
Integer roomyParameter(const Solution& solution, const std::vector<PieceAxes>& axes);

/// With a held piece on the cell nearest to a place; unchanged if it can stand on none near there.
Board withPieceAt(const Solution& solution, const Board& board, std::size_t piece, Board::Place place,
                  const Work& work);
/// With another piece free. The one that was goes to a cell near the middle that is least attacked.
Board withFreePiece(const Solution& solution, const Board& board, std::size_t piece, const Work& work);

} // namespace insideout
