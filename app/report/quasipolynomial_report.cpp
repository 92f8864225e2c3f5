#include "app/report/quasipolynomial_report.h"

#include "app/report/section_report.h"
#include "counting/period_split.h"

namespace insideout {
namespace {

constexpr std::size_t longestCases = 24;
constexpr std::size_t longestTable = 1000;
constexpr std::size_t mostWaveValues = 3000;
constexpr int longestUnsplitPeriod = 120;

/// A periodic function: as cases with equal residues grouped if short, else as a table.
Block periodic(const std::string& key, const Formula& symbol, const std::vector<Rational>& values) {
    using namespace formula;
    const Formula function = applied(symbol, "t");
    const std::string period = std::to_string(values.size());
    if (values.size() > longestCases) {
        Table table{key, "Period " + period, {letters("t"), function}, {}, Table::Role::Periodic};
        for (const Rational& value : values)
            table.rows.push_back({count(table.rows.size()), number(value)});
        return table;
    }
    Formula cases{Formula::Kind::Cases, period, {}};
    const bool zeroOtherwise = std::ranges::count(values, Rational()) > 3;
    for (std::size_t r = 0; r < values.size(); ++r) {
        if (std::ranges::find(values, values[r]) != values.begin() + static_cast<std::ptrdiff_t>(r) ||
            (zeroOtherwise && values[r].isZero()))
            continue;
        Formula residues;
        for (std::size_t other = r; other < values.size(); ++other)
            if (values[other] == values[r])
                residues.parts.push_back(count(other));
        cases.parts.insert(cases.parts.end(), {number(values[r]), std::move(residues)});
    }
    if (zeroOtherwise)
        cases.parts.insert(cases.parts.end(), {number(0), Formula()});
    return Equation{key, "", function, std::move(cases), true};
}

/// The coefficient of t^k of each wave that has one, by the wave's period.
using WaveValues = std::map<std::size_t, std::vector<Rational>>;

Report sumOfWaves(const Rational& mean, const WaveValues& waves, const std::string& period, std::size_t k,
                  const std::string& letter) {
    using namespace formula;
    const Formula symbol = subscript(letters(letter), count(k));
    Report report(1);
    std::vector<std::pair<Rational, Formula>> terms{{mean, {}}};
    for (const auto& [n, values] : waves) {
        const Formula part = subscript(
            letters(letter), {Formula::Kind::Number, std::to_string(k) + "," + std::to_string(n), {}});
        terms.emplace_back(1, applied(part, "t"));
        report.push_back(periodic(letter + std::to_string(k) + "n" + std::to_string(n), part, values));
    }
    report[0] = Equation{letter + std::to_string(k), "Period " + period + ", as a sum of parts by period",
                         applied(symbol, "t"), combination(std::move(terms)), true};
    return report;
}

/// A coefficient whose period is too long to list is the sum of its waves, each shorter.
Report asWaves(const Quasipolynomial& quasipolynomial, std::size_t k, const std::string& letter) {
    WaveValues waves;
    std::size_t size = 0;
    for (const auto& [n, wave] : quasipolynomial.waves())
        if (n > 1 && k < wave.coefficients.size() && !wave.coefficients[k].empty())
            size += waves.emplace(n, wave.coefficients[k]).first->first;
    const std::string period = quasipolynomial.period(k).text();
    if (size <= mostWaveValues)
        return sumOfWaves(quasipolynomial.mean(k), waves, period, k, letter);
    return {Note{"The coefficient " + letter + std::to_string(k) + " has period " + period +
                     ", too long to read; CSV and the algebra systems get it in full.",
                 false, [=, mean = quasipolynomial.mean(k)](Report& full) {
                     append(full, sumOfWaves(mean, waves, period, k, letter));
                 }}};
}

Report compactForm(const Quasipolynomial& quasipolynomial, const std::string& key, const Formula& function,
                   const std::string& letter) {
    using namespace formula;
    Report report(1);
    std::vector<std::pair<Rational, Formula>> terms;
    for (std::size_t k = static_cast<std::size_t>(quasipolynomial.degree()) + 1; k-- > 0;) {
        const Formula power = k == 0 ? Formula() : k == 1 ? letters("t") : raised(letters("t"), count(k));
        const Integer period = quasipolynomial.period(k);
        if (period == 1) {
            terms.emplace_back(quasipolynomial.mean(k), power);
            continue;
        }
        const Formula symbol = subscript(letters(letter), count(k));
        terms.emplace_back(1, product({applied(symbol, "t"), power}));
        if (period > Integer(longestTable)) {
            append(report, asWaves(quasipolynomial, k, letter));
            continue;
        }
        std::vector<Rational> values;
        for (Integer r; r < period; r += 1)
            values.push_back(quasipolynomial.coefficient(k, r));
        report.push_back(periodic(letter + std::to_string(k), symbol, values));
    }
    report[0] = Equation{key, "", applied(function, "t"), combination(std::move(terms)), true};
    return report;
}

Report constituentReport(const Quasipolynomial& quasipolynomial, const Integer& residue,
                         const std::string& key, const std::string& caption) {
    using namespace formula;
    const Constituent polynomial = quasipolynomial.constituent(residue);
    const Formula left = applied(subscript(letters("N"), number(residue)), "t");
    Report report{Equation{key, caption, left, constituent(polynomial), true}};
    if (Formula product = factored(polynomial); !product.empty())
        report.emplace_back(Equation{key + "Factored", "", left, std::move(product), true});
    return report;
}

Report splitReport(const Split& split, const Work& work) {
    using namespace formula;
    const std::string prime = std::to_string(split.prime);
    const Formula rest = subscript(letters("T"), count(split.prime));
    const Formula part = subscript(letters("S"), count(split.prime));
    Report report{
        Heading{"Split by period"},
        Equation{"quasi",
                 "S comes from the flats' simplices with " + prime + " in their denominator, T from the rest",
                 applied(letters("N"), "t"),
                 combination({{1, applied(rest, "t")}, {split.weight, applied(part, "t")}}), true},
        Heading{"The truncated part, of period " + split.rest.period().text()}};
    append(report, compactForm(Quasipolynomial(split.rest, work), "T" + prime, rest, "a"));
    report.emplace_back(seriesEquation("gfTruncated", "Its series", rest, split.rest));
    report.emplace_back(
        Heading{"The part of the prime " + prime + ", of period " + split.part.period().text()});
    append(report, compactForm(Quasipolynomial(split.part, work), "S" + prime, part, "s"));
    report.emplace_back(seriesEquation("gfPart", "Its series", part, split.part));
    return report;
}

Report reportInT(const Solution& solution, const Count& count, const QuasipolynomialRequest& request,
                 const Work& work) {
    const Series& series = count.series;
    const Quasipolynomial quasipolynomial(series, work);
    const Integer period = series.period();
    Report report{Heading{count.definition.title.empty() ? count.definition.name : count.definition.title},
                  Note{series.degree() < 0 ? "The quasipolynomial is 0."
                                           : "Degree " + std::to_string(series.degree()) + ", least period " +
                                                 period.text() + "."}};
    if (period == 1)
        std::get<Note>(report.back()).addInFull = [quasipolynomial](Report& full) {
            append(full, compactForm(quasipolynomial, "quasi", formula::letters("N"), "c"));
        };
    if (series.regularFrom() > 1)
        report.emplace_back(Note{"The count follows it from " + count.parameter + " = " +
                                     std::to_string(series.regularFrom()) + " on.",
                                 true});
    append(report,
           constituentReport(quasipolynomial, 0, "principal", period == 1 ? "" : "Principal constituent"));
    if (period == 1)
        return report;
    if (const Integer residue = request.residue.value_or(0) % period; !residue.isZero())
        append(report, constituentReport(quasipolynomial, residue, "constituent",
                                         "Constituent for " + count.parameter + " ≡ " + residue.text() +
                                             " (mod " + period.text() + ")"));

    if (request.split.value_or(splitsByDefault(series))) {
        std::string whyNot = "This count does not split into parts of different periods.";
        try {
            if (const std::optional<Split> split = splitByPeriod(solution, count, work)) {
                append(report, splitReport(*split, work));
                return report;
            }
        } catch (const PastLimit& cause) {
            whyNot = std::string("No split, which needs every flat: ") + cause.what() + ".";
        }
        if (request.split)
            report.emplace_back(Note{whyNot});
    }
    report.emplace_back(Heading{"All constituents"});
    append(report, compactForm(quasipolynomial, "quasi", formula::letters("N"), "c"));
    return report;
}

} // namespace

bool splitsByDefault(const Series& series) {
    return series.period() > longestUnsplitPeriod;
}

Report quasipolynomialReport(const Solution& solution, const Count& count,
                             const QuasipolynomialRequest& request, const Work& work) {
    return inParameter(reportInT(solution, count, request, work), count.parameter);
}

} // namespace insideout
