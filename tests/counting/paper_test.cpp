#include "app/files/problem_file.h"
#include "counting/inversion/period_split.h"
#include "counting/series/conjecture.h"
#include "tests/support/support.h"

namespace insideout::test {

class PaperTest : public QObject {
    Q_OBJECT

    /// Reads "t^3/6 - 8*t^2/3 + 38*t/3 - 16".
    static Constituent constituentFrom(const QString& text) {
        Constituent polynomial;
        for (const QString& term : QString(text).replace(" - ", " + -").split(" + ")) {
            const auto match = QRegularExpression(R"(^(-?)(\d*)\*?(t?)\^?(\d*)/?(\d*)$)").match(term);
            const auto numberOr = [&](int group, int otherwise) {
                return match.captured(group).isEmpty() ? otherwise : match.captured(group).toInt();
            };
            const auto k = static_cast<std::size_t>(match.captured(3).isEmpty() ? 0 : numberOr(4, 1));
            polynomial.resize(std::max(polynomial.size(), k + 1));
            polynomial[k] = Rational(numberOr(2, 1) * (match.captured(1).isEmpty() ? 1 : -1), numberOr(5, 1));
        }
        return polynomial;
    }

    /// The i-th expected value is N(stride·(first + i) + shift).
    static void compareTerms(const Series& series, const QJsonArray& expected, int first, int stride = 1,
                             int shift = 0) {
        QVERIFY(expected.size() > 20);
        const Vector terms =
            series.terms(static_cast<std::size_t>(stride * (first + expected.size()) + shift));
        for (qsizetype i = 0; i < expected.size(); ++i)
            QCOMPARE(Rational(terms[static_cast<std::size_t>(stride * (first + i) + shift)]),
                     rationalOf(expected[i]));
    }

private Q_SLOTS:
    void theMarginalsByBoundAndSumAreThePapersCounts() {
        constexpr int last = 40;
        for (const std::string kind : {"magic", "semimagic"}) {
            const Problem both = parseProblem(builtinText(kind + "-by-bound-and-sum"), {});
            for (const char* name : {"all", "classes"}) {
                const Piecewise count = countOf(both, both.count(name), {}).chambers;
                const Vector byBound = seriesOf(*builtin(kind + "-cubic"), name).terms(last + 1);
                const Vector bySum = seriesOf(*builtin(kind + "-affine"), name).terms(last + 1);
                for (int t = 0; t <= last; ++t) {
                    Rational overSums;
                    for (int other = 0; other <= 3 * t; ++other)
                        overSums += valueAt(count, Vector{t, other});
                    QCOMPARE(overSums, Rational(byBound[static_cast<std::size_t>(t)]));
                    // No entry reaches the sum, so this bound leaves none out.
                    QCOMPARE(valueAt(count, Vector{t, t}), Rational(bySum[static_cast<std::size_t>(t)]));
                }
            }
        }
    }

    void allTwentyFourSequencesMatch() {
        const QJsonObject reference = referenceData("squares.json");
        for (const QString& name : sixProblems) {
            const auto solution = builtin(name.toStdString());
            for (const char* count : {"all", "classes", "reduced", "reduced-classes"}) {
                const QJsonValue expected = reference[name][count];
                const Series series = seriesOf(*solution, count);
                QCOMPARE(series, seriesFrom(expected["series"]));
                QCOMPARE(std::ssize(series.denominator()),
                         expected["series"]["denominator"].toArray().size());
                QCOMPARE(series.period(), Integer(expected["period"].toInt()));
                QCOMPARE(series.degree(), expected["degree"].toInt());
                QVERIFY2(Quasipolynomial(series, {}).constituent(0) ==
                             constituentFrom(expected["principal_constituent"].toString()),
                         qPrintable(name + count));
                compareTerms(series, expected["terms_from_1"].toArray(), 1);
            }
        }
    }

    void eachCountMatchesTheOeisEntryItNames() {
        const QJsonObject oeis = referenceData("oeis.json");
        QSet<QString> seen;
        for (const QString& name : sixProblems + QStringList{"golomb-3", "queens-2", "queens-3", "bishops-2",
                                                             "colourings-4-cycle", "magic-4x4-weak"}) {
            const auto solution = builtin(name.toStdString());
            for (const CountDefinition& count : solution->problem.counts) {
                const QString entry = QString::fromStdString(count.oeis);
                if (entry.isEmpty())
                    continue;
                seen.insert(entry.left(7));
                const QJsonValue expected = oeis[entry.left(7)];
                compareTerms(seriesOf(*solution, count.name), expected["terms"].toArray(),
                             expected["offset"].toInt(),
                             entry.endsWith("t/3")   ? 3
                             : entry.endsWith("t/2") ? 2
                                                     : 1,
                             entry.endsWith("t − 1") ? 1 : 0);
            }
        }
        QCOMPARE(seen.size(), 22 + 6);
    }

