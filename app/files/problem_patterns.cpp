// The square, the pieces or the marks.
#include "app/files/problem_reader.h"

#include <numeric>

namespace insideout {

void ProblemReader::readPlacement(const TomlValue& entry) {
    constexpr std::size_t mostMarks = 20;
    const bool board = entry.key == "pieces";
    std::vector<Affine> coordinates;
    for (const Phrase& phrase : phrasesOf(entry))
        addMembers(phrase, coordinates);
    if (problem_.placement || coordinates.empty() ||
        (board ? coordinates.size() % 2 != 0 : coordinates.size() > mostMarks))
        throw Error(
            "give either 'pieces', with two coordinates for each, or up to 20 'marks' in rising order",
            entry.place);
    problem_.placement = {board ? Placement::Kind::Board : Placement::Kind::Ruler, std::move(coordinates)};
}

Permutation ProblemReader::readPermutation(const TomlValue& item, std::size_t cells) {
    Permutation permutation;
    for (const TomlValue& entry : item.list()) {
        const Integer number = Integer::parse(entry.scalar().text).value_or(0);
        permutation.push_back(
            number >= 1 && number <= Integer(cells) ? static_cast<std::size_t>(number.word() - 1) : cells);
    }
    Permutation identity(cells);
    std::iota(identity.begin(), identity.end(), 0);
    if (!std::ranges::is_permutation(permutation, identity))
        throw Error("a symmetry lists each of the cell numbers 1 to " + std::to_string(cells) + " once",
                    item.place);
    return permutation;
}

void ProblemReader::readSquare(const TomlValue& entry) {
    entry.allowKeys({"cells", "columns", "symmetries", "reduced", "diagonals"});
    SquareDefinition& square = problem_.square.emplace();
    const TomlValue& rows = required(entry, "cells", R"([["a", "b"], ["c", "d"]])");
    std::vector<Affine> cells;
    const auto endRow = [&](std::size_t start, Place place) {
        if (cells.size() == start || (square.columns != 0 && cells.size() - start != square.columns))
            throw Error("every row needs the same number of cells, at least one", place);
        square.columns = cells.size() - start;
    };
    for (const TomlValue& row : rows.list()) {
        const std::size_t start = cells.size();
        for (const Phrase& cell :
             row.kind == TomlValue::Kind::List ? phrasesOf(row) : std::vector{row.text()})
            addMembers(cell, cells);
        endRow(start, row.place);
    }
    if (cells.empty())
        throw Error("a square needs at least one cell", rows.place);
    if (const TomlValue* columns = entry.find("columns")) {
        const Rational across = numberAt(*columns);
        if (!across.isInteger() || across.sign() <= 0 ||
            !(Integer(cells.size()) % across.numerator()).isZero())
            throw Error("the columns must divide the number of cells", columns->place);
        square.columns = static_cast<std::size_t>(across.numerator().word());
    }
    square.cells = std::move(cells);
    for (const TomlValue& item : listAt(entry, "symmetries"))
        square.symmetries.push_back(readPermutation(item, square.cells.size()));
    square.reduced = entry.find("reduced") && entry.find("reduced")->flag();
    square.diagonals = entry.find("diagonals") && entry.find("diagonals")->flag();
    if (square.diagonals && square.cells.size() != square.columns * square.columns)
        throw Error("only a square with as many rows as columns has diagonals",
                    entry.find("diagonals")->place);
}

} // namespace insideout
