#include "app/report/weight_report.h"

#include "app/language/text.h"
#include "counting/inversion/count.h"
#include "counting/statement/point_weight.h"

namespace insideout {

std::string weightWords(const PointWeight& weight) {
    constexpr std::size_t longest = 48;
    constexpr std::array raisedDigits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    std::string words;
    bool isRaised = false;
    for (const char c : replaced(weight.text, "**", "^")) {
        isRaised = std::isdigit(static_cast<unsigned char>(c)) != 0 && (isRaised || words.ends_with('^'));
        if (isRaised && words.ends_with('^'))
            words.pop_back();
        words += isRaised ? raisedDigits.at(static_cast<std::size_t>(c - '0')) : std::string(1, c);
    }
    for (const auto& [typed, read] : {std::pair{"*", "·"}, {"-", "−"}, {"<=", "≤"}, {">=", "≥"}, {"!=", "≠"}})
        words = replaced(words, typed, read);
    return weight.text.size() > longest || words.find_first_of("^\\\n") != std::string::npos ? "the weight"
                                                                                             : words;
}

std::string sumCaption(const PointWeight* weight, const std::string& points, const std::string& otherwise) {
    return weight ? "The sum of " + weightWords(*weight) + " over " + points : otherwise;
}

std::string nounOf(const CountDefinition& count) {
    return count.pointWeight ? "sum" : "count";
}

Mean meanOf(const Problem& problem, const CountDefinition& count, const std::optional<ParameterValues>& at,
            const std::optional<Rational>& sum, const Work& work) try {
    if (!count.pointWeight || !sum)
        return {};
    return {meanAt(problem, count, at.value_or(ParameterValues(Integer(1))), *sum, work), at};
} catch (const PastLimit&) {
    return {};
}

Mean meanOf(const Problem& problem, const CountingFunction& count, const std::optional<Integer>& at,
            const Work& work) try {
    if (!count.definition.pointWeight || count.section)
        return {};
    const Series points = countOf(problem, withoutPointWeight(count.definition), work).series;
    Mean mean{.at = at};
    if (at || problem.isOneNumber(count.definition))
        if (const Integer number = valueAt(points, at.value_or(1), work); !number.isZero())
            mean.value = coefficientAt(count.series, at.value_or(1), work) / number;
    if (!problem.isOneNumber(count.definition) &&
        lcm(points.period(), count.series.period()) <= Integer(work.limits[Limit::Terms]))
        mean.leading = leadingTermOfRatio(count.series, points, work);
    return mean;
} catch (const PastLimit&) {
    return {};
}

Report meanReport(const Problem& problem, const Mean& mean) {
    using namespace formula;
    const std::string subject =
        problem.sampleSpace ? "The expected weight, under all the conditions" : "The mean weight of a point";
    Report report;
    if (mean.value)
        report.emplace_back(Equation{
            "mean", subject, mean.at ? applied(text("mean"), list(mean.at->values, number)) : text("mean"),
            number(*mean.value)});
    if (!mean.leading)
        return report;
    const Formula n = parameter(problem.parameter());
    Formula ratio = applied(text("mean"), n);
    if (mean.leading->degree > 0)
        ratio = fraction(std::move(ratio), toThe(n, mean.leading->degree));
    report.emplace_back(Equation{mean.leading->degree == 0 ? "meanLimit" : "meanGrowth",
                                 subject + ", as " + problem.parameter() + " grows",
                                 row({text("lim "), std::move(ratio)}), number(mean.leading->coefficient)});
    return report;
}

} // namespace insideout
