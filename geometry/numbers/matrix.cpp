#include "geometry/numbers/matrix.h"

namespace insideout {

void Matrix::insert(std::size_t position, RowView row) {
    append(row);
    const std::span<Integer> tail = std::span(entries_).first(size_ * width_).subspan(position * width_);
    std::rotate(tail.begin(), tail.end() - std::ssize(row), tail.end());
}

std::weak_ordering operator<=>(const Matrix& a, const Matrix& b) {
    for (std::size_t r = 0; r < std::min(a.size(), b.size()); ++r) {
        const std::weak_ordering order =
            std::lexicographical_compare_three_way(a[r].begin(), a[r].end(), b[r].begin(), b[r].end());
        if (std::is_neq(order))
            return order;
    }
    return a.size() <=> b.size();
}

Matrix coordinateForms(std::size_t coordinates) {
    Matrix forms(coordinates + 1, coordinates);
    for (std::size_t i = 0; i < coordinates; ++i)
        forms[i][i] = 1;
    return forms;
}

Matrix transposed(const Matrix& matrix) {
    Matrix columns(matrix.size(), matrix.width());
    for (std::size_t r = 0; r < matrix.size(); ++r)
        for (std::size_t c = 0; c < matrix.width(); ++c)
            columns[c][r] = matrix[r][c];
    return columns;
}

Matrix sortedRows(const Matrix& matrix) {
    std::vector<RowView> rows;
    std::ranges::copy(matrix, std::back_inserter(rows));
    std::ranges::sort(rows, std::ranges::lexicographical_compare);
    rows.erase(std::unique(rows.begin(), rows.end(), std::ranges::equal), rows.end());
    Matrix sorted(matrix.width(), rows.size());
    for (std::size_t r = 0; r < rows.size(); ++r)
        std::ranges::copy(rows[r], sorted[r].begin());
    return sorted;
}

} // namespace insideout
