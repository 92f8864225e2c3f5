#pragma once

#include "geometry/numbers/index_set.h"
#include "geometry/numbers/rational.h"

#include <span>

namespace insideout {

using Vector = std::vector<Integer>;
/// A Vector, or a row of a Matrix.
using RowView = std::span<const Integer>;

inline Vector vectorOf(RowView row) {
    return {row.begin(), row.end()};
}

inline Integer dot(RowView a, RowView b) {
    Integer sum;
    for (std::size_t i = 0; i < a.size(); ++i)
        sum.addProduct(a[i], b[i]);
    return sum;
}

inline bool isZero(RowView row) {
    return std::ranges::all_of(row, &Integer::isZero);
}

/// The places of the entries other than 0.
IndexSet supportOf(RowView row);
std::size_t hashOf(RowView row);

/// Divides by the gcd of the entries.
void makePrimitive(std::span<Integer> row);
Vector primitive(Vector vector);
/// The primitive integer vector with the same direction.
Vector primitive(const std::vector<Rational>& vector);
/// a·u + b·v, made primitive.
Vector combine(const Integer& a, RowView u, const Integer& b, RowView v);
Vector negated(Vector vector);

/// Primitive, with its first entry other than 0 positive: the one form of a hyperplane. False if it is zero.
bool normalizePlane(std::span<Integer> row);
/// Divides by the gcd of all entries but the last, a constant, which is rounded down. False if that changed
/// where the row is 0.
bool roundWall(std::span<Integer> row);

} // namespace insideout
