#include "app/checks/checks.h"
#include "app/files/problem_file.h"
#include "app/report/checks_report.h"
#include "app/report/plain_text.h"
#include "counting/enumeration/enumeration.h"
#include "tests/support/statements.h"
#include "tests/support/support.h"

namespace insideout::test {

class ChecksTest : public QObject {
    Q_OBJECT

    static Work briefly() {
        Work work;
        work.limits.set(Limit::Enumeration, 200'000);
        return work;
    }

    /// The names of the checks that fail once `error` is added to the numerator of a problem's series.
    static QString caughtBy(const Polynomial& error, const Denominator& more = {},
                            const std::shared_ptr<const Solution>& solution = builtin("semimagic-cubic")) {
        CountingFunction count = countOf(solution->problem, solution->problem.count("all"), {});
        Polynomial numerator = count.series.numerator();
        addMultiple(numerator, 1, error);
        Denominator denominator = count.series.denominator();
        denominator.insert(denominator.end(), more.begin(), more.end());
        count.series = Series(numerator, denominator);
        QStringList names;
        for (const Check& check : checkCount(solution->problem, count, briefly()))
            if (check.verdict == Verdict::Differs)
                names.push_back(QString::fromStdString(check.name));
        return names.join("; ");
    }

private Q_SLOTS:
    void everyCountOfThePaperPassesEveryCheck() {
        for (const QString& name : sixProblems) {
            const auto solution = builtin(name.toStdString());
            std::vector<Check> checks = checkGeometry(*solution, briefly());
            for (const CountDefinition& count : solution->problem.counts)
                std::ranges::move(
                    checkCount(solution->problem, countOf(solution->problem, count, {}), briefly()),
                    std::back_inserter(checks));
            QCOMPARE(checks.size(), 27U);
            for (const Check& check : checks)
                QVERIFY2(check.verdict == Verdict::Agrees,
                         (name.toStdString() + ": " + check.name + ": " + check.detail).c_str());
        }
    }

    void aCorruptedSeriesFailsTheChecksThatCanSeeIt() {
        QCOMPARE(caughtBy({}), "");
        // x^12·(1 − x)^6 leaves the leading coefficient and the constant term as they are.
        Polynomial subtle(12);
        subtle.insert(subtle.end(), {1, -6, 15, -20, 15, -6, 1});
        QCOMPARE(caughtBy(subtle), "direct enumeration");
        Polynomial last(20);
        last.back() = 1;
        QCOMPARE(caughtBy(last),
                 "leading coefficient and volume; constant term and regions; direct enumeration");
        VERIFY_CONTAINS(caughtBy({}, {1}), "degree and dimension");
        VERIFY_CONTAINS(caughtBy({}, {7}), "period and denominator");
    }

    void aCheckSaysWhenItLeavesOutTheWeight() {
        // Three queens are counted by n^6/3! − …, and the check is of the labelled ones.
        const auto solution = builtin("queens");
        const CountingFunction count = countOf(solution->problem, solution->problem.count("all"), {});
        QCOMPARE(checkCount(solution->problem, count, briefly()).at(1).detail,
                 "of 6 times the formula: leading coefficient 1; volume 1");
    }

    void aCountOfOrbitsHasThePeriodOfItsFixedSets() {
        const auto solution =
            solved(contentsOf(sourcePath("tests/data/misread/verify-orbits.iop")).toStdString());
        QVERIFY(verify(*solution, solution->problem.counts, briefly()).agrees);
    }

    void aCorruptedSeriesOfANonDilationFailsTheChecksThatCanSeeIt() {
        // Two kings on a row; a slab, with no volume of its own; and a rounded value.
        for (const std::string constraints :
             {"'1 <= x, y <= n', 'abs(x - y) > 1'", "'0 <= x <= n', '0 <= y <= 4', 'x != y'",
              "'0 <= x <= n', '0 <= y <= floor(x/3)', 'y != 2'"}) {
            const auto solution = solved(problem("'x', 'y'", constraints));
            QVERIFY(!solution->problem.dilation);
            QCOMPARE(caughtBy({}, {}, solution), "");
            QCOMPARE(caughtBy({1}, {}, solution), constraints.starts_with("'1")
                                                      ? "direct enumeration; leading coefficient and volume"
                                                      : "direct enumeration");
            VERIFY_CONTAINS(caughtBy({}, {1}, solution), "degree and dimension");
            VERIFY_CONTAINS(caughtBy({}, {7}, solution), "period and denominator");
        }
    }

    void noRightCountIsCalledAMismatch() {
        Work work;
        work.limits.set(Limit::Enumeration, 5'000);
        work.limits.set(Limit::Flats, 300);
        work.limits.set(Limit::Work, 5'000'000);
        std::map<std::string, int> agreed;
        for (unsigned seed = 0; seed < 300; ++seed) {
            const std::string text = RandomStatement(seed).text;
            try {
                const Solution solution = solve(parseProblem(text, {}), work, Extent::IfSmall);
                for (const auto& block : verify(solution, solution.problem.counts, work).report) {
                    const Table* table = std::get_if<Table>(&block);
                    QVERIFY(!table || !table->rows.empty());
                    for (const auto& row : table ? table->rows : Table().rows) {
                        const std::string result = plainText(row[1].value);
                        const std::string name = plainText(row[0].value);
                        QVERIFY2(result != "MISMATCH",
                                 (name + ": " + plainText(row[2].value) + "\n" + text).c_str());
                        agreed[name] += result == "agrees" && !solution.problem.dilation ? 1 : 0;
                    }
                }
            } catch (const Error&) {
                // It is past a limit, or its symmetry is false.
            }
        }
        for (const char* name :
             {"degree and dimension", "leading coefficient and volume", "period and denominator",
              "direct enumeration", "sum over regions", "Normaliz"})
            QVERIFY2(agreed[name] >= 20, (name + (": " + std::to_string(agreed[name]))).c_str());
    }

    void aBareArrangementHasZaslavskysRegions() {
        // Three lines in general position.
        const auto solution = solved(problem("'x', 'y'", "'x != 0', 'y != 0', 'x + y != 1'"));
        QVERIFY(verify(*solution, solution->problem.counts, {}).agrees);
        QCOMPARE(checkGeometry(*solution, {}).at(0).detail, "regions found: 7; Zaslavsky's theorem gives 7");
    }

    void nothingIsConfirmedWhereNoCheckRuns() {
        const auto solution = solved(problem("'x', 'y'", "'x != 0', 'y != 0'"));
        Work idle;
        idle.limits.set(Limit::Regions, 1);
        QVERIFY(!verify(*solution, solution->problem.counts, idle).agrees);
    }

    void sixteenCellsInACubeAreEnumerated() {
        // With entries below 5 a magilatin square is one of the 576 Latin squares of order 4.
        const Problem squares = problemOf({.text = builtinText("magilatin-4x4-cubic")}, {});
        QCOMPARE(enumerate(squares, plainCount(), false, 5, {}).at(5), Rational(576));
    }

    void theEnumerationSaysHowFarItWent() {
        const auto solution = builtin("magic-cubic");
        QCOMPARE(
            checkCount(solution->problem, countOf(solution->problem, plainCount(), {}), {}).back().detail,
            "equal for t = 1 to 49, enough to fix every constituent");
    }
};

const Registered<ChecksTest> checksTest("checks");

} // namespace insideout::test

#include "checks_test.moc"
