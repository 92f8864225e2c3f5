// cdd, lrs and LattE share one shape of file: a size, then rows with the constant or denominator first.
#include "app/files/foreign/foreign.h"

#include "app/files/foreign/word_stream.h"
#include "geometry/polytopes/dictionary.h"
#include "geometry/polytopes/space.h"

namespace insideout {
namespace {

struct MatrixRow {
    /// With the first column moved to the end.
    Vector entries;
    Place place;
};

struct MatrixSize {
    std::size_t rows = 0;
    std::size_t variables = 0;
};

MatrixSize readSize(WordStream& words) {
    const std::size_t rows = words.amount(Limit::Constraints, "the number of rows");
    return {rows, words.columns(1, 1, "the number of columns") - 1};
}

MatrixRow readRow(WordStream& words, std::size_t variables) {
    const Place place = words.peek().place;
    std::vector<Rational> row = words.numbers(variables + 1);
    std::rotate(row.begin(), row.begin() + 1, row.end());
    return {primitive(row), place};
}

/// Adds those of "k i1 … ik", each counted from 1 and at most `most`.
void readIndices(WordStream& words, std::size_t most, const std::string& what,
                 std::vector<std::size_t>& indices) {
    for (std::size_t left = words.amount(Limit::Constraints, "how many follow"); left > 0; --left)
        indices.push_back(words.index(1, most, what) - 1);
}

ForeignPolytope fromRows(std::vector<MatrixRow> rows, std::size_t variables, bool asVertices,
                         const std::vector<std::size_t>& linear) {
    ForeignPolytope polytope{variables};
    if (asVertices)
        polytope.hull.emplace();
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const bool isLinear = std::ranges::count(linear, i) > 0;
        if (!asVertices)
            polytope.constraints.push_back(
                {{std::move(rows[i].entries)}, isLinear ? Sense::Zero : Sense::Nonnegative});
        else if (isLinear || rows[i].entries.back().isZero())
            throw Error("this row is a ray or a line, so the set is unbounded; only polytopes can be counted",
                        rows[i].place);
        else if (rows[i].entries.back().sign() < 0)
            throw Error("a point's first entry, its denominator, must be positive", rows[i].place);
        else
            polytope.hull->push_back(Point::onRay(std::move(rows[i].entries)));
    }
    return polytope;
}

struct CddOptions {
    std::optional<bool> asVertices;
    /// The last representation named, even in a comment.
    std::optional<bool> asVerticesForCdd;
    /// lrs's older word for vertices.
    std::optional<Place> hull;
    bool hullInProse = false;
    bool nonnegative = false;
    std::vector<std::size_t> linear;
    Place linearPlace;
    std::vector<std::string> warnings;
};

bool isInteger(const WordStream::Word& word) {
    return Integer::parse(word.text).has_value();
}

bool beginsComment(const WordStream::Word& word) {
    return word.text.starts_with('*') || word.text.starts_with('#');
}

bool atMatrix(const WordStream& words) {
    return words.peek().text == "begin" && (isInteger(words.peek(1)) || words.peek(1).text.starts_with('*'));
}

/// Reads up to the matrix or the end of the file. Like cdd and lrs it takes a keyword wherever one stands and
/// passes over all other words; like lrs it passes over a line from a star or a hash on.
void readCddOptions(WordStream& words, bool beforeMatrix, CddOptions& options) {
    for (int line = 0, comment = 0;
         !words.atEnd() && (words.peek().place.line == comment || !atMatrix(words));) {
        const WordStream::Word& word = words.take();
        const bool beginsLine = std::exchange(line, word.place.line) != word.place.line;
        const bool alone =
            beginsLine && (words.atEnd() || words.peek().place.line != line || beginsComment(words.peek()));
        const bool linearity =
            word.text == "linearity" || word.text == "equality" || word.text == "partial_enum";
        comment = beginsComment(word) ? line : comment;
        if (beforeMatrix &&
            (word.text.starts_with("H-representation") || word.text.starts_with("V-representation"))) {
            options.asVerticesForCdd = word.text[0] == 'V';
            options.asVertices = line == comment ? options.asVertices : options.asVerticesForCdd;
        } else if (line == comment) {
            if (linearity && beforeMatrix && isInteger(words.peek()) && words.peek().place.line == line)
                throw Error("cdd obeys '" + word.text +
                                "' in a comment and lrs does not; take it out of the "
                                "comment, or delete it",
                            word.place);
        } else if (linearity && isInteger(words.peek())) {
            options.linearPlace = word.place;
            readIndices(words, words.limits()[Limit::Constraints], "a row number", options.linear);
        } else if ((word.text == "project" || word.text == "eliminate") && isInteger(words.peek())) {
            throw Error("the option '" + word.text + "' changes the polytope and is not supported",
                        word.place);
        } else if (word.text == "hull" && (beforeMatrix || alone)) {
            options.hull = word.place;
            options.hullInProse = !alone;
        } else if (word.text == "nonnegative") {
            options.nonnegative = options.nonnegative || beforeMatrix;
            if (beforeMatrix != alone)
                options.warnings.push_back("as in lrs, the word 'nonnegative' on line " +
                                           std::to_string(line) +
                                           (beforeMatrix ? " makes every variable at least 0"
                                                         : " has no effect, since it follows the matrix"));
        }
    }
}

bool holdsVertices(CddOptions& options) {
    if (!options.asVertices && options.hullInProse)
        throw Error("lrs takes 'hull' to mean that the rows are vertices, and cdd does not; add a line "
                    "H-representation or V-representation",
                    *options.hull);
    const bool vertices = options.asVertices.value_or(options.hull.has_value());
    if (options.asVerticesForCdd.value_or(vertices) != vertices)
        options.warnings.push_back(std::string("as in lrs, the rows are read as ") +
                                   (vertices ? "vertices" : "inequalities") +
                                   "; cdd would obey the comment that names the other representation");
    if (!options.asVerticesForCdd && !options.hull)
        options.warnings.emplace_back(
            "the file names no representation, so as in cdd and lrs the rows are read as "
            "inequalities; if they are points, put a line V-representation before 'begin'");
    return vertices;
}

/// cdd allows commas in a list of rows.
WordStream cddWords(const std::string& text, const Limits& limits) {
    std::string spaced = text;
    for (const char* keyword : {"linearity", "equality", "partial_enum"})
        for (std::size_t at = spaced.find(keyword); at != std::string::npos; at = spaced.find(keyword, at))
            for (; at < spaced.size() && spaced[at] != '\n'; ++at)
                spaced[at] = spaced[at] == ',' ? ' ' : spaced[at];
    return {spaced, "", false, limits};
}

std::string guessWarning(const ForeignPolytope& polytope, const Limits& limits) {
    // Opening a file cannot be stopped, so a large one is spared the linear programs.
    constexpr std::size_t mostEntries = 2000;
    const Work work{limits, {}, {}};
    Matrix walls(polytope.variables + 1);
    for (const Constraint& wall : polytope.constraints)
        walls.append(wall.form.coefficients);
    const std::string outcome = polytope.constraints.size() * polytope.variables > mostEntries ? ""
                                : !isFeasible(polytope.constraints, work)                      ? "empty"
                                : !isBounded(walls, work)                                      ? "unbounded"
                                                                                               : "";
    return "this bare matrix is read as LattE inequalities, a row b a1 a2 … as b + a1 x1 + a2 x2 + … >= 0" +
           (outcome.empty() ? "" : ", and so read it is " + outcome + ", which suggests another kind") +
           "; use --as points for a list of points, --as polylib for PolyLib's constraints, --vrep for "
           "LattE's vertices, "
           "or --as latte to confirm; the Open dialog has the same choices";
}

} // namespace

