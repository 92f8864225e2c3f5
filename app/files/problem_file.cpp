#include "app/files/problem_file.h"

#include "app/files/toml_adapter.h"
#include "app/language/dilation.h"
#include "app/language/factor.h"
#include "app/language/text.h"

#include <numeric>
#include <set>

namespace insideout {
namespace {

constexpr int newestProblemFormat = 1;
constexpr std::size_t longestName = 60;

std::string textOr(const TomlValue& table, std::string_view key, const std::string& otherwise = "") {
    const TomlValue* value = table.find(key);
    return value ? value->prose() : otherwise;
}

std::span<const TomlValue> listAt(const TomlValue& table, std::string_view key) {
    const TomlValue* value = table.find(key);
    return value ? std::span(value->list()) : std::span<const TomlValue>();
}

const TomlValue& required(const TomlValue& table, const char* key, const char* example) {
    if (const TomlValue* value = table.find(key))
        return *value;
    throw Error(std::string("the key '") + key + "' is missing; add it, as in " + key + " = " + example,
                {std::max(table.place.line, 1), std::max(table.place.column, 1)});
}

std::vector<Phrase> phrasesOf(const TomlValue& list) {
    std::vector<Phrase> phrases;
    for (const TomlValue& item : list.list())
        phrases.push_back(item.scalar());
    return phrases;
}

std::vector<std::string> topKeys() {
    return {"format",     "title",    "description", "polytope", "variables", "constraints",
            "vertices",   "distinct", "exclude",     "points",   "counts",    "square",
            "symmetries", "sizes",    "parameter",   "pieces",   "marks"};
}

class ProblemReader {
public:
    ProblemReader(const TomlValue& file, const Limits& limits)
        : file_(file), limits_(limits), scope_(limits) {}

    Problem read() {
        declareNames();
        problem_.title = textOr(file_, "title");
        problem_.description = textOr(file_, "description");
        const TomlValue* name = file_.find("polytope");
        problem_.polytopeName = name ? name->text().text : problem_.polytopeName;
        claim(problem_.polytopeName, name ? name->place : Place());

        if (!file_.find("vertices"))
            required(file_, "constraints", R"(["0 < x < 1"])");

        problem_.counts = {plainCount()};
        for (const TomlValue& entry : file_.items)
            readEntry(entry);
        problem_.counts.push_back(weakCount());
        problem_.warnings = statement_.warnings;
        const Dilation dilation(std::move(statement_), scope_, problem_.hull);
        dilation.fill(problem_);
        for (const auto& finish : later_)
            finish(dilation);
        for (NamedPoint& named : problem_.points)
            named.point = dilation.pointOf(named.point);
        namePlanes();
        return std::move(problem_);
    }

private:
    void declareNames() {
        if (const TomlValue* sizes = file_.find("sizes")) {
            for (const TomlValue& size : sizes->table()) {
                const std::optional<Integer> value =
                    size.kind == TomlValue::Kind::Number ? Integer::parse(size.phrase.text) : std::nullopt;
                if (!value)
                    throw Error("a size is a whole number, as in sizes = { q = 4 }", size.place);
                scope_.declareSize(size.key, *value, size.keyPlace);
                problem_.sizes.emplace_back(size.key, *value);
            }
        }
        for (const TomlValue& variable : required(file_, "variables", R"(["x", "y"])").list())
            scope_.declareVariables(variable.scalar());
        problem_.variables = scope_.variables();
        const TomlValue* parameter = file_.find("parameter");
        scope_.declareParameter(parameter ? std::optional(parameter->text()) : std::nullopt);
    }

    void namePlanes() {
        std::map<std::string, int> copies;
        for (std::size_t p = 0; p < problem_.planes.size(); ++p) {
            Plane& plane = problem_.planes[p];
            normalizePlane(plane.form.coefficients);
            std::vector<std::string> entries;
            std::ranges::transform(plane.form.coefficients, std::back_inserter(entries), &Integer::text);
            plane.key = plane.name.empty() ? "[" + joined(entries, ",") + "]" : plane.name;
            if (const int copy = ++copies[plane.key]; copy > 1)
                plane.key += std::to_string(copy);
            if (plane.name.empty())
                for (plane.name = "pi" + std::to_string(p + 1); names_.contains(plane.name);)
                    plane.name += "'";
        }
    }

    /// The members of a string's list or family.
    void addMembers(const Phrase& phrase, std::vector<Affine>& values) {
        scope_.forEachMember(scope_.family(phrase), [&](const Term& member) {
            limits_.require(Limit::Variables, values.size() + 1, scope_.placeOf(member));
            values.push_back(scope_.affine(member));
        });
    }

