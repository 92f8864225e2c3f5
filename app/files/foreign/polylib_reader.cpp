#include "app/files/foreign/foreign.h"

#include "app/files/foreign/word_stream.h"

namespace insideout {
namespace {

/// Each row is 0 for an equation or 1 for an inequality, then the coefficients, then the constant.
ForeignPolytope readPolyLibMatrix(WordStream& words) {
    const Place start = words.peek().place;
    const std::size_t rows = words.amount(Limit::Constraints, "the number of rows");
    if (words.atLineEnd())
        throw Error(
            "this line must give the numbers of rows and of columns; a union of polyhedra is not supported",
            start);
    const std::size_t columns = words.columns(2, 2, "the number of columns");
    words.endLine("the numbers of rows and of columns");
    ForeignPolytope polytope{columns - 2, {}, {}, "a PolyLib matrix"};
    while (polytope.constraints.size() < rows) {
        const Place place = words.peek().place;
        std::vector<Rational> row = words.numbersInLine(columns);
        words.endLine(std::to_string(columns) + " numbers");
        const Rational kind = row.front();
        if (!kind.isZero() && kind != 1)
            throw Error("a row of PolyLib begins with 0 for an equation or 1 for an inequality", place);
        row.erase(row.begin());
        polytope.constraints.push_back({{primitive(row)}, kind.isZero() ? Sense::Zero : Sense::Nonnegative});
    }
    return polytope;
}

} // namespace

ForeignPolytope readPolyLib(const std::string& text, const Limits& limits) {
    WordStream words(withoutHashComments(text), "", false, limits);
    const Place start = words.peek().place;
    ForeignPolytope polytope = readPolyLibMatrix(words);
    if (polytope.variables == 0)
        throw Error(
            "a matrix of PolyLib has two columns besides those of its variables, so this one has no variable",
            start);
    if (words.atEnd())
        return polytope;
    // A second matrix constrains the parameters, and has 2 columns where there are none.
    if (words.peek(1).text != "2")
        words.fail("the matrix has ended, but the file goes on; check its size; a second matrix, of "
                   "parameters, is not "
                   "supported, but a set such as [n] -> { [x] : 0 <= x <= n } may have one");
    for (Constraint& constant : readPolyLibMatrix(words).constraints) {
        Vector& entries = constant.form.coefficients;
        entries.insert(entries.begin(), polytope.variables, Integer());
        polytope.constraints.push_back(std::move(constant));
    }
    if (!words.atEnd())
        words.failExpecting("the end of the file");
    return polytope;
}

} // namespace insideout
