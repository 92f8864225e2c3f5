#include "app/cli/commands.h"

#include "app/figure/figure.h"
#include "app/figure/hasse.h"
#include "app/figure/writers/writers.h"
#include "app/files/builtins.h"
#include "app/files/count_file.h"
#include "app/files/disk.h"
#include "app/files/foreign/foreign.h"
#include "app/files/naming.h"
#include "app/language/expressions.h"
#include "app/language/text.h"
#include "app/report/checks_report.h"
#include "app/report/count_report.h"
#include "app/report/geometry_report.h"
#include "app/report/json.h"
#include "app/report/points_report.h"
#include "app/report/quasipolynomial_report.h"
#include "app/report/region_report.h"
#include "app/report/section_report.h"
#include "counting/names.h"

#include <QGuiApplication>

namespace insideout {
namespace {

constexpr std::size_t usualTerms = 30;

/// A saved view may name planes that an edit has removed, but a flag that does by name is a mistake.
void requirePlanes(const Request& request, const Problem& problem) {
    for (const auto& [name, value] : request.settings)
        if ((name == "hide" || name == "without") && !value.starts_with('[') && !findPlane(problem, value))
            throw Error("--" + name + ": there is no plane " + quotedExcerpt(value) +
                        "; give its name, or its number from 1 to " + std::to_string(problem.planes.size()));
}

/// Names of vertices are those of the whole poset, so where the view may use one that is built if it can be.
std::shared_ptr<const Solution> solutionFor(const Request& request, const View& view, const Problem& problem,
                                            const Work& work, Extent extent) {
    requirePlanes(request, problem);
    const bool byPlanes =
        view.select.empty() || findPlane(problem, view.select) || view.select.find_first_of("lu") == 0;
    if (!byPlanes || !view.face.empty() ||
        view.renamedLabels.size() + view.movedLabels.size() + view.hiddenLabels.size() > 0)
        extent = std::min(extent, Extent::IfAllowed);
    Solution solution =
        solve(problem, work, view.select.empty() ? extent : std::min(extent, Extent::IfSmall));
    solution.polygonsInNameOrder = request.format == "json";
    return namedAsIn(view, std::move(solution));
}

/// The solution with the face and the flat that the view names.
struct Focus : Locus {
    Focus(const Request& request, const Source& source, const Problem& problem, const Work& work,
          Extent extent = Extent::Whole)
        : solution(solutionFor(request, source.view, problem, work, extent)) {
        if (solution->whole)
            Locus::operator=(locusOf(*solution,
                                     arrangementOn(*solution, findFace(*solution, source.view.face), work),
                                     source.view.select, work));
    }