    void readEntry(const TomlValue& entry) {
        if (entry.key == "constraints" || entry.key == "vertices")
            readPolytope(entry);
        else if (entry.key == "exclude")
            std::ranges::for_each(entry.list(), [&](const TomlValue& item) { readExclusion(item); });
        else if (entry.key == "distinct")
            std::ranges::for_each(entry.list(), [&](const TomlValue& item) { readDistinct(item); });
        else if (entry.key == "points")
            std::ranges::for_each(entry.table(), [&](const TomlValue& item) { readNamedPoint(item); });
        else if (entry.key == "counts")
            std::ranges::for_each(entry.table(), [&](const TomlValue& item) { readCount(item); });
        else if (entry.key == "symmetries")
            std::ranges::for_each(entry.list(), [&](const TomlValue& item) { readSymmetry(item); });
        else if (entry.key == "pieces" || entry.key == "marks")
            readPlacement(entry);
        else if (entry.key == "square")
            readSquare(entry);
    }

    void claim(const std::string& name, Place place) {
        const std::u32string letters = toCodePoints(name);
        if (letters.empty() || letters.size() > longestName || Integer::parse(name) ||
            std::ranges::any_of(letters, [](char32_t c) { return c < U' ' || c == U'='; }))
            throw Error("a name is one line of 1 to " + std::to_string(longestName) +
                            " characters, has no '=' and is not a bare number",
                        place);
        if (!names_.insert(name).second)
            throw Error("the name " + quotedExcerpt(name) + " is taken by a point, a plane or the polytope",
                        place);
    }

    Point readPoint(const TomlValue& value) {
        if (value.list().size() != problem_.variables.size())
            throw Error("this point has " + std::to_string(value.items.size()) +
                            " coordinates, but there are " + std::to_string(problem_.variables.size()) +
                            " variables",
                        value.place);
        Coordinates coordinates;
        for (const TomlValue& item : value.items)
            coordinates.push_back(numberAt(item));
        return Point::at(std::move(coordinates));
    }

    Rational numberAt(const TomlValue& value) {
        const std::optional<Rational> plain = readNumber(value.scalar().text, limits_, value.place);
        return plain ? *plain : scope_.constant(scope_.term(value.phrase));
    }

    void readPolytope(const TomlValue& entry) {
        if (problem_.place.line > 0)
            throw Error("give either 'constraints' or 'vertices', not both; planes go under 'exclude'",
                        entry.keyPlace);
        problem_.place = entry.keyPlace;
        limits_.require(Limit::Constraints, entry.list().size(), entry.place);
        if (entry.key == "vertices")
            problem_.hull.emplace();
        for (const TomlValue& item : entry.list()) {
            if (problem_.hull)
                problem_.hull->push_back(readPoint(item));
            else
                readRelations(item.text(), scope_, statement_);
        }
    }

    void readExclusion(const TomlValue& item) {
        // The window adds an empty entry for the user to fill.
        if (item.kind == TomlValue::Kind::Text && item.phrase.text.empty())
            return;
        std::string name;
        if (item.kind == TomlValue::Kind::Table) {
            item.allowKeys({"name", "plane"});
            name = required(item, "name", "\"h\"").text().text;
            claim(name, item.find("name")->place);
        }
        const TomlValue& equation = name.empty() ? item : required(item, "plane", "\"x = 2y\"");
        const std::size_t first = statement_.relations.size();
        readRelations(equation.text(), scope_, statement_, true);
        if (!name.empty() && (statement_.relations.size() != first + 1 ||
                              statement_.relations.back().kind != Relation::Kind::Nonzero))
            throw Error("a plane with a name is one equation, such as x = 2y", equation.place);
        if (!name.empty())
            statement_.relations.back().name = std::move(name);
    }

    void readDistinct(const TomlValue& item) {
        if (item.kind == TomlValue::Kind::List) {
            insideout::readDistinct(phrasesOf(item), scope_, statement_);
            return;
        }
        if (bare(scope_.family(item.scalar())).kind != Term::Kind::Family &&
            bare(scope_.family(item.phrase)).kind != Term::Kind::List &&
            bare(scope_.family(item.phrase)).name != "distinct")
            throw Error(
                R"('distinct' is a list of lists, as in distinct = [["a", "b", "c"]] or ["x[i] for i in 1..q"])",
                item.place);
        insideout::readDistinct({item.phrase}, scope_, statement_);
    }

