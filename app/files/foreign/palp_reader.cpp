#include "app/files/foreign/foreign.h"

#include "app/files/foreign/word_stream.h"

namespace insideout {

ForeignPolytope readPalp(const std::string& text, const Limits& limits) {
    WordStream words(withoutHashComments(text), "", false, limits);
    const Place start = words.peek().place;
    const std::size_t rows = words.amount(Limit::Constraints, "the number of rows");
    if (words.atLineEnd())
        throw Error("the first line must give the numbers of rows and of columns", start);
    const std::size_t columns = words.amount(Limit::Constraints, "the number of columns");
    if (!words.atLineEnd() && Integer::parse(words.peek().text))
        words.fail("the first line must give only the numbers of rows and of columns; PALP's weight systems "
                   "are not supported");
    words.endLine("the size");
    const std::size_t variables = std::min(rows, columns);
    if (variables == 0)
        throw Error("the first line must give the numbers of rows and of columns, and neither can be 0",
                    start);
    if (rows == columns)
        throw Error("a square matrix does not tell whether its rows or its columns are the points, and PALP "
                    "refuses it too; "
                    "repeat one point, so that there are more points than coordinates",
                    start);
    limits.require(Limit::Variables, variables, start);

    std::vector<Coordinates> points(std::max(rows, columns));
    bool rowsAreLines = true;
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t column = 0; column < columns; ++column) {
            rowsAreLines = rowsAreLines && words.atLineEnd() == (column == 0);
            points[rows > columns ? row : column].push_back(words.number());
        }
    }
    words.endLine("the last entry");
    if (!words.atEnd())
        words.fail(
            "the matrix has ended, but the file goes on; check its size, and keep one polytope to a file");

    ForeignPolytope polytope{variables, {}, std::vector<Point>(), "a PALP file of points"};
    for (Coordinates& point : points)
        polytope.hull.value().push_back(Point::at(std::move(point)));
    if (!rowsAreLines)
        polytope.warnings.push_back(
            "the first line is read as the size of the matrix, " + std::to_string(rows) + " by " +
            std::to_string(columns) +
            ", but the lines below are not its rows; if it is a point, put the size above it");
    if (rows < columns)
        polytope.warnings.push_back("as in PALP, the longer side counts the points, so the " +
                                    std::to_string(columns) + " columns are read as points in dimension " +
                                    std::to_string(rows));
    return polytope;
}

} // namespace insideout
