#include "app/report/answer_report.h"

#include "app/language/text.h"
#include "app/report/range_report.h"
#include "app/report/weight_report.h"

namespace insideout {
namespace {

constexpr std::size_t valuesOnALine = 12;
constexpr std::size_t mostEarlyValues = 70;
constexpr std::size_t longestRecurrence = 30;

Formula symbolOf(const ClosedForm& form, const ClosedForm::Part& part) {
    const std::string power = form.parts.front().power > 0 ? std::to_string(part.power) + "," : "";
    return formula::subscript(formula::letters("p"),
                              {Formula::Kind::Number, power + std::to_string(part.values.size()), {}});
}

Formula roundedFormula(Constituent polynomial, const Formula& n) {
    Integer common = 1;
    for (const Rational& coefficient : polynomial)
        common = lcm(common, coefficient.denominator());
    for (Rational& coefficient : polynomial)
        coefficient *= common;
    return formula::floorOf(formula::fraction(formula::factored(polynomial, n), formula::number(common)));
}

/// The polynomial `times` by `term`, as a coefficient and a product for `combination`.
std::pair<Rational, Formula> multiple(Constituent times, Formula term, const Formula& n) {
    const int sign = times.back().sign();
    if (times.size() == 1)
        return {times[0], std::move(term)};
    for (Rational& coefficient : times)
        coefficient *= sign;
    return {sign, formula::product({formula::asFactor(formula::factored(times, n)), std::move(term)})};
}

Report recurrenceReport(const CountingFunction& count, const Work& work) {
    using namespace formula;
    const Series& series = count.series;
    const std::size_t order = recurrenceOrder(series);
    const std::string from = count.parameter + " ≥ " + std::to_string(series.regularFrom() + order);
    if (order == 0)
        return {};
    if (order > longestRecurrence)
        return {Note{"The shortest recurrence has order " + std::to_string(order) + " and holds for " + from +
                         "; CSV and the algebra systems get it in full.",
                     false, [series](Report& full) {
                         full.emplace_back(Equation{"recurrence", "", text("recurrence"),
                                                    list(recurrenceOf(series, {}), number)});
                     }}};
    const Formula n = parameter(count.parameter);
    std::vector<std::pair<Rational, Formula>> terms;
    for (const Integer& coefficient : recurrenceOf(series, work))
        terms.emplace_back(coefficient,
                           applied(letters("N"), combination({{1, n}, {-Integer(terms.size() + 1), {}}})));
    return {Equation{"", "Recurrence, for " + from, applied(letters("N"), n), combination(std::move(terms))}};
}

} // namespace

Formula formulaOf(const ClosedForm& form, const Formula& n) {
    using namespace formula;
    if (form.rounded)
        return roundedFormula(form.polynomial, n);
    std::vector<std::pair<Rational, Formula>> terms;
    for (const ClosedForm::Floor& floor : form.floors)
        terms.push_back(multiple(
            floor.times,
            floorOf(fraction(combination({{1, n}, {Integer(floor.shift), {}}}), count(floor.period))), n));
    for (const ClosedForm::Part& part : form.parts)
        terms.emplace_back(1, product({applied(symbolOf(form, part), n), toThe(n, part.power)}));
    Formula steady = factored(form.polynomial, n);
    if (terms.empty())
        return steady;
    if (form.polynomial.empty())
        return combination(std::move(terms));
    // Its row runs on into the other terms, so that lines break in one place.
    terms.insert(terms.begin(), {1, {}});
    Formula sum = combination(std::move(terms));
    sum.parts.erase(sum.parts.begin());
    if (steady.kind != Formula::Kind::Row)
        steady = row({std::move(steady)});
    std::ranges::move(sum.parts, std::back_inserter(steady.parts));
    return steady;
}

Equation coefficientEquation(std::string key, Formula function, const Formula& n, Formula right,
                             const Series& series) {
    const std::size_t from = series.regularFrom();
    return {.key = std::move(key),
            .caption = from == 0 ? "" : "For " + n.text + " ≥ " + std::to_string(from),
            .left = formula::applied(std::move(function), n),
            .right = std::move(right),
            .isFunction = true,
            .follows = series};
}

Report closedFormReport(const ClosedForm& form, const Series& series, const Formula& n) {
    using namespace formula;
    Equation whole = coefficientEquation("formula", letters("N"), n, formulaOf(form, n), series);
    if (whole.caption.empty())
        whole.caption = "For every " + n.text + " ≥ 0";
    Report report{std::move(whole)};
    for (const ClosedForm::Part& part : form.parts) {
        const Formula symbol = symbolOf(form, part);
        report.emplace_back(Equation{"p" + replaced(symbol.parts[1].text, ",", "n"), "", applied(symbol, n),
                                     cycle(part.values, n), true});
    }
    return report;
}

Equation firstValues(const std::vector<Rational>& values, const std::string& parameter) {
    const auto lead = std::ranges::find_if_not(values, &Rational::isZero);
    const auto zeros = static_cast<std::size_t>(lead == values.end() ? 0 : lead - values.begin());
    const std::size_t first = zeros > 3 ? zeros : 0;
    std::vector<Formula> numbers;
    std::ranges::transform(std::span(values).subspan(first), std::back_inserter(numbers), formula::number);
    numbers.push_back(formula::text("…"));
    return {"",
            "Values from " + parameter + " = " + std::to_string(first) +
                (first > 0 ? " (0 before that)" : ""),
            {},
            formula::list(std::move(numbers))};
}

Report answerReport(const CountingFunction& count, bool isOneNumber, const Work& work,
                    const Statement* statement) {
    using namespace formula;
    const Series& series = count.series;
    Report report;
    if (isOneNumber)
        report = {numberEquation(series.values(2).back()),
                  Heading{(count.definition.pointWeight
                               ? "Its series, with every constant of the constraints multiplied by "
                               : "Its Ehrhart series, with every constant multiplied by ") +
                          count.parameter}};
    const std::optional<ClosedForm> form = closedFormOf(series, work);
    const std::optional<Equation> ranges = rangesEquation(count, form, statement, work);
    if (ranges)
        report.emplace_back(*ranges);
    else if (form)
        append(report, closedFormReport(*form, series, parameter(count.parameter)));
    else
        report.emplace_back(Note{"No formula is short. For " + count.parameter + " ≥ " +
                                 std::to_string(series.regularFrom()) + " the " + nounOf(count.definition) +
                                 " is a quasipolynomial, whose constituents are listed apart."});
    const std::size_t zeros = series.isZero() ? 0 : orderOf(series.numerator());
    const std::size_t shown =
        std::clamp(ranges ? 0 : series.regularFrom() + 1, zeros + valuesOnALine, zeros + mostEarlyValues);
    report.emplace_back(firstValues(series.values(shown), count.parameter));
    report.emplace_back(seriesEquation("gf", "Generating function", letters("N"), series));
    append(report, recurrenceReport(count, work));
    return report;
}

Equation numberEquation(const Rational& points) {
    return {"points", "", formula::letters("N"), formula::number(points)};
}

} // namespace insideout
