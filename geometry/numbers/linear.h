#pragma once

#include "geometry/numbers/rational.h"

#include <span>
#include <vector>

namespace insideout {

using Vector = std::vector<Integer>;
using Matrix = std::vector<Vector>;

Integer dot(const Vector& a, const Vector& b);
bool isZero(const Vector& vector);
/// Divided by the gcd of its entries.
Vector primitive(Vector vector);
/// The primitive integer vector with the same direction.
Vector primitive(const std::vector<Rational>& vector);
/// a·u + b·v, made primitive.
Vector combine(const Integer& a, const Vector& u, const Integer& b, const Vector& v);
Vector negated(Vector vector);
std::size_t hashOf(std::span<const Integer> vector);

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

} // namespace insideout
