#include "geometry/numbers/linear.h"

#include "geometry/numbers/index_set.h"

#include <algorithm>

namespace insideout {

Integer dot(const Vector& a, const Vector& b) {
    Integer sum;
    for (std::size_t i = 0; i < a.size(); ++i)
        sum.addProduct(a[i], b[i]);
    return sum;
}

bool isZero(const Vector& vector) {
    return std::ranges::all_of(vector, &Integer::isZero);
}

Vector primitive(Vector vector) {
    Integer common;
    for (auto entry = vector.rbegin(); entry != vector.rend() && common != 1; ++entry)
        common = gcd(common, *entry);
    if (common > 1)
        for (Integer& entry : vector)
            entry /= common;
    return vector;
}

Vector primitive(const std::vector<Rational>& vector) {
    Integer common = 1;
    for (const Rational& entry : vector)
        common = lcm(common, entry.denominator());
    Vector scaled;
    for (const Rational& entry : vector)
        scaled.push_back(common / entry.denominator() * entry.numerator());
    return primitive(std::move(scaled));
}

Vector combine(const Integer& a, const Vector& u, const Integer& b, const Vector& v) {
    Vector sum(u.size());
    for (std::size_t i = 0; i < u.size(); ++i)
        sum[i].addProduct(a, u[i]).addProduct(b, v[i]);
    return primitive(std::move(sum));
}

Vector negated(Vector vector) {
    for (Integer& entry : vector)
        entry = -entry;
    return vector;
}

std::size_t hashOf(std::span<const Integer> vector) {
    std::size_t seed = 0;
    for (const Integer& entry : vector)
        seed = mixHash(seed, entry.hash());
    return seed;
}

Vector Echelon::reduce(Vector row) const {
    for (std::size_t i = 0; i < rows.size(); ++i)
        if (!row[pivots[i]].isZero())
            row = combine(rows[i][pivots[i]], row, -row[pivots[i]], rows[i]);
    return row;
}

bool Echelon::add(Vector row) {
    row = primitive(reduce(std::move(row)));
    const auto lead = std::ranges::find_if_not(row, &Integer::isZero);
    if (lead == row.end())
        return false;
    const auto pivot = static_cast<std::size_t>(lead - row.begin());
    if (lead->sign() < 0)
        row = negated(std::move(row));
    for (Vector& other : rows)
        if (!other[pivot].isZero())
            other = combine(row[pivot], other, -other[pivot], row);
    const auto position = std::ranges::lower_bound(pivots, pivot) - pivots.begin();
    pivots.insert(pivots.begin() + position, pivot);
    rows.insert(rows.begin() + position, std::move(row));
    return true;
}

Matrix Echelon::kernel(std::size_t columns) const {
    Matrix basis;
    for (std::size_t free = 0; free < columns; ++free) {
        if (std::ranges::binary_search(pivots, free))
            continue;
        std::vector<Rational> solution(columns);
        solution[free] = 1;
        for (std::size_t i = 0; i < rows.size(); ++i)
            solution[pivots[i]] = Rational(-rows[i][free], rows[i][pivots[i]]);
        basis.push_back(primitive(solution));
    }
    return basis;
}

Echelon echelon(const Matrix& rows) {
    Echelon result;
    for (const Vector& row : rows)
        if (result.rows.size() < row.size())
            result.add(row);
    return result;
}

} // namespace insideout
