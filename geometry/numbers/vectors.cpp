#include "geometry/numbers/vectors.h"

namespace insideout {

void makePrimitive(std::span<Integer> row) {
    if (std::ranges::any_of(row, [](const Integer& entry) { return entry == 1 || entry == -1; }))
        return;
    Integer common;
    for (std::size_t i = 0; i < row.size() && common != 1; ++i)
        if (!row[i].isZero())
            common = gcd(common, row[i]);
    if (common > 1)
        for (Integer& entry : row)
            entry /= common;
}

bool normalizePlane(std::span<Integer> row) {
    const auto lead = std::ranges::find_if_not(row, &Integer::isZero);
    if (lead == row.end())
        return false;
    if (lead->sign() < 0)
        for (Integer& entry : row)
            entry = -entry;
    makePrimitive(row);
    return true;
}

bool roundWall(std::span<Integer> row) {
    Integer common;
    for (std::size_t i = 0; i + 1 < row.size() && common != 1; ++i)
        if (!row[i].isZero())
            common = gcd(common, row[i]);
    if (common <= 1)
        return true;
    const bool exact = (row.back() % common).isZero();
    for (Integer& entry : row)
        entry /= common;
    return exact;
}

IndexSet supportOf(RowView row) {
    IndexSet support;
    for (std::size_t i = 0; i < row.size(); ++i)
        if (!row[i].isZero())
            support.insert(i);
    return support;
}

Vector primitive(Vector vector) {
    makePrimitive(vector);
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

Vector combine(const Integer& a, RowView u, const Integer& b, RowView v) {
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

std::size_t hashOf(RowView row) {
    std::size_t seed = 0;
    for (const Integer& entry : row)
        seed = mixHash(seed, entry.hash());
    return seed;
}

} // namespace insideout
