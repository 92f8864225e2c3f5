#include "app/files/foreign/foreign.h"

#include "app/files/foreign/polymake_data.h"
#include "app/language/syntax.h"
#include "app/language/text.h"

namespace insideout {
namespace {

/// Null if it is absent or undefined.
const PolymakeValue* propertyOf(const PolymakeValue& object, std::string_view key) {
    const PolymakeValue* found = nullptr;
    for (const PolymakeValue& item : object.items) {
        if (item.key != key || item.kind == PolymakeKind::Undefined)
            continue;
        if (found)
            throw Error(quotedExcerpt(key) + " is given twice", item.place);
        found = &item;
    }
    return found;
}

void requireRationalPolytope(const PolymakeValue& type) {
    std::string name = replaced(type.text, " ", "");
    name.erase(0, name.starts_with("polytope::") ? std::string_view("polytope::").size() : 0);
    const std::size_t bracket = std::min(name.find('<'), name.size());
    const std::string field = name.substr(bracket);
    name.resize(bracket);
    if (name != "Polytope" && name != "LatticePolytope")
        throw Error("this is polymake's " + quotedExcerpt(type.text) + ", and only a Polytope can be counted",
                    type.place);
    if (!field.empty() && field != "<Rational>")
        throw Error("this polytope is over " + quotedExcerpt(field.substr(1, field.size() - 2)) +
                        ", and only one over Rational can be counted",
                    type.place);
}

/// Every row begins with the homogenising coordinate. A sparse row is an object of column and entry, and a
/// last item {"cols": n} gives the width.
class PolymakeMatrices {
public:
    struct Row {
        /// With the first column moved to the end.
        Vector entries;
        Place place;
    };

    PolymakeMatrices(const PolymakeValue& object, const Limits& limits) : object_(object), limits_(limits) {
        if (const PolymakeValue* ambient = propertyOf(object, "CONE_AMBIENT_DIM"))
            noteWidth(*ambient);
    }

    bool has(std::string_view name) const { return propertyOf(object_, name) != nullptr; }
    /// The first that is given, or else the last.
    std::string firstOf(std::initializer_list<const char*> names) const {
        return *std::find_if(names.begin(), names.end() - 1, [&](const char* name) { return has(name); });
    }
    std::size_t size(std::string_view name) const {
        const PolymakeValue* matrix = propertyOf(object_, name);
        return matrix ? matrix->items.size() -
                            (!matrix->items.empty() && propertyOf(matrix->items.back(), "cols") ? 1 : 0)
                      : 0;
    }

    /// Those that are not zero.
    std::vector<Row> rows(const std::string& name) {
        const PolymakeValue* matrix = propertyOf(object_, name);
        if (!matrix)
            return {};
        if (matrix->kind != PolymakeKind::List)
            throw Error(name + " must be a matrix", matrix->place);
        const std::size_t count = size(name);
        limits_.require(Limit::Constraints, count, matrix->place);
        if (count < matrix->items.size())
            noteWidth(*propertyOf(matrix->items.back(), "cols"));
        std::vector<Row> found;
        for (const PolymakeValue& row : std::span(matrix->items).first(count))
            if (Vector entries = readRow(row, name); !isZero(entries))
                found.push_back({std::move(entries), row.place});
        return found;
    }

    std::size_t variables() const {
        if (width_ < 2)
            throw Error("this polytope has no coordinates");
        return width_ - 1;
    }

private:
    std::size_t wholeNumber(const std::string& text, Place place) const {
        const std::optional<Rational> value = readNumber(text, limits_, place);
        if (!value || value->sign() < 0 || !value->isInteger() || !value->numerator().isWord())
            throw Error("expected a column or a number of columns, not " + quotedExcerpt(text), place);
        return static_cast<std::size_t>(value->numerator().word());
    }

    void noteWidth(const PolymakeValue& width) {
        noteWidth(wholeNumber(width.text, width.place), width.place);
    }

    /// An empty matrix may claim no columns.
    void noteWidth(std::size_t width, Place place) {
        if (width == 0)
            return;
        limits_.require(Limit::Variables, width - 1, place);
        if (width_ != 0 && width != width_)
            throw Error("expected " + std::to_string(width_) + " columns, not " + std::to_string(width),
                        place);
        width_ = width;
    }

