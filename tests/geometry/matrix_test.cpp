#include "geometry/numbers/matrix.h"
#include "tests/support/support.h"

#include <set>

namespace insideout::test {

class MatrixTest : public QObject {
    Q_OBJECT

    using List = std::vector<Vector>;

    static List listOf(const Matrix& matrix) {
        List list;
        for (const RowView row : matrix)
            list.push_back(vectorOf(row));
        return list;
    }

    /// Rows are put in at random places, in a matrix and in a list.
    static std::pair<Matrix, List> randomRows(Random& random) {
        Matrix matrix;
        List list;
        for (auto rows = between(random, 0, 5); rows > 0; --rows) {
            const Vector row{between(random, 0, 1), between(random, -1, 1)};
            const auto place = between(random, 0, static_cast<int>(list.size()));
            matrix.insert(static_cast<std::size_t>(place), row);
            list.insert(list.begin() + place, row);
        }
        return {matrix, list};
    }

private Q_SLOTS:
    void aMatrixIsFilledSortedAndOrderedAsAListOfItsRows() {
        Random random(3);
        for (int round = 0; round < 500; ++round) {
            const auto [a, rowsOfA] = randomRows(random);
            const auto [b, rowsOfB] = randomRows(random);
            QVERIFY(listOf(a) == rowsOfA);
            QCOMPARE(a < b, rowsOfA < rowsOfB);
            QCOMPARE(a == b, rowsOfA == rowsOfB);
            QVERIFY(std::ranges::equal(listOf(sortedRows(a)), std::set(rowsOfA.begin(), rowsOfA.end())));
        }
    }

    void rowsThatWentTakeNoPartInItsValue() {
        Matrix matrix;
        for (const Vector& row : List{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}})
            matrix.append(row);
        matrix.truncate(2);
        QVERIFY(listOf(transposed(matrix)) == (List{{1, 4}, {2, 5}, {3, 6}}));
        QVERIFY(transposed(transposed(matrix)) == matrix);
    }
};

const Registered<MatrixTest> matrixTest("matrix");

} // namespace insideout::test

#include "matrix_test.moc"
