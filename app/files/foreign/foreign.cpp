#include "app/files/foreign/foreign.h"

#include "app/files/toml_adapter.h"
#include "app/language/text.h"
#include "app/language/variables.h"

namespace insideout {
namespace {

/// With `namesT`, the right side is a multiple of t, and else a constant.
std::string constraintText(const Constraint& constraint, bool namesT) {
    const Vector& a = constraint.form.coefficients;
    std::string left;
    for (std::size_t i = 0; i + 1 < a.size(); ++i)
        if (!a[i].isZero())
            left += (a[i].sign() < 0 ? (left.empty() ? "-" : " - ") : (left.empty() ? "" : " + ")) +
                    (abs(a[i]) == 1 ? "" : abs(a[i]).text()) + "x" + std::to_string(i + 1);
    const char* sign = constraint.sense == Sense::Zero       ? " = "
                       : constraint.sense == Sense::Positive ? " > "
                                                             : " >= ";
    return (left.empty() ? "0" : left) + sign + (-a.back()).text() +
           (namesT && !a.back().isZero() ? "t" : "");
}

std::string rowText(const Vector& row) {
    return replaced(indexText(row), ",", " ") + "\n";
}

} // namespace

std::string problemText(const ForeignPolytope& polytope, const std::string& title) {
    std::string text = "# Read from " + polytope.origin + ".\n";
    for (const std::string& warning : polytope.warnings)
        text += "# Note: " + warning + ".\n";
    std::vector<std::string> names;
    for (std::size_t i = 1; i <= polytope.variables; ++i)
        names.push_back("\"x" + std::to_string(i) + "\"");
    text += "format = 1\ntitle = " + tomlString(title) + "\nvariables = [" + joined(names, ", ") + "]\n";
    text += polytope.hull ? "vertices = [\n" : "constraints = [\n";
    for (const Point& point : polytope.hull.value_or(std::vector<Point>())) {
        std::vector<std::string> entries;
        for (const Rational& x : point.coordinates())
            entries.push_back(x.isInteger() && x.numerator().isWord() ? x.text() : '"' + x.text() + '"');
        text += "    [" + joined(entries, ", ") + "],\n";
    }
    for (const Constraint& constraint : polytope.constraints)
        text += "    \"" + constraintText(constraint, !polytope.congruences.empty()) + "\",\n";
    for (const Congruence& congruence : polytope.congruences)
        text += "    \"" + constraintText({congruence.form, Sense::Zero}, true) + " (mod " +
                congruence.modulus.text() + ")\",\n";
    return text + "]\nexclude = []\n";
}

std::string normalizInput(const Polytope& polytope) {
    const std::vector<Point>& vertices = polytope.vertices;
    const std::string columns = std::to_string(vertices.front().ray().size());
    std::string text = "amb_space " + columns + "\ncone " + std::to_string(vertices.size()) + "\n";
    for (const Point& vertex : vertices)
        text += rowText(vertex.ray());
    return text + "grading\nunit_vector " + columns + "\nNoGradingDenom\nHilbertSeries\n";
}

std::string latteInput(const Polytope& polytope) {
    const std::vector<Form>& equations = polytope.equations;
    System system = systemOf(polytope, Sense::Nonnegative);
    std::string rows;
    std::size_t columns = 1;
    for (Constraint& constraint : system) {
        Vector& row = constraint.form.coefficients;
        std::rotate(row.begin(), row.end() - 1, row.end());
        rows += rowText(row);
        columns = row.size();
    }
    std::string linearity = "linearity " + std::to_string(equations.size());
    for (std::size_t i = 1; i <= equations.size(); ++i)
        linearity += " " + std::to_string(i);
    return std::to_string(system.size()) + " " + std::to_string(columns) + "\n" + rows +
           (equations.empty() ? "" : linearity + "\n");
}

} // namespace insideout
