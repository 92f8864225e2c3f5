#include "app/files/foreign/normaliz_items.h"

#include "app/language/declarations.h"
#include "app/language/text.h"

namespace insideout {
namespace {

using Row = std::vector<Rational>;
using Rows = std::vector<Row>;

struct InputType {
    std::string_view name;
    /// Columns, less the ambient dimension.
    int extra = 0;
    bool isVector = false;
};

constexpr InputType inputTypes[] = {{"cone"},
                                    {"integral_closure"},
                                    {"polytope", -1},
                                    {"vertices", 1},
                                    {"inequalities"},
                                    {"equations"},
                                    {"inhom_inequalities", 1},
                                    {"inhom_equations", 1},
                                    {"excluded_faces"},
                                    {"inhom_excluded_faces", 1},
                                    {"strict_inequalities"},
                                    {"signs", 0, true},
                                    {"strict_signs", 0, true},
                                    {"grading", 0, true},
                                    {"dehomogenization", 0, true},
                                    {"congruences", 1},
                                    {"inhom_congruences", 2},
                                    {"lattice"},
                                    {"saturation"},
                                    {"cone_and_lattice"},
                                    {"normalization"},
                                    {"rational_lattice"},
                                    {"offset", 0, true},
                                    {"rational_offset", 0, true},
                                    {"extreme_rays"},
                                    {"support_hyperplanes"},
                                    {"generated_lattice"},
                                    {"subspace"},
                                    {"maximal_subspace"},
                                    {"hilbert_basis_rec_cone"}};

/// The second type says the same as the first, or a part of it.
constexpr std::pair<std::string_view, std::string_view> plainTypes[] = {
    {"integral_closure", "cone"},
    {"cone_and_lattice", "cone"},
    {"cone_and_lattice", "lattice"},
    {"normalization", "cone"},
    {"normalization", "lattice"},
    {"extreme_rays", "cone"},
    {"support_hyperplanes", "inequalities"},
    {"generated_lattice", "lattice"}};

const std::map<std::string_view, std::string> refusedTypes = {
    {"number_field", "only rational polytopes can be counted"},
    {"polynomial", "it weights the lattice points"}};

/// With any of these goals Normaliz leaves the grading undivided.
constexpr std::string_view goalsThatKeepTheGrading[] = {
    "NoGradingDenom", "EhrhartSeries",      "EhrhartQuasiPolynomial",
    "LatticePoints",  "SingleLatticePoint", "LatticePointTriangulation",
    "Volume",         "EuclideanVolume",    "RenfVolume",
    "Integral",       "EuclideanIntegral"};

/// Each takes a number, which has no bearing on the polytope.
constexpr std::string_view numericalParameters[] = {
    "expansion_degree",          "nr_coeff_quasipol",     "face_codim_bound",
    "autom_codim_bound_vectors", "block_size_hollow_tri", "decimal_digits",
    "gb_degree_bound",           "gb_min_degree",         "parallel_threads"};

class ItemReader {
public:
    ItemReader(const std::string& text, const Limits& limits) : words_(text, "[],;:", true, limits) {}

    NormalizItems read() {
        if (!words_.takeIf("amb_space")) {
            readOldItem();
            while (Integer::parse(words_.peek().text))
                readOldItem();
            if (!words_.atEnd())
                add("prose", {}, words_.peek().place);
        } else {
            if (!words_.takeIf("auto"))
                dimension_ = words_.amount(Limit::Variables, "the dimension or 'auto'");
            while (!words_.atEnd())
                readItem();
        }
        // Normaliz drops the goal of counting the points where it is to list them anyway.
        if (goals_.contains("NumberLatticePoints") && !goals_.contains("Deg1Elements"))
            add("NoGradingDenom", {}, goals_.at("NumberLatticePoints"));
        result_.dimension = dimension();
        return std::move(result_);
    }

private:
    std::size_t dimension() const {
        if (!dimension_)
            words_.fail("with 'amb_space auto', a matrix or vector in brackets must come first");
        return *dimension_;
    }

    std::size_t columnsOf(const InputType& type) const {
        if (dimension() == 0 && type.extra < 0)
            words_.fail("a polytope needs amb_space 1 or more");
        return dimension() + static_cast<std::size_t>(type.extra + 1) - 1;
    }

    const InputType& takeType() {
        const std::string& name = words_.peek().text;
        if (refusedTypes.contains(name))
            words_.fail("the input type '" + name + "' is not supported: " + refusedTypes.at(name));
        const InputType* type = std::ranges::find(inputTypes, name, &InputType::name);
        if (type == std::end(inputTypes))
            words_.failExpecting("a supported input type, such as 'inequalities' or 'vertices'");
        words_.take();
        return *type;
    }

    void add(std::string_view type, Rows rows, Place place) {
        for (const auto& [given, plain] : plainTypes)
            if (type == given)
                add(plain, rows, place);
        NormalizItems::Item& item = result_.items[std::string(type)];
        item.place = place;
        std::ranges::move(rows, std::back_inserter(item.rows));
        words_.limits().require(Limit::Constraints, item.rows.size(), place);
    }

