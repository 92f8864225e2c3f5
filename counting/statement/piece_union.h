#pragma once

#include "counting/statement/statement.h"
#include "geometry/polytopes/isl_adapter.h"

namespace insideout {

/// A set of lattice points as disjoint pieces, each convex once it has a variable for each of its own
/// quotients. So a count is a sum over the pieces, and none pays for another's quotients.
struct PieceUnion {
    /// The author's variables, and the parameters. A piece's rows are (x, p, quotients, 1).
    Space space;
    std::vector<isl::Piece> pieces;
    /// Whether a point of the statement's own space is in a piece.
    Expression test;
};

/// For a statement with so many quotients.
PieceUnion unionOf(const Space& space, std::vector<isl::Piece> pieces, std::size_t quotients);
/// The union outside which the statement's holes lie; null if it has none, or they are switched out or
/// spared.
const PieceUnion* pieceUnionOf(const Statement& statement, const IndexSet& spared = {});
/// A body's part in each piece, whose quotients become its last variables; with no union, the body itself.
/// Precondition: its first variables are the author's.
std::vector<Obstructed> partsIn(const PieceUnion* pieces, const Obstructed& body);
/// Its points that a map takes out of it. The images are in the statement's space. It has no `test`.
PieceUnion leaving(const PieceUnion& all, const std::vector<Affine>& images, const Work& work);

} // namespace insideout
