#include "app/report/points_report.h"

#include "app/language/text.h"
#include "app/report/plain_text.h"
#include "app/report/stated_formulas.h"
#include "app/solution/lattice_points.h"
#include "counting/enumeration/enumeration.h"

namespace insideout {
namespace {

/// Ends a walk that has found all that is wanted.
struct Enough : std::exception {};

Table emptyTable(const Problem& problem) {
    Table table{"points", "", {}, {}};
    std::transform(problem.variables.begin(), problem.variables.end() - std::ssize(problem.quotients),
                   std::back_inserter(table.header), formula::name);
    return table;
}

} // namespace

Report pointsReport(const Problem& problem, const CountDefinition& count, const ParameterValues& p,
                    std::size_t most, const Work& work) {
    Table table = emptyTable(problem);
    try {
        forEachPoint(problem, unweighted(problem, count, work), p, work, [&](RowView point) {
            if (table.rows.size() == most)
                throw Enough();
            std::ranges::transform(point, std::back_inserter(table.rows.emplace_back()), formula::number);
        });
        table.caption = counted(Integer(table.rows.size()), "point");
    } catch (const Enough&) {
        table.caption = "The first " + counted(Integer(most), "point");
    }
    if (problem.hasParameter || p != Integer(1))
        table.caption += " at " + plainText(valuesFormula(problem, p));
    Report report{std::move(table)};
    if (count.upToSymmetry || count.pointWeight || count.weight != 1 || !count.factor.isOne() ||
        std::ranges::any_of(count.faces, [](const WeightedFace& face) { return face.weight != 1; }))
        report.insert(report.begin(),
                      Note{"Each point is listed once, with no weight, factor or symmetry of the count."});
    return report;
}

void writePoints(std::ostream& output, const Problem& problem, const CountDefinition& count,
                 const ParameterValues& p, Notation notation, const Work& work) {
    const bool json = notation == Notation::Json;
    if (!json && notation != Notation::Text && notation != Notation::Csv) {
        output << write(pointsReport(problem, count, p, SIZE_MAX, work), notation);
        return;
    }
    const CountDefinition each = unweighted(problem, count, work);
    forEachPoint(problem, each, p, work, [](RowView) {});
    const std::string names = plainText(formula::list(emptyTable(problem).header));
    output << (json                        ? R"({"points":[)"
               : notation == Notation::Csv ? write({emptyTable(problem)}, notation)
                                           : replaced(names, ", ", " ") + "\n");
    const char* comma = json ? R"(",")" : notation == Notation::Csv ? "," : " ";
    bool first = true;
    forEachPoint(problem, each, p, work, [&](RowView point) {
        std::vector<std::string> entries;
        std::ranges::transform(point, std::back_inserter(entries), &Integer::text);
        if (json)
            output << (std::exchange(first, false) ? "\n[" : ",\n[")
                   << (entries.empty() ? "" : '"' + joined(entries, comma) + '"') << ']';
        else
            output << joined(entries, comma) << '\n';
        if (!output)
            throw Error("the output could not be written");
    });
    output << (json ? "\n]}\n" : "");
}

} // namespace insideout
