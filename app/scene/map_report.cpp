#include "app/scene/map_report.h"

#include "counting/inversion/count.h"

namespace insideout {
namespace {

Mapped functionOnMap(const MapSelection& selected, const Work& work) {
    const Solution& solution = *selected.solution;
    const Problem& problem = solution.problem;
    if (mappedFlat(solution, selected.locus))
        return mappedPoints(solution, *selected.locus.arrangement, selected.locus.selection.flat, work);
    if (!problem.count(selected.count).factor.isOne())
        throw Error("a count with a factor is given by its series, and has no chambers");
    return mappedCount(problem, selected.counted && solution.hasSeveralParameters()
                                    ? selected.counted->chambers
                                    : chambersOf(problem, problem.count(selected.count), work));
}

} // namespace

Report mapSelectionReport(const MapSelection& selected, const Work& work, const ReportListener& listener) {
    const Solution& solution = *selected.solution;
    const Problem& problem = solution.problem;
    const std::optional<Form>& wall = selected.locus.selection.wall;
    if (!wall)
        return chamberAtReport(problem, functionOnMap(selected, work), selected.values, work);
    const std::optional<IndexSet> flat = mappedFlat(solution, selected.locus);
    Report report = wallReport(
        solution, flat ? nameOf(solution, *selected.locus.arrangement, *flat) : Name(problem.polytopeName),
        *wall, selected.change ? *selected.change : changeAt(problem, *wall, selected.values, flat, work));
    if (listener && !selected.counted) {
        Report waiting = report;
        waiting.emplace_back(Note{"The formulas are on their way…"});
        listener(waiting);
    }
    try {
        append(report,
               wallFormulasReport(problem, functionOnMap(selected, work), *wall, selected.values, work));
    } catch (const Error& cause) {
        report.emplace_back(Note{std::string("No formulas: ") + cause.what() + ".", true});
    }
    return report;
}

} // namespace insideout
