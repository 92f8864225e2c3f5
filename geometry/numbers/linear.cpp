#include "geometry/numbers/linear.h"

namespace insideout {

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
    for (std::size_t r = 0; r < rows.size(); ++r)
        if (!rows[r][pivot].isZero())
            std::ranges::move(combine(row[pivot], rows[r], -rows[r][pivot], row), rows[r].begin());
    const auto position = std::ranges::lower_bound(pivots, pivot) - pivots.begin();
    pivots.insert(pivots.begin() + position, pivot);
    rows.insert(static_cast<std::size_t>(position), row);
    return true;
}

Matrix Echelon::kernel(std::size_t columns) const {
    Matrix basis(columns);
    for (std::size_t free = 0; free < columns; ++free) {
        if (std::ranges::binary_search(pivots, free))
            continue;
        std::vector<Rational> solution(columns);
        solution[free] = 1;
        for (std::size_t i = 0; i < rows.size(); ++i)
            solution[pivots[i]] = Rational(-rows[i][free], rows[i][pivots[i]]);
        basis.append(primitive(solution));
    }
    return basis;
}

Echelon echelon(const Matrix& rows) {
    Echelon result;
    for (const RowView row : rows)
        if (result.rows.size() < row.size())
            result.add(vectorOf(row));
    return result;
}

} // namespace insideout