    void readSymmetry(const TomlValue& item) {
        std::vector<Affine> images;
        for (const Phrase& phrase :
             item.kind == TomlValue::Kind::List ? phrasesOf(item) : std::vector{item.text()})
            addMembers(phrase, images);
        if (images.size() != problem_.variables.size())
            throw Error("a symmetry lists the image of each variable; this has " +
                            std::to_string(images.size()) + " for " +
                            std::to_string(problem_.variables.size()) + " variables",
                        item.place);
        later_.emplace_back([this, images, place = item.place](const Dilation& dilation) {
            std::optional<std::vector<Expression>> map = dilation.mapOf(images);
            if (!map)
                throw Error("this map is no symmetry: its constants move the polytope", place);
            problem_.symmetries.push_back({std::move(*map), place});
        });
    }

    void readPlacement(const TomlValue& entry) {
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
        problem_.placement = {board ? Placement::Kind::Board : Placement::Kind::Ruler, {}};
        later_.emplace_back([this, coordinates](const Dilation& dilation) {
            for (const Affine& coordinate : coordinates)
                problem_.placement.value().coordinates.push_back(dilation.countedFormOf(coordinate));
        });
    }

    void readNamedPoint(const TomlValue& item) {
        if (std::ranges::count(topKeys(), item.key) > 0)
            throw Error(quotedExcerpt(item.key) + " stands inside [points]; move it above the first table",
                        item.keyPlace);
        claim(item.key, item.keyPlace);
        limits_.require(Limit::Constraints, problem_.points.size(), item.keyPlace);
        problem_.points.push_back({item.key, readPoint(item)});
    }

    Rational weightIn(const TomlValue& table) {
        const TomlValue* weight = table.find("weight");
        Rational value = weight ? numberAt(*weight) : 1;
        if (weight && value.sign() <= 0)
            throw Error("a weight must be positive", weight->place);
        return value;
    }

    void readFace(const TomlValue& item, CountDefinition& count) {
        item.allowKeys({"where", "weight"});
        count.faces.push_back({{}, weightIn(item), item.place});
        Statement equations;
        if (const TomlValue* where = item.find("where"))
            for (const Phrase& phrase :
                 where->kind == TomlValue::Kind::List ? phrasesOf(*where) : std::vector{where->text()})
                readRelations(phrase, scope_, equations);
        later_.emplace_back([this, equations, c = static_cast<std::size_t>(&count - problem_.counts.data()),
                             f = count.faces.size() - 1](const Dilation& dilation) {
            for (const Relation& relation : equations.relations) {
                const std::optional<Expression> form = dilation.expressionOf(relation.value);
                if (relation.kind != Relation::Kind::Zero || !form)
                    throw Error("a face is picked out by equations of the polytope, such as x = 0",
                                relation.place);
                problem_.counts[c].faces[f].equations.push_back({primitive(*form)});
            }
        });
    }

    void readOeis(const TomlValue& item, CountDefinition& count) {
        if (item.kind == TomlValue::Kind::List) {
            for (const TomlValue& entry : item.items)
                readOeis(entry, count);
            return;
        }
        if (item.kind != TomlValue::Kind::Table) {
            count.oeis = item.prose();
            return;
        }
        // An entry may name the sizes that it is for.
        std::vector<std::string> keys{"entry", "offset", "index"};
        bool applies = true;
        for (const auto& [name, value] : problem_.sizes)
            applies = (!item.find(keys.emplace_back(name)) || numberAt(*item.find(name)) == value) && applies;
        item.allowKeys(keys);
        if (!applies)
            return;
        count.oeis = required(item, "entry", "\"A108578\"").prose();
        if (!item.find("offset") && !item.find("index"))
            return;
        const TomlValue& offset = required(item, "offset", "1");
        Numbering& numbering = count.numbering.emplace(Numbering{numberAt(offset).numerator(), 1, 0});
        if (const TomlValue* index = item.find("index")) {
            // The index is no part of the statement, so its t does not decide how constants are read there.
            Scope own(limits_);
            own.declareParameter(file_.find("parameter") ? std::optional(file_.find("parameter")->text())
                                                         : std::nullopt);
            const Affine value = own.affine(own.term(index->text()));
            const Rational& slope = value[0];
            const Rational& constant = value[1];
            if (slope.numerator() != 1 || !(constant / slope).isInteger())
                throw Error("the index must give a whole, rising t for each n, as t/3 and t - 1 do",
                            index->place);
            numbering.stride = slope.denominator();
            numbering.shift = -(constant / slope).numerator();
            count.oeis += ", indexed by " + replaced(index->text().text, "-", "−");
        }
        if (!numberAt(offset).isInteger() || numbering.dilationAt(numbering.offset).sign() < 0)
            throw Error("the offset must be a whole number at which t is 0 or more", offset.place);
    }

