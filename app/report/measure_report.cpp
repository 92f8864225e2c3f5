#include "app/report/measure_report.h"

#include "app/report/answer_report.h"
#include "app/report/chamber_report.h"
#include "app/report/plain_text.h"
#include "app/report/section_report.h"
#include "app/report/stated_formulas.h"
#include "counting/inversion/values.h"
#include "counting/measures/probability.h"

namespace insideout {
namespace {

Report volumeEquations(const Volume& volume) {
    using namespace formula;
    return {Equation{"volume", "", text("volume"), number(volume.value)},
            Equation{"normalizedVolume", "", text("normalized volume"), number(volume.normalized())}};
}

Report hStarReport(const Invariants& invariants) {
    using namespace formula;
    if (const std::vector<Warning> missing = warningsOf(invariants); !missing.empty())
        return {Note{"Here " + missing.front().text() + ".", true}};
    const Formula factor = parentheses(combination(
        {{1, {}}, {-1, toThe(letters("x"), static_cast<std::size_t>(invariants.denominator.word()))}}));
    return {Equation{"", "", raised(letters("h"), text("*")), parentheses(list(invariants.hStar, number))},
            Equation{"",
                     "These are the coefficients of the numerator when its Ehrhart series is written over",
                     {},
                     toThe(factor, static_cast<std::size_t>(invariants.volume.dimension) + 1)}};
}

Formula probabilitySymbol(Formula at) {
    return formula::applied(formula::text("Pr"), std::move(at));
}

} // namespace

Report volumeReport(const Problem& problem, const Volume& volume, const std::string& at) {
    using namespace formula;
    if (volume.dimension < 0)
        return {Note{"The constraints have no solution."}};
    const Formula scale = problem.hasParameter ? toThe(parameter(problem.parameter()),
                                                       static_cast<std::size_t>(volume.dimension))
                                               : Formula();
    Report report{Note{"Dimension " + std::to_string(volume.dimension) +
                       (!at.empty()     ? "; these are the volumes " + at + "."
                        : scale.empty() ? "."
                                        : "; these are the coefficients of " + plainText(scale) + ".")}};
    append(report, volumeEquations(volume));
    return report;
}

std::vector<Warning> warningsOf(const Invariants& invariants) {
    if (invariants.shortfall.empty())
        return {};
    return {{"there is no h*-vector, which is " + invariants.shortfall, {}}};
}

Report polytopeReport(const Solution& solution, const Invariants& invariants) {
    using namespace formula;
    if (invariants.volume.dimension < 0)
        return {solution.hasSeveralParameters() ? noSolutionNote(solution)
                                                : Note{"The constraints have no solution."}};
    Report report{Heading{polytopeHeading(solution)},
                  Equation{"dimension", "", text("dimension"), number(invariants.volume.dimension)},
                  Equation{"", "Faces, from vertices to facets", letters("f"),
                           parentheses(list(invariants.faces, number))}};
    append(report, volumeEquations(invariants.volume));
    append(report, hStarReport(invariants));
    if (invariants.denominator > 1)
        report.emplace_back(Note{"The polytope is rational, and " + invariants.denominator.text() +
                                 " is the least common denominator of its vertices."});
    return report;
}

Probability probabilityOf(const Problem& event, std::optional<std::size_t> last,
                          const std::optional<ParameterValues>& at, const Work& work) {
    Probability found{.at = at};
    if (at || !event.hasParameter)
        for (const std::optional<Rational>& value :
             probabilitiesAt(event, {at.value_or(ParameterValues(Integer(1)))}, work))
            found.value = value;
    if (event.parameters.size() > 1)
        return found;
    if (last && event.hasParameter) {
        const Vector every = upTo(*last);
        found.terms = probabilitiesAt(event, {every.begin(), every.end()}, work);
    }
    try {
        found.limit = probabilityLimit(event, work);
    } catch (const PastLimit& cause) {
        found.shortfall = cause.what();
    }
    return found;
}

Report probabilityReport(const Problem& event, const Probability& probability) {
    using namespace formula;
    const Formula n = parameter(event.parameter());
    const std::string growth = event.hasParameter
                                   ? "as " + event.parameter() + " grows"
                                   : "as every constant is multiplied by a growing " + event.parameter();
    Report report;
    if (probability.value)
        report.emplace_back(
            Equation{"probability", "The probability",
                     probability.at ? probabilitySymbol(list(probability.at->values, number)) : text("Pr"),
                     number(*probability.value)});
    else if (probability.at && event.parameters.size() > 1)
        report.emplace_back(
            Note{"There is no probability: no point is given there, or they are past a limit."});
    if (event.parameters.size() > 1)
        return report;
    if (probability.limit)
        report.emplace_back(Equation{"probabilityLimit", "The probability " + growth,
                                     row({text("lim "), probabilitySymbol(n)}), number(*probability.limit)});
    else if (probability.shortfall.empty())
        report.emplace_back(Note{"The probability has no limit " + growth + "."});
    else
        report.emplace_back(Note{"The probability's limit is " + probability.shortfall + ".", true});
    std::vector<Formula> terms;
    for (const std::optional<Rational>& term : probability.terms)
        terms.push_back(term ? number(*term) : text("none"));
    terms.push_back(text("…"));
    if (terms.size() > 1)
        report.emplace_back(
            Equation{"", "Probabilities from " + event.parameter() + " = 0", {}, list(std::move(terms))});
    return report;
}

Report sampleSpaceReport(const Problem& event, const Work& work) {
    using namespace formula;
    if (!event.hasParameter)
        return {};
    const Formula n = list(parameters(event.parameters));
    const std::vector<std::string> taken =
        event.parameters.size() > 1 ? event.parameters : std::vector<std::string>();
    const Formula size = applied(letterBeside(taken, 'S'), n);
    Report report{Equation{"", "The probability is the count over the size of the sample space",
                           probabilitySymbol(n), fraction(applied(letterBeside(taken), n), size)}};
    if (event.parameters.size() > 1) {
        append(report, chamberReport(chambersOf(*event.sampleSpace, plainCount(), work), event.parameters,
                                     work, {letterBeside(taken, 'S'), "sampleSpace", &event}));
        return report;
    }
    const Series series = plainSeries(*event.sampleSpace, work);
    if (const std::optional<ClosedForm> form = closedFormOf(series, work); form && form->parts.empty())
        report.emplace_back(coefficientEquation("sampleSpace", letters("S"), n, formulaOf(*form, n), series));
    else
        report.emplace_back(seriesEquation("gfSampleSpace", "Its generating function", letters("S"), series));
    return report;
}

} // namespace insideout