    std::shared_ptr<const Solution> solution;
};

std::optional<Integer> wholeNumber(const std::string& flag, const std::optional<std::string>& text) {
    try {
        return text ? std::optional(readWholeNumber(*text, mostDigitsOfT)) : std::nullopt;
    } catch (const Error& error) {
        throw Error("--" + flag + ": " + error.what());
    }
}

Outcome written(const Report& report, const Request& request) {
    return {write(report, notationNamed(request.format))};
}

bool wantsJson(const Request& request) {
    return notationNamed(request.format) == Notation::Json;
}

bool isOfSection(const Request& request) {
    return request.sets("face") || request.sets("select") || request.series != Request().series;
}

Count countAskedFor(const Request& request, const Source& source, const Focus& focus, const Work& work) {
    if (!isOfSection(request) || !focus.arrangement)
        return countOf(*focus.solution, focus.solution->problem.count(source.view.count), work);
    if (request.sets("count"))
        throw Error(
            "--count names a count of the whole problem, so it cannot go with --face, --select or --series");
    if (focus.selection.vertex)
        throw Error(quotedExcerpt(source.view.select) +
                    " is no flat; choose the face it lies in with --face");
    return countOn(*focus.solution, *focus.arrangement, focus.selection.flat,
                   request.series == "inverted" ? Count::Points::Inverted
                   : request.series == "open"   ? Count::Points::Open
                                                : Count::Points::Closed,
                   work);
}

Outcome runFlats(const Request& request, const Source& source, const Problem& problem, const Work& work) {
    const Focus focus(request, source, problem, work);
    if (wantsJson(request))
        return {flatsJson(*focus.solution, focus.arrangement.get(), work)};
    return written(focus.arrangement ? flatsReport(*focus.solution, *focus.arrangement, work)
                                     : Report{noSolutionNote()},
                   request);
}

Outcome runPoset(const Request& request, const Source& source, const Problem& problem, const Work& work) {
    const Focus focus(request, source, problem, work, Extent::Names);
    const Census census = focus.arrangement ? censusOf(*focus.solution, *focus.arrangement, work) : Census();
    if (!wantsJson(request))
        return written(focus.arrangement ? censusReport(census) : Report{noSolutionNote()}, request);
    return {censusJson(census), false, warningsOf(census)};
}

Outcome runPart(const Request& request, const Source& source, const Problem& problem, const Work& work) {
    const std::string text = request.part.value_or("1/1");
    const std::size_t slash = std::min(text.find('/'), text.size());
    const Integer k = Integer::parse(text.substr(0, slash)).value_or(0);
    const Integer n = Integer::parse(text.substr(std::min(slash + 1, text.size()))).value_or(0);
    if (k < 1 || k > n || n > Integer(mostParts))
        throw Error("--part takes K/N, with K from 1 to N and N up to " + std::to_string(mostParts) +
                    ", not " + quotedExcerpt(text));
    if (isOfSection(request))
        throw Error("only a count of the whole problem is saved, so leave out --face, --select and --series");
    const Focus focus(request, source, problem, work, Extent::Names);
    const Share share{static_cast<std::size_t>(k.word() - 1), static_cast<std::size_t>(n.word())};
    return {countFileText(source, partOf(*focus.solution, problem.count(source.view.count), share, work))};
}

/// Only values that were asked for stand in for a series, and only if all of them can be had.
Outcome enumerated(const Request& request, const Solution& solution, const CountDefinition& definition,
                   std::size_t last, const PastLimit& cause, const Work& work) {
    const std::optional<Integer> at = wholeNumber("at", request.at);
    if (!request.terms && !at)
        throw Error(std::string(cause.what()) + "; or give --terms N for small values by enumeration",
                    cause.place());
    const Integer needed = std::max(at.value_or(0), Integer(request.terms ? last : 0));
    Vector values = enumeratedValues(
        solution, definition,
        static_cast<std::size_t>(std::min(needed, Integer(work.limits[Limit::Terms])).word()), work);
    if (Integer(values.size()) <= needed)
        throw Error(std::string(cause.what()) + "; the limit 'enumeration' allows values only up to " +
                        std::to_string(std::ssize(values) - 1),
                    cause.place());
    const Warning mark{enumerationNote(cause, values), {}};
    const auto value = at ? std::optional(values[static_cast<std::size_t>(at->word())]) : std::nullopt;
    if (wantsJson(request))
        return {enumeratedJson(definition, values, value), false, {mark}};
    Table table = valuesTable(values, definition, solution.problem.parameter);
    table.caption = "By direct enumeration";
    return {written({std::move(table)}, request).text, false, {mark}};
}

Outcome runCount(const Request& request, const Source& source, const Problem& problem, const Work& work) {
    if (request.part || extensionOf(request.output) == "ioc")
        return runPart(request, source, problem, work);
    const Notation notation = notationNamed(request.format);
    Integer terms = wholeNumber("terms", request.terms).value_or(Integer(usualTerms));
    if (notation == Notation::Oeis && !isOfSection(request))
        terms = std::max(problem.count(source.view.count).numbering.value_or(Numbering()).dilationAt(terms),
                         Integer());
    if (terms > Integer(work.limits[Limit::Terms]))
        work.limits.refuse(Limit::Terms);
    const auto last = static_cast<std::size_t>(terms.word());
    const std::optional<Integer> at = wholeNumber("at", request.at);
    const Focus focus(request, source, problem, work, Extent::Names);
    Count count;
    try {
        count = countAskedFor(request, source, focus, work);
    } catch (const PastLimit& cause) {
        if (isOfSection(request))
            throw;
        return enumerated(request, *focus.solution, problem.count(source.view.count), last, cause, work);
    }
    if (wantsJson(request))
        return {countJson(count, last, at, work)};
    Report report;
    if (notation != Notation::Csv && notation != Notation::BFile && notation != Notation::Oeis) {
        report = countReport(*focus.solution, count, work);
        report.emplace_back(Heading{"Values"});
    }
    append(report, valuesReport(count, last, at, work));
    return written(report, request);
}

Outcome runPoints(const Request& request, const Source& source, const Problem& problem, const Work& work) {
    const std::optional<Integer> at = wholeNumber("at", request.at);
    if (!at && problem.hasParameter)
        throw Error("say for which " + problem.parameter + " the points are wanted, as in --at 5");
    return {.stream = [solution = solutionFor(request, source.view, problem, work, Extent::Names),
                       count = problem.count(source.view.count), n = at.value_or(1),
                       notation = notationNamed(request.format), limits = work.limits](std::ostream& output) {
        writePoints(output, *solution, count, n, notation, {limits});
    }};
}

Outcome runSeries(const Request& request, const Source& source, const Problem& problem, const Work& work) {
    const Focus focus(request, source, problem, work, Extent::IfAllowed);
    return written(!focus.arrangement ? Report{noSolutionNote()}
                   : focus.selection.vertex
                       ? vertexReport(*focus.solution, *focus.selection.vertex, work)
                       : sectionReport(*focus.solution, *focus.arrangement, focus.selection.flat, work),
                   request);
}

Outcome runQuasipolynomial(const Request& request, const Source& source, const Problem& problem,
                           const Work& work) {
    const QuasipolynomialRequest wanted{wholeNumber("residue", request.residue), request.split};
    const Focus focus(request, source, problem, work, Extent::Names);
    return written(
        quasipolynomialReport(*focus.solution, countAskedFor(request, source, focus, work), wanted, work),
        request);
}

Outcome runTables(const Request& request, const Source& source, const Problem& problem, const Work& work) {
    return written(geometryReport(*Focus(request, source, problem, work).solution, work), request);
}

Outcome runConjecture(const Request& request, const Source& source, const Problem& problem,
                      const Work& work) {
    return written(conjectureReport(*Focus(request, source, problem, work, Extent::Names).solution, work),
                   request);
}

Outcome runRegions(const Request& request, const Source& source, const Problem& problem, const Work& work) {
    const Focus focus(request, source, problem, work);
    const std::vector<Region> regions =
        focus.arrangement ? regionsOf(focus.arrangement->polytope, focus.arrangement->poset, work)
                          : std::vector<Region>();
    if (wantsJson(request))
        return {regionsJson(*focus.solution, regions, work)};
    return written(regionsReport(*focus.solution, regions, work), request);
}

Outcome runVerify(const Request& request, const Source& source, const Problem& problem, const Work& work) {
    const Focus focus(request, source, problem, work, Extent::IfSmall);
    const Verification found =
        verify(*focus.solution,
               request.sets("count") ? std::vector{problem.count(source.view.count)} : problem.counts, work);
    return {write(found.report, notationNamed(request.format)), !found.agrees};
}

Outcome runFigure(const Request& request, const Source& source, const Problem& problem, const Work& work) {
    const std::string extension = extensionOf(request.output);
    if (extension == "iov") {
        const Focus checked(request, source, problem, work, Extent::IfSmall);
        if (checked.arrangement && !source.view.slice.empty())
            readSlice(source.view.slice, problem, checked.arrangement->polytope, work);
        return {viewFileText(source)};
    }
    // Fonts need an application object; the offscreen platform needs no display.
    std::optional<QGuiApplication> application;
    int count = 1;
    std::string name = "insideout-cli";
    char* arguments[] = {name.data()};
    if (!QGuiApplication::instance()) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qputenv("QT_LOGGING_RULES", "*=false");
        for (const char* variable : {"DISPLAY", "QT_QPA_PLATFORMTHEME", "QT_SCALE_FACTOR"})
            qunsetenv(variable);
        application.emplace(count, arguments);
    }
    const Typeface typeface;
    Scene start;
    start.solution = solutionFor(request, source.view, problem, work,
                                 source.view.projection ? Extent::IfAllowed : Extent::IfSmall);
    for (const auto& [flag, value] : request.settings) {
        const std::string key = value.substr(0, value.find('='));
        if (flag.ends_with("label") && key.find_first_of("([") != 0 && !keyNamed(*start.solution, key))
            throw Error("--" + flag + ": there is no vertex or plane " + quotedExcerpt(key));
    }
    Outcome outcome{figureFile(start, source.view, source.commandWords(), extension, typeface, work)};
    if (const IntersectionPoset& poset = start.solution->whole->poset;
        source.view.page.subject == Subject::Poset && source.view.face.empty() &&
        (poset.isOutline() || poset.size() > mostNodes))
        outcome.warnings.push_back({"a figure shows up to " + std::to_string(mostNodes) +
                                        " flats; past that, --kind orbit-poset "
                                        "draws their orbits, and --select FLAT the interval about one",
                                    {}});
    return outcome;
}

Outcome runExport(const Request& request, const Source& source, const Problem& problem, const Work& work) {
    if (request.format != "normaliz" && request.format != "latte")
        throw Error("export needs --format normaliz, --format latte or --format problem");
    const Focus focus(request, source, problem, work, Extent::IfSmall);
    if (!focus.arrangement)
        throw Error("the constraints have no solution, so there is nothing to export");
    const Polytope flat = selectedPolytope(focus, work);
    return {request.format == "normaliz" ? normalizInput(flat) : latteInput(flat)};
}

} // namespace