    void readCount(const TomlValue& item) {
        item.allowKeys({"title", "oeis", "weight", "factor", "faces", "up_to_symmetry"});
        if (item.key == weakCount().name)
            throw Error("the count 'weak' is built in; give yours another name", item.keyPlace);
        CountDefinition& count =
            item.key == plainCount().name ? problem_.counts.front() : problem_.counts.emplace_back();
        count.name = item.key;
        count.title = textOr(item, "title", count.title);
        if (const TomlValue* oeis = item.find("oeis"))
            readOeis(*oeis, count);
        count.weight = weightIn(item);
        count.place = item.keyPlace;
        if (const TomlValue* factor = item.find("factor"))
            count.factor = readFactor(factor->scalar(), limits_);
        for (const TomlValue& face : listAt(item, "faces"))
            readFace(face, count);
        const TomlValue* classes = item.find("up_to_symmetry");
        count.upToSymmetry = classes && classes->flag();
        if (count.upToSymmetry && (!file_.find("symmetries") || item.find("faces")))
            throw Error(
                R"(up_to_symmetry needs generators, as in symmetries = [["y", "x"]], and takes no 'faces')",
                classes->keyPlace);
        if (item.find("faces") && count.faces.empty())
            throw Error("list at least one face, or leave 'faces' out to count them all",
                        item.find("faces")->place);
    }

    static Permutation readPermutation(const TomlValue& item, std::size_t cells) {
        Permutation permutation;
        for (const TomlValue& entry : item.list()) {
            const Integer number = Integer::parse(entry.scalar().text).value_or(0);
            permutation.push_back(number >= 1 && number <= Integer(cells)
                                      ? static_cast<std::size_t>(number.word() - 1)
                                      : cells);
        }
        Permutation identity(cells);
        std::iota(identity.begin(), identity.end(), 0);
        if (!std::ranges::is_permutation(permutation, identity))
            throw Error("a symmetry lists each of the cell numbers 1 to " + std::to_string(cells) + " once",
                        item.place);
        return permutation;
    }

    void readSquare(const TomlValue& entry) {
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
        square.cells.resize(cells.size());
        later_.emplace_back([this, cells, place = rows.place](const Dilation& dilation) {
            for (std::size_t i = 0; problem_.square && i < cells.size(); ++i) {
                if (std::optional<Expression> cell = dilation.expressionOf(cells[i])) {
                    problem_.square->cells[i] = std::move(*cell);
                } else {
                    problem_.square.reset();
                    problem_.warnings.push_back({"the square is not shown, since its cells have constants "
                                                 "once the statement is shifted",
                                                 place});
                }
            }
        });
        for (const TomlValue& item : listAt(entry, "symmetries"))
            square.symmetries.push_back(readPermutation(item, square.cells.size()));
        square.reduced = entry.find("reduced") && entry.find("reduced")->flag();
        square.diagonals = entry.find("diagonals") && entry.find("diagonals")->flag();
        if (square.diagonals && square.cells.size() != square.columns * square.columns)
            throw Error("only a square with as many rows as columns has diagonals",
                        entry.find("diagonals")->place);
    }

    const TomlValue& file_;
    const Limits& limits_;
    Scope scope_;
    Statement statement_;
    /// What can be done only once the statement has become a polytope.
    std::vector<std::function<void(const Dilation&)>> later_;
    Problem problem_;
    std::set<std::string> names_;
};

} // namespace

Problem parseProblem(const std::string& text, const Limits& limits) {
    const TomlValue file = parseToml(text, true, limits);
    if (const TomlValue* version = file.find("format"))
        requireFormat(*version, newestProblemFormat);
    file.allowKeys(topKeys());
    return ProblemReader(file, limits).read();
}

std::string withSize(const std::string& text, const std::string& name, const Integer& value,
                     const Limits& limits) {
    const TomlValue file = parseToml(text, true, limits);
    const TomlValue* sizes = file.find("sizes");
    const TomlValue* size = sizes ? sizes->find(name) : nullptr;
    if (!size) {
        std::vector<std::string> names;
        for (const TomlValue& other : sizes ? std::span(sizes->items) : std::span<const TomlValue>())
            names.push_back(other.key);
        throw Error("there is no size " + quotedExcerpt(name) +
                    (names.empty() ? "; this problem has no 'sizes'" : suggestion(name, names)));
    }
    std::u32string letters = toCodePoints(text);
    std::size_t start = 0;
    for (int line = 1; line < size->place.line; ++line)
        start = letters.find(U'\n', start) + 1;
    start += static_cast<std::size_t>(size->place.column - 1);
    return toUtf8(letters.replace(start, letters.find_first_not_of(U"+-0123456789_", start) - start,
                                  toCodePoints(value.text())));
}

} // namespace insideout
