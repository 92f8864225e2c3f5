#include "geometry/numbers/linear.h"

namespace insideout {
namespace {

/// Rows before `from` must be zero in the source column.
void addColumnMultiple(Matrix& rows, std::size_t from, std::size_t target, const Integer& factor,
                       std::size_t source) {
    for (std::size_t r = from; r < rows.size(); ++r)
        if (!rows[r][source].isZero())
            rows[r][target].addProduct(factor, rows[r][source]);
}

/// Euclid's algorithm on columns: leaves the gcd of row[column…] in `column` and zeros after it.
/// False if all were zero.
bool gatherGcd(Matrix& rows, std::size_t row, std::size_t column) {
    const RowView entries = rows[row];
    for (std::size_t other = column + 1; other < entries.size(); ++other) {
        while (!entries[other].isZero()) {
            if (!entries[column].isZero())
                addColumnMultiple(rows, row, other, -(entries[other] / entries[column]), column);
            if (!entries[other].isZero())
                for (std::size_t r = row; r < rows.size(); ++r)
                    std::swap(rows[r][column], rows[r][other]);
        }
    }
    if (entries[column].sign() < 0)
        for (std::size_t r = row; r < rows.size(); ++r)
            rows[r][column] = -rows[r][column];
    return !entries[column].isZero();
}

} // namespace

Matrix latticeCoordinates(Matrix rows) {
    std::size_t rank = 0;
    for (std::size_t r = 0; r < rows.size() && rank < rows[r].size(); ++r) {
        if (!gatherGcd(rows, r, rank))
            continue;
        for (std::size_t column = 0; column < rank; ++column)
            if (!rows[r][column].isZero())
                addColumnMultiple(rows, r, column, -(rows[r][column] / rows[r][rank]), rank);
        ++rank;
    }
    Matrix coordinates(rank, rows.size());
    for (std::size_t r = 0; r < rows.size(); ++r)
        std::ranges::move(rows[r].first(rank), coordinates[r].begin());
    return coordinates;
}

} // namespace insideout