    void addChecked(const InputType& type, Rows rows, Place place) {
        if (!dimension_ && !rows.empty() && std::ssize(rows[0]) >= type.extra)
            dimension_ = static_cast<std::size_t>(std::ssize(rows[0]) - type.extra);
        if (!rows.empty())
            words_.limits().require(Limit::Variables, dimension(), place);
        for (const Row& row : rows)
            if (row.size() != columnsOf(type))
                throw Error("each row of '" + std::string(type.name) + "' needs " +
                                std::to_string(columnsOf(type)) + " entries, not " +
                                std::to_string(row.size()),
                            place);
        add(type.name, std::move(rows), place);
    }

    /// Version 2: rows, columns, entries, and the type last.
    void readOldItem() {
        Rows rows(words_.amount(Limit::Constraints, "the number of rows"));
        const std::size_t columns = words_.amount(Limit::Variables, "the number of columns");
        for (Row& row : rows)
            row = words_.numbers(columns);
        const Place place = words_.peek().place;
        addChecked(takeType(), std::move(rows), place);
    }

    void readItem() {
        const WordStream::Word word = words_.peek();
        if (word.text[0] >= 'A' && word.text[0] <= 'Z') {
            // Goals choose what Normaliz computes, and bear on the polytope only through the grading.
            goals_[words_.take().text] = word.place;
            if (std::ranges::count(goalsThatKeepTheGrading, word.text) > 0)
                add("NoGradingDenom", {}, word.place);
        } else if (words_.takeIf("nonnegative")) {
            add("signs", {Row(dimension(), 1)}, word.place);
        } else if (words_.takeIf("total_degree")) {
            add("grading", {Row(dimension(), 1)}, word.place);
        } else if (words_.takeIf("no_pos_orth_def")) {
            add("inequalities", {}, word.place);
        } else if (std::ranges::count(numericalParameters, word.text) > 0) {
            words_.take();
            words_.number();
        } else if (words_.takeIf("constraints") || words_.takeIf("hom_constraints")) {
            readConstraints(word.text == "hom_constraints");
        } else if (!words_.takeIf("convert_equations")) {
            const InputType& type = takeType();
            addChecked(type, type.isVector ? Rows{readVector(type)} : readMatrix(type), word.place);
        }
    }

    Row bracketedRow() {
        words_.expect("[");
        Row row;
        while (!words_.takeIf("]"))
            if (!words_.takeIf(",") && !words_.takeIf(";"))
                row.push_back(words_.number());
        return row;
    }

    Row sparseRow(std::size_t columns) {
        Row row(columns);
        while (!words_.takeIf(";")) {
            const std::string& text = words_.peek().text;
            const std::size_t dots = text.find("..");
            const Integer first = Integer::parse(text.substr(0, dots)).value_or(0);
            const Integer last =
                dots < text.size() ? Integer::parse(text.substr(dots + 2)).value_or(0) : first;
            if (words_.peek(1).text != ":" || first < 1 || last < first || last > Integer(columns))
                words_.failExpecting("column:value or first..last:value, with columns from 1 to " +
                                     std::to_string(columns));
            words_.take();
            words_.take();
            std::fill(row.begin() + first.word() - 1, row.begin() + last.word(), words_.number());
        }
        return row;
    }

    Row readVector(const InputType& type) {
        if (words_.peek().text == "[")
            return bracketedRow();
        if (words_.takeIf("sparse"))
            return sparseRow(columnsOf(type));
        if (!words_.takeIf("unit_vector"))
            return words_.numbers(columnsOf(type));
        Row row(columnsOf(type));
        row[words_.index(1, row.size(), "a coordinate") - 1] = 1;
        return row;
    }

    Rows readMatrix(const InputType& type) {
        const bool transposed = words_.takeIf("transpose");
        Rows rows;
        if (words_.takeIf("[")) {
            while (!words_.takeIf("]"))
                if (!words_.takeIf(",") && !words_.takeIf(";"))
                    rows.push_back(bracketedRow());
        } else if (words_.takeIf("unit_matrix")) {
            for (std::size_t i = 0; i < columnsOf(type); ++i)
                rows.emplace_back(columnsOf(type))[i] = 1;
        } else {
            const std::size_t count = words_.amount(Limit::Constraints, "the number of rows");
            const bool sparse = words_.takeIf("sparse");
            const std::size_t length = transposed ? count : columnsOf(type);
            while (rows.size() < (transposed ? columnsOf(type) : count))
                rows.push_back(sparse ? sparseRow(length) : words_.numbers(length));
        }
        if (!transposed || rows.empty())
            return rows;
        Rows columns(rows[0].size());
        for (const Row& row : rows) {
            if (row.size() != columns.size())
                words_.fail("the rows before this differ in length");
            for (std::size_t i = 0; i < row.size(); ++i)
                columns[i].push_back(row[i]);
        }
        return columns;
    }

