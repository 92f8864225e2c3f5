#include "app/files/problem_file.h"

#include "app/files/toml_adapter.h"
#include "app/language/expressions.h"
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
    return {"format",   "title",   "description", "polytope", "variables", "constraints", "vertices",
            "distinct", "exclude", "points",      "counts",   "square",    "symmetries"};
}

class ProblemReader {
public:
    ProblemReader(const TomlValue& file, const Limits& limits)
        : file_(file), limits_(limits),
          linear_(phrasesOf(required(file, "variables", R"(["x", "y"])")), limits) {}

    Problem read() {
        problem_.title = textOr(file_, "title");
        problem_.description = textOr(file_, "description");
        const TomlValue* name = file_.find("polytope");
        problem_.polytopeName = name ? name->text().text : problem_.polytopeName;
        claim(problem_.polytopeName, name ? name->place : Place());
        for (const TomlValue& variable : listAt(file_, "variables"))
            problem_.variables.push_back(variable.text().text);
        if (!file_.find("vertices"))
            required(file_, "constraints", R"(["0 < x < 1"])");

        problem_.counts = {plainCount()};
        for (const TomlValue& entry : file_.items)
            readEntry(entry);
        problem_.counts.push_back(weakCount());
        for (std::size_t p = 0; p < problem_.planes.size(); ++p)
            if (std::string& own = problem_.planes[p].name; own.empty())
                for (own = "pi" + std::to_string(p + 1); names_.contains(own);)
                    own += "'";
        return std::move(problem_);
    }

private:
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

    void addPlane(Form form, std::string name, Place place) {
        limits_.require(Limit::Planes, problem_.planes.size() + 1, place);
        if (!isZero(form.coefficients) && form.coefficients[orderOf(form.coefficients)].sign() < 0)
            form.coefficients = negated(std::move(form.coefficients));
        std::vector<std::string> entries;
        std::ranges::transform(form.coefficients, std::back_inserter(entries), &Integer::text);
        std::string key = name.empty() ? "[" + joined(entries, ",") + "]" : name;
        if (const int copy = ++copies_[key]; copy > 1)
            key += std::to_string(copy);
        problem_.planes.push_back({std::move(form), std::move(name), true, std::move(key)});
    }

    Point readPoint(const TomlValue& value) const {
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

    Rational numberAt(const TomlValue& value) const {
        const std::optional<Rational> plain = readNumber(value.scalar().text, limits_, value.place);
        return plain ? *plain : readConstant(value.phrase, limits_);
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
                readChain(item);
        }
    }

    void readChain(const TomlValue& item) {
        const std::vector<LinearReader::Relation> links = linear_.relations(item.text());
        for (const LinearReader::Relation& link : links)
            addConstraint(link, item.place);
        if (std::ranges::search_n(links, 2, Comparison::Unequal, {}, &LinearReader::Relation::comparison))
            problem_.warnings.push_back(
                {"a chain of != keeps only neighbours apart; to make all differ, list them "
                 R"(under 'distinct', as in distinct = [["a", "b", "c"]])",
                 item.place});
    }

    void addConstraint(LinearReader::Relation relation, Place place) {
        const Comparison comparison = relation.comparison;
        if (comparison == Comparison::Unequal) {
            addPlane(std::move(relation.form), "", place);
            return;
        }
        if (comparison == Comparison::Less || comparison == Comparison::AtMost)
            relation.form.coefficients = negated(std::move(relation.form.coefficients));
        const bool strict = comparison == Comparison::Less || comparison == Comparison::Greater;
        problem_.constraints.push_back({std::move(relation.form), comparison == Comparison::Equal
                                                                      ? Sense::Zero
                                                                  : strict ? Sense::Positive
                                                                           : Sense::Nonnegative});
        limits_.require(Limit::Constraints, problem_.constraints.size(), place);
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
        std::vector<LinearReader::Relation> relations = linear_.relations(equation.text());
        const Comparison comparison = relations[0].comparison;
        if (relations.size() > 1 || (comparison != Comparison::Equal && comparison != Comparison::Unequal))
            throw Error(
                "an excluded plane is one equation, such as x = 2y; inequalities go under 'constraints'",
                equation.place);
        addPlane(std::move(relations[0].form), std::move(name), equation.place);
    }