bool looksLikeCdd(const std::string& text, const Limits& limits) {
    WordStream words(text, "", false, limits);
    while (!words.atEnd() && !atMatrix(words)) {
        if (beginsComment(words.peek()))
            words.skipLine();
        else
            words.take();
    }
    return !words.atEnd();
}

ForeignPolytope readCdd(const std::string& text, const Limits& limits) {
    WordStream words = cddWords(text, limits);
    CddOptions options;
    readCddOptions(words, true, options);
    words.expect("begin");
    // lrs writes stars where it does not know the number of rows beforehand.
    const bool counted = !words.peek().text.starts_with('*');
    MatrixSize size;
    if (counted) {
        size = readSize(words);
    } else {
        words.take();
        size.variables = words.index(1, limits[Limit::Variables] + 1, "the number of columns") - 1;
    }
    if (words.takeIf("real"))
        options.warnings.emplace_back(
            "'real' entries are read as the exact decimals that they show; if they were "
            "rounded, the count is of another polytope");
    else if (!words.takeIf("integer") && !words.takeIf("rational"))
        words.failExpecting("'integer', 'rational' or 'real'");
    std::vector<MatrixRow> rows;
    while (counted ? rows.size() < size.rows : words.peek().text != "end") {
        rows.push_back(readRow(words, size.variables));
        limits.require(Limit::Constraints, rows.size(), rows.back().place);
    }
    words.expect("end");
    readCddOptions(words, false, options);
    if (!words.atEnd())
        words.fail("a second matrix begins here; keep one polytope to a file");
    if (std::ranges::any_of(options.linear, [&](std::size_t row) { return row >= rows.size(); }))
        throw Error("linearity names a row past the last", options.linearPlace);

    ForeignPolytope polytope =
        fromRows(std::move(rows), size.variables, holdsVertices(options), options.linear);
    for (std::size_t i = 0; options.nonnegative && !polytope.hull && i < size.variables; ++i)
        polytope.constraints.push_back({Space{size.variables}.variable(i)});
    polytope.origin = "a cdd or lrs file";
    polytope.warnings = std::move(options.warnings);
    return polytope;
}

ForeignPolytope readLatte(const std::string& text, MatrixKind kind, const Limits& limits) {
    const bool asVertices = kind == MatrixKind::LatteVertices;
    WordStream words(text, "", false, limits);
    const MatrixSize size = readSize(words);
    std::vector<MatrixRow> rows;
    while (rows.size() < size.rows)
        rows.push_back(readRow(words, size.variables));
    const bool guessed = kind == MatrixKind::Unsaid && words.atEnd();
    std::vector<std::size_t> linear;
    std::vector<std::size_t> nonnegative;
    while (!words.atEnd()) {
        if (!asVertices && words.takeIf("linearity"))
            readIndices(words, size.rows, "a row number", linear);
        else if (!asVertices && words.takeIf("nonnegative"))
            readIndices(words, size.variables, "a variable's number", nonnegative);
        else
            words.failExpecting(asVertices ? "the end of the file"
                                           : "'linearity', 'nonnegative' or the end of the file");
    }
    ForeignPolytope polytope = fromRows(std::move(rows), size.variables, asVertices, linear);
    for (const std::size_t variable : nonnegative)
        polytope.constraints.push_back({Space{size.variables}.variable(variable)});
    polytope.origin = asVertices ? "a LattE file, as vertices" : "a LattE file, as inequalities";
    if (guessed)
        polytope.warnings.push_back(guessWarning(polytope, limits));
    return polytope;
}

} // namespace insideout