    void golombRulersMatchTheirColumnsOfTheTriangle() {
        const QJsonArray rows = referenceData("oeis.json").value("A325677")["rows"].toArray();
        QCOMPARE(rows.size(), 20);
        for (int gaps = 3; gaps <= 6; ++gaps) {
            const Vector terms = seriesOf(*builtin("golomb-" + std::to_string(gaps))).terms(26);
            for (qsizetype length = 1; length <= rows.size(); ++length)
                QCOMPARE(terms[static_cast<std::size_t>(length)],
                         Integer(rows[length - 1][gaps - 1].toInt(0)));
            // The shortest rulers with seven marks have length 25: five, and their mirror images.
            QVERIFY(gaps < 6 || (terms[24] == 0 && terms[25] == 10));
        }
    }

    void fourQueensMatchAPlacementByBacktracking() {
        const Vector terms = seriesOf(*builtin("queens-4"), "unlabelled").terms(9);
        for (int side = 1; side <= 7; ++side) {
            std::vector<std::pair<int, int>> queens;
            const std::function<int(int)> place = [&](int from) {
                int ways = queens.size() == 4 ? 1 : 0;
                for (int cell = from; queens.size() < 4 && cell < side * side; ++cell) {
                    const int x = cell / side;
                    const int y = cell % side;
                    if (std::ranges::any_of(queens, [&](auto q) {
                            return q.first == x || q.second == y ||
                                   std::abs(q.first - x) == std::abs(q.second - y);
                        }))
                        continue;
                    queens.emplace_back(x, y);
                    ways += place(cell + 1);
                    queens.pop_back();
                }
                return ways;
            };
            QCOMPARE(terms[static_cast<std::size_t>(side) + 1], Integer(place(0)));
        }
    }

    void theSixTablesOfConstantTermsMatch() {
        const QJsonObject tables = referenceData("constant_terms.json");
        QCOMPARE(tables.size(), 6);
        for (const QJsonValue table : tables) {
            const auto solution = builtin(table["problem"].toString().toStdString());
            const CountingFunction count = countOf(
                solution->problem, solution->problem.count(table["count"].toString().toStdString()), {});
            const Quasipolynomial shown(table["truncated"].toBool()
                                            ? splitByPeriod(solution->problem, count, {}).value().rest
                                            : count.series,
                                        {});
            const QJsonArray values = table["values"].toArray();
            QCOMPARE(shown.period(0), Integer(values.size()));
            for (qsizetype t = 0; t < values.size(); ++t)
                QCOMPARE(shown.coefficient(0, t) * table["sign"].toInt(), rationalOf(values[t]));
        }
    }

    void theSplitIsolatesThePapersCorrectionTerm() {
        const auto solution = builtin("semimagic-affine");
        const CountingFunction count = countOf(solution->problem, solution->problem.count("all"), {});
        const Split split = splitByPeriod(solution->problem, count, {}).value();
        QCOMPARE(split.weight, Integer(-72));
        const Vector terms = split.part.terms(200);
        for (std::size_t t = 1; t < terms.size(); ++t)
            QCOMPARE(terms[t], Integer((t - 1) / 21) +
                                   std::ranges::count(std::array{10U, 13U, 16U, 17U, 19U, 20U}, t % 21));
    }

    void nineCellsGiveTheSameSeriesAsTheReducedForm() {
        const QJsonObject reference = referenceData("squares.json");
        for (const QString& name : sixProblems) {
            const auto unreduced = builtin(name.toStdString() + "-unreduced");
            for (const CountDefinition& count : unreduced->problem.counts)
                if (!count.weak)
                    QCOMPARE(seriesOf(*unreduced, count.name),
                             seriesFrom(reference[name][count.name.c_str()]["series"]));
            const QString twin = QString(name).replace("magilatin", "semimagic") + "-unreduced";
            compareTerms(seriesOf(*unreduced, "weak"), reference[twin]["weak"]["terms_from_1"].toArray(), 1);
        }
        const auto semimagic = builtin("semimagic-cubic-unreduced");
        QCOMPARE(semimagic->whole->poset.size(), 307U);
        QCOMPARE(semimagic->whole->poset.regionCount(), Integer(1296));
    }

    void theConjectureHoldsWithThePapersPeriods() {
        const auto solution = builtin("semimagic-cubic-unreduced");
        const Conjecture found = testConjecture({seriesOf(*solution), {}}, {seriesOf(*solution, "weak"), {}});
        const std::array periods{60, 6, 2, 1, 1, 1};
        QCOMPARE(found.periods.size(), periods.size());
        for (std::size_t k = 0; k < periods.size(); ++k)
            QVERIFY(found.periods[k].strong == periods[k] && found.periods[k].weak == 1);
        QVERIFY(!found.divisibilityFails && !found.variationFails && !found.ratioFails);
    }

    void eachPartOfTheConjectureCanFail() {
        const Quasipolynomial one({{1}, {1}}, {});
        const Quasipolynomial evens({{1}, {2}}, {});
        QCOMPARE(testConjecture(one, evens).divisibilityFails, 0U);
        QCOMPARE(testConjecture(Quasipolynomial({{0, 1}, {2}}, {}), evens).variationFails, 0U);
        // t at even t and 0 at odd: the leading coefficient has period 2, the constant period 1.
        QCOMPARE(testConjecture(Quasipolynomial({{0, 0, 2}, {2, 2}}, {}), one).ratioFails, 1U);
    }
};

const Registered<PaperTest> paperTest("paper");

} // namespace insideout::test

#include "paper_test.moc"
