#pragma once

#include "geometry/numbers/matrix.h"

namespace insideout {

/// A basis of a row space in reduced echelon form, with primitive rows and positive pivots.
struct Echelon {
    Matrix rows;
    std::vector<std::size_t> pivots;

    /// Adds a row; false if it was in the span already.
    bool add(Vector row);
    /// A positive multiple of the row, less the combination of the basis that clears every pivot column.
    Vector reduce(Vector row) const;
    /// A basis of the vectors orthogonal to every row.
    Matrix kernel(std::size_t columns) const;
};

Echelon echelon(const Matrix& rows);

/// The rows in a basis of the lattice of all integer vectors in their span. This is the Hermite normal
/// form, so two lists give the same result just when a lattice isomorphism takes one to the other.
Matrix latticeCoordinates(Matrix rows);

} // namespace insideout
