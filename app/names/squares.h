#pragma once

#include "app/solution/solution.h"

namespace insideout {

/// The entries of a square, row by row.
using Entries = std::vector<Rational>;
using CellPair = std::pair<std::size_t, std::size_t>;

/// The square of a lattice point (x, n, 1).
Entries entriesAt(const SquareDefinition& square, const Vector& point);

/// A value along a path, in the parameters alone. With one, such values are ordered as they are when n is
/// large. Precondition: the value names no quotient.
Affine growthOf(const Affine& value, const Path& path);
/// x11, x12, ….
std::string cellName(const SquareDefinition& square, std::size_t cell);

/// The pairs of cells that are equal exactly on this plane.
std::vector<CellPair> cellsMadeEqual(const Solution& solution, PlaneId plane);
/// The cells in such a pair for any of these planes.
IndexSet cellsMadeEqual(const Solution& solution, const IndexSet& planes);

/// For each cell, the number of its class of those that are equal at all the points; none for a cell that is
/// alone.
std::vector<std::optional<std::size_t>> equalityClasses(const Solution& solution,
                                                        std::span<const Point> points);
/// a, b, …, and after z two letters.
std::string classLetter(std::size_t number);

/// Two pieces, or two marks, that a plane concerns.
struct Tie {
    CellPair ends;
    PlaneId plane;
};
/// On a board, the pieces that each plane's equation names; on a ruler, the two stretches that it makes
/// equal.
std::vector<Tie> tiesOf(const Solution& solution, const IndexSet& planes);

/// The whole group that the symmetries generate, the identity first.
std::vector<Permutation> symmetryGroup(const SquareDefinition& square);

/// The lattice point (x, n, 1) of a square, through its reduced normal form. Where the square does not fix n,
/// `preferred` is used if it serves. Throws an Error that says why there is none.
Vector pointOfSquare(const Solution& solution, Entries entries, const Integer& preferred);

/// The cells, or without a square the variables, from least to greatest; empty unless one order holds
/// throughout the region's interior.
std::vector<std::size_t> orderType(const Solution& solution, const Polytope& region);

} // namespace insideout