    void readDistinct(const TomlValue& item) {
        if (item.kind != TomlValue::Kind::List)
            throw Error(R"('distinct' is a list of lists, as in distinct = [["a", "b", "c"]])", item.place);
        for (Form& form : linear_.differences(phrasesOf(item)))
            addPlane(std::move(form), "", item.place);
    }

    void readSymmetry(const TomlValue& item) {
        Symmetry& map = problem_.symmetries.emplace_back(Symmetry{{}, item.place});
        for (const Phrase& image : phrasesOf(item))
            map.images.push_back(linear_.expression(image));
        if (map.images.size() != problem_.variables.size())
            throw Error("a symmetry lists the image of each variable; this has " +
                            std::to_string(map.images.size()) + " for " +
                            std::to_string(problem_.variables.size()) + " variables",
                        item.place);
    }

    void readNamedPoint(const TomlValue& item) {
        if (std::ranges::count(topKeys(), item.key) > 0)
            throw Error(quotedExcerpt(item.key) + " stands inside [points]; move it above the first table",
                        item.keyPlace);
        claim(item.key, item.keyPlace);
        limits_.require(Limit::Constraints, problem_.points.size(), item.keyPlace);
        problem_.points.push_back({item.key, readPoint(item)});
    }

    Rational weightIn(const TomlValue& table) const {
        const TomlValue* weight = table.find("weight");
        Rational value = weight ? numberAt(*weight) : 1;
        if (weight && value.sign() <= 0)
            throw Error("a weight must be positive", weight->place);
        return value;
    }

    WeightedFace readFace(const TomlValue& item) {
        item.allowKeys({"where", "weight"});
        WeightedFace face{{}, weightIn(item), item.place};
        const TomlValue* where = item.find("where");
        if (!where)
            return face;
        for (const Phrase& phrase :
             where->kind == TomlValue::Kind::List ? phrasesOf(*where) : std::vector{where->text()}) {
            for (LinearReader::Relation& relation : linear_.relations(phrase)) {
                if (relation.comparison != Comparison::Equal)
                    throw Error("a face is picked out by equations, such as x = 0", phrase.placeOf(0));
                face.equations.push_back(std::move(relation.form));
            }
        }
        return face;
    }

    void readOeis(const TomlValue& item, CountDefinition& count) const {
        if (item.kind != TomlValue::Kind::Table) {
            count.oeis = item.prose();
            return;
        }
        item.allowKeys({"entry", "offset", "index"});
        count.oeis = required(item, "entry", "\"A108578\"").prose();
        const TomlValue& offset = required(item, "offset", "1");
        Numbering& numbering = count.numbering.emplace(Numbering{numberAt(offset).numerator(), 1, 0});
        if (const TomlValue* index = item.find("index")) {
            const auto [slope, constant] = readAffineInT(index->text(), limits_);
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
            count.faces.push_back(readFace(face));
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
        entry.allowKeys({"cells", "symmetries", "reduced", "diagonals"});
        SquareDefinition& square = problem_.square.emplace();
        const TomlValue& rows = required(entry, "cells", R"([["a", "b"], ["c", "d"]])");
        for (const TomlValue& row : rows.list()) {
            if (row.list().empty() || (square.columns != 0 && row.items.size() != square.columns))
                throw Error("every row needs the same number of cells, at least one", row.place);
            square.columns = row.items.size();
            limits_.require(Limit::Variables, square.cells.size() + square.columns, row.place);
            for (const Phrase& cell : phrasesOf(row))
                square.cells.push_back(linear_.expression(cell));
        }
        if (square.cells.empty())
            throw Error("a square needs at least one cell", rows.place);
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
    LinearReader linear_;
    Problem problem_;
    std::set<std::string> names_;
    /// How many planes have each key.
    std::map<std::string, int> copies_;
};

} // namespace

Problem parseProblem(const std::string& text, const Limits& limits) {
    const TomlValue file = parseToml(text, true, limits);
    if (const TomlValue* version = file.find("format"))
        requireFormat(*version, newestProblemFormat);
    file.allowKeys(topKeys());
    return ProblemReader(file, limits).read();
}

} // namespace insideout