    Vector readRow(const PolymakeValue& row, const std::string& name) {
        const bool sparse = row.kind == PolymakeKind::Object;
        if (!sparse && row.kind != PolymakeKind::List)
            throw Error("expected a row of " + name, row.place);
        if (!sparse)
            noteWidth(row.items.size(), row.place);
        else if (const PolymakeValue* width = propertyOf(row, "_dim"))
            noteWidth(*width);
        if (width_ == 0)
            throw Error(name + " does not give its number of columns", row.place);
        std::vector<Rational> entries(width_);
        std::size_t next = 0;
        for (const PolymakeValue& entry : row.items) {
            if (entry.key == "_dim")
                continue;
            const std::size_t column = sparse ? wholeNumber(entry.key, entry.place) : next++;
            if (column >= width_)
                throw Error(name + " has no column " + std::to_string(column), entry.place);
            const std::optional<Rational> number = readNumber(entry.text, limits_, entry.place);
            if (!number)
                throw Error("expected a rational number in " + name +
                                (entry.text.empty() ? "" : ", not " + quotedExcerpt(entry.text)),
                            entry.place);
            entries[(column + width_ - 1) % width_] = *number;
        }
        return primitive(entries);
    }

    const PolymakeValue& object_;
    const Limits& limits_;
    std::size_t width_ = 0;
};

std::vector<Point> polymakePoints(PolymakeMatrices& matrices, const std::string& name) {
    std::vector<Point> points;
    for (PolymakeMatrices::Row& row : matrices.rows(name)) {
        if (row.entries.back().isZero())
            throw Error(
                "this row of " + name +
                    " begins with 0, so it is a ray and the set is unbounded; only polytopes can be counted",
                row.place);
        if (row.entries.back().sign() < 0)
            throw Error("a point's first entry, its denominator, must be positive", row.place);
        points.push_back(Point::onRay(std::move(row.entries)));
    }
    return points;
}

} // namespace

bool looksLikePolymake(const std::string& text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string::npos)
        return false;
    if (text[first] == '<')
        return text.find("<object") != std::string::npos || text.find("<data") != std::string::npos;
    // No set has a quotation mark after its brace.
    const std::size_t second = text.find_first_not_of(blanks, first + 1);
    return text[first] == '{' && second != std::string::npos && text[second] == '"';
}

ForeignPolytope readPolymake(const std::string& text, const Limits& limits) {
    const PolymakeValue object =
        text.find('<') < text.find('{') ? parsePolymakeXml(text, limits) : parsePolymakeJson(text, limits);
    const PolymakeValue* type = propertyOf(object, "_type");
    if (!type || type->kind != PolymakeKind::Scalar)
        refuseUnknownFormat();
    requireRationalPolytope(*type);
    PolymakeMatrices matrices(object, limits);
    const PolymakeValue* feasible = propertyOf(object, "FEASIBLE");
    const bool empty = feasible && (feasible->text == "false" || feasible->text == "0");
    for (const std::string name : {"LINEALITY_SPACE", "INPUT_LINEALITY"})
        if (const auto lines = matrices.rows(name); !lines.empty() && !empty)
            throw Error(name + " holds a line, so the set is unbounded; only polytopes can be counted",
                        lines.front().place);

    // A Polytope is a Cone, and takes a cone's names for its properties too.
    const std::string points = matrices.firstOf({"VERTICES", "RAYS", "POINTS", "INPUT_RAYS"});
    const std::string span = matrices.firstOf({"AFFINE_HULL", "LINEAR_SPAN"});
    // Facets describe the polytope only together with its affine hull.
    const bool wholeByFacets = matrices.has(span) && matrices.size("FACETS") > 0;
    const std::string walls = wholeByFacets || !matrices.has("INEQUALITIES") ? "FACETS" : "INEQUALITIES";
    const bool fewerFacets = wholeByFacets && matrices.size("FACETS") < matrices.size(points);
    ForeignPolytope polytope;
    if (matrices.has(points) && !fewerFacets) {
        polytope.hull = polymakePoints(matrices, points);
        polytope.origin = "a polymake file, by its " + points;
    } else if (matrices.has(walls) || matrices.has("EQUATIONS") || matrices.has(span)) {
        for (const std::string& name :
             std::vector<std::string>{"AFFINE_HULL", "LINEAR_SPAN", "EQUATIONS", walls})
            for (PolymakeMatrices::Row& row : matrices.rows(name))
                polytope.constraints.push_back(
                    {{std::move(row.entries)}, name == walls ? Sense::Nonnegative : Sense::Zero});
        polytope.origin = "a polymake file, by its " + (matrices.has(walls) ? walls : "equations");
    } else {
        throw Error("this polytope has no coordinates: none of POINTS, VERTICES, FACETS, INEQUALITIES and "
                    "EQUATIONS is given");
    }
    polytope.variables = matrices.variables();
    // An empty polytope has no facets.
    if (empty && polytope.constraints.empty() && !polytope.hull)
        polytope.hull.emplace();
    return polytope;
}

} // namespace insideout