    /// With numbers such as 1e-1 written as fractions, since in a relation e would be a variable.
    std::string withoutExponents(std::string text, Place place) const {
        for (std::size_t mark = text.find_first_of("eE"); mark != std::string::npos;
             mark = text.find_first_of("eE", mark)) {
            const std::size_t start = mark == 0 ? 0 : text.find_last_not_of("0123456789.", mark - 1) + 1;
            const std::size_t end = std::min(text.find_first_not_of("0123456789", mark + 2), text.size());
            const auto value = readNumber(text.substr(start, end - start), words_.limits(), place);
            if (!value)
                break;
            text.replace(start, end - start, "(" + value->text() + ")");
            words_.limits().require(Limit::FileSize, text.size(), place);
        }
        return text;
    }

    /// Left side less right side, the constant last; for a congruence, then its modulus.
    std::pair<Row, std::string> symbolicConstraint(std::size_t columns) {
        const Place place = words_.peek().place;
        std::string text;
        for (; !words_.takeIf(";"); text += words_.take().text)
            if (words_.atEnd())
                words_.failExpecting("';'");
        text = withoutExponents(std::move(text), place);
        const std::size_t at = text.find_first_of("<>=~");
        if (at == std::string::npos)
            return {{}, ""};
        const std::string relation = text.substr(at, text.compare(at + 1, 1, "=") == 0 ? 2 : 1);
        const std::size_t end = relation == "~" ? std::max(at, text.rfind('(')) : text.size();
        if (end == at || end == std::string::npos)
            throw Error("a congruence ends with its modulus in brackets", place);
        Scope scope(words_.limits());
        for (std::size_t i = 1; i <= columns; ++i)
            declareVariables(scope, {"x[" + std::to_string(i) + "]"});
        const auto termOf = [&](std::string words) {
            return scope.term({std::move(words), [place](std::size_t) { return place; }});
        };
        Row row = scope.affine(termOf(text.substr(0, at) + "-(" +
                                      text.substr(at + relation.size(), end - at - relation.size()) + ")"));
        row.erase(row.end() - 2);
        if (relation == "~")
            row.push_back(scope.constant(termOf(text.substr(end))));
        return {row, relation};
    }

    std::pair<Row, std::string> tabularConstraint(std::size_t columns) {
        Row row = words_.numbers(columns);
        const std::string relation = words_.take().text;
        if (relation == "~") {
            const Place place = words_.peek().place;
            std::string text;
            while (!text.ends_with(')') && !words_.atEnd())
                text += words_.take().text;
            const std::size_t open = std::min(text.find('('), text.size());
            const auto residue = Integer::parse(text.substr(0, open));
            const auto modulus = Integer::parse(replaced(replaced(text.substr(open), "(", ""), ")", ""));
            if (!residue || !modulus)
                throw Error("expected a residue and its modulus, as in ~ 1 (2)", place);
            row.insert(row.end(), {-*residue, *modulus});
        } else {
            row.push_back(-words_.number());
        }
        words_.takeIf(";");
        return {row, relation};
    }

    void readConstraints(bool homogeneous) {
        std::size_t count = words_.amount(Limit::Constraints, "the number of constraints");
        const bool symbolic = words_.takeIf("symbolic");
        const std::size_t columns = columnsOf({"", homogeneous ? -1 : 0});
        for (; count > 0; --count) {
            const Place place = words_.peek().place;
            auto [row, relation] = symbolic ? symbolicConstraint(columns) : tabularConstraint(columns);
            if (relation == "~") {
                const bool hasResidue = !homogeneous && !row[row.size() - 2].isZero();
                if (!homogeneous && !hasResidue)
                    row.erase(row.end() - 2);
                add(hasResidue ? "inhom_congruences" : "congruences", {row}, place);
                continue;
            }
            const bool strict = relation == "<" || relation == ">";
            if ((strict && homogeneous) ||
                (!strict && relation != "=" && relation != "<=" && relation != ">="))
                throw Error("expected one of the relations =, <=, >=" +
                                std::string(homogeneous ? "" : ", <, >"),
                            place);
            if (relation[0] == '<')
                std::ranges::transform(row, row.begin(), std::negate());
            if (strict) {
                row.back() -= 1;
                add("strict", {}, place);
            }
            const bool hasConstant = !homogeneous && (strict || !row.back().isZero());
            row.resize(dimension() + (hasConstant ? 1 : 0));
            add(std::string(hasConstant ? "inhom_" : "") + (relation == "=" ? "equations" : "inequalities"),
                {row}, place);
        }
    }

    WordStream words_;
    std::optional<std::size_t> dimension_;
    NormalizItems result_;
    std::map<std::string, Place> goals_;
};

} // namespace

NormalizItems readNormalizItems(const std::string& text, const Limits& limits) {
    return ItemReader(text, limits).read();
}

bool isNormalizType(std::string_view word) {
    return std::ranges::count(inputTypes, word, &InputType::name) > 0 || refusedTypes.contains(word);
}

} // namespace insideout