bool Request::sets(std::string_view name) const {
    return std::ranges::any_of(settings, [&](const auto& setting) { return setting.first == name; });
}

std::span<const Command> commands() {
    static constexpr Command all[] = {
        {"flats", "The intersection poset, with each flat's Möbius value and closed series", "format face",
         runFlats},
        {"poset",
         "Flats and orbits by dimension, regions, the group's order and the characteristic polynomial",
         "format face", runPoset},
        {"count", "The formula, values, generating function and recurrence, and how they are made",
         "format count face select series terms at part", runCount},
        {"merge", "Add up the parts of a count, and give it as count does",
         "format count face select series terms at", runCount},
        {"points", "The lattice points themselves, at one value of the parameter", "format count at",
         runPoints},
        {"series", "One flat: its series and the inversion on it, term by term", "format face select",
         runSeries},
        {"quasipolynomial", "Degree, period and constituents",
         "format count face select series residue split", runQuasipolynomial},
        {"tables", "Vertices by face, planes by edges, and the lines of pairs of planes", "format",
         runTables},
        {"regions", "The regions, with their volumes, order types and series", "format face", runRegions},
        {"verify", "Check every count against the geometry and a direct enumeration", "format count",
         runVerify},
        {"conjecture", "The periods of the strong and the weak count's coefficients", "format",
         runConjecture},
        {"figure", "Draw to FILE.svg, .pdf, .tex, .png or .gltf, or save the view as FILE.iov", "*",
         runFigure},
        {"export", "A flat as input for Normaliz or LattE, or any input as a problem file",
         "format face select", runExport}};
    return all;
}

Report builtinsReport() {
    using formula::text;
    Table table{"problems", "", {}, {}};
    for (const GalleryEntry& entry : gallery())
        table.rows.push_back({text(entry.name), text(entry.description)});
    return {std::move(table)};
}

Report limitsReport(const Limits& limits) {
    using formula::text;
    Table table{"limits", "", {text("limit"), text("value"), text("of"), text("may be raised")}, {}};
    for (const LimitInfo& info : limitTable())
        table.rows.push_back(
            {text(std::string(info.name)), formula::count(limits[info.limit]),
             text(std::string(info.what) +
                  (info.partOf
                       ? ", a part of '" +
                             std::string(limitTable()[static_cast<std::size_t>(*info.partOf)].name) + "'"
                       : "")),
             text(info.ceiling > info.standard ? "yes" : "no")});
    return {std::move(table)};
}

} // namespace insideout
