#include "app/report/count_report.h"
#include "app/report/plain_text.h"
#include "app/report/section_report.h"
#include "counting/enumeration/enumeration.h"
#include "tests/support/support.h"

namespace insideout::test {

class CountTest : public QObject {
    Q_OBJECT

    static void compareValues(const Solution& solution, int atZero, const std::function<int(int)>& expected) {
        const Vector terms = seriesOf(solution).terms(30);
        for (int t = 0; t < 30; ++t)
            QCOMPARE(terms[static_cast<std::size_t>(t)], Integer(t == 0 ? atZero : expected(t)));
    }

    static std::shared_ptr<const Solution> openSquare(const std::string& exclude) {
        return solved(problem("'x', 'y'", "'0 < x < 1', '0 < y < 1'", "exclude = [" + exclude + "]"));
    }

    static QString countText(const Solution& solution) {
        return QString::fromStdString(
            plainText(countReport(solution, countOf(solution.problem, plainCount(), {}), {})));
    }

    static Problem randomProblem(Random& random, std::size_t n) {
        Problem problem;
        const auto strictness = [&] {
            return between(random, 0, 1) == 0 ? Sense::Positive : Sense::Nonnegative;
        };
        for (std::size_t i = 0; i < n; ++i) {
            problem.variables.push_back("x" + std::to_string(i));
            for (const int sign : {1, -1}) {
                Form side = dilationForm(n);
                side.coefficients[i] = sign * between(random, 1, 2);
                problem.constraints.push_back({side, strictness()});
            }
        }
        for (int extra = between(random, 0, 2); extra > 0; --extra)
            problem.constraints.push_back({randomForm(random, n, n < 4 ? 2 : 1),
                                           between(random, 0, 5) == 0 ? Sense::Zero : strictness()});
        for (int planes = between(random, 0, 3); planes > 0; --planes)
            problem.obstacles.push_back(
                {equationsFrom({randomForm(random, n, n < 3 ? 2 : 1)}), "h" + std::to_string(planes)});
        return problem;
    }

private Q_SLOTS:
    void oneLatticePointCountsOne() {
        compareValues(*solved("variables = ['x', 'y']\nvertices = [[4, -1]]"), 1, [](int) { return 1; });
    }

    void oneRationalPointCountsAtMultiplesOfItsDenominator() {
        QCOMPARE(seriesOf(*solved("variables = ['x', 'y']\nvertices = [['1/3', '2/3']]")), Series({1}, {3}));
    }

    void aHullWithNoLatticePointIsNotRescaled() {
        const Series series = seriesOf(*solved(problem("'x', 'y'", "'x = 1/2', '0 <= y <= 1'")));
        QCOMPARE(plainText(formula::series(series)), "(1 + x^2)/(1 - x^2)^2");
    }

    void thePeriodMayBeLessThanTheDenominator() {
        const auto solution = solved("variables = ['x', 'y']\nvertices = [[0, 0], [1, 0.5], [2, 0]]");
        compareValues(*solution, 1, [](int t) { return (t + 1) * (t + 2) / 2; });
        QCOMPARE(seriesOf(*solution).period(), Integer(1));
        QCOMPARE(solution->whole->poset.denominator(), Integer(2));
    }

    void aHalfOpenSegmentCountsT() {
        compareValues(*solved(problem("'x'", "'0 < x <= 1'")), 0, [](int t) { return t; });
    }

    void twoInequalitiesMayHideAnEquation() {
        const auto solution = solved(problem("'x', 'y'", "'0 <= x <= 1', 'y <= x', 'y >= x'"));
        compareValues(*solution, 1, [](int t) { return t + 1; });
        QCOMPARE(solution->polytope.dimension, 1);
    }

    void aStrictOneOfThemLeavesNothing() {
        const auto solution = solved(problem("'x', 'y'", "'0 <= x <= 1', 'y < x', 'y >= x'"));
        QVERIFY(seriesOf(*solution).isZero());
        VERIFY_CONTAINS(countText(*solution), "the constraints have no solution");
    }

    void coordinatesMayBeNegative() {
        compareValues(*solved(problem("'x'", "'-1 < x < 1', 'x != 0'")), 0, [](int t) { return 2 * t - 2; });
    }

    void planesThatMissOrTouchAreShownAsNotCutting() {
        const auto solution = openSquare("'x + y = 2', 'x = 3'");
        compareValues(*solution, 0, [](int t) { return (t - 1) * (t - 1); });
        QCOMPARE(solution->whole->poset.size(), 1U);
        for (const std::size_t plane : {0U, 1U})
            QCOMPARE(whyNoFlat(*solution, *solution->whole, PlaneId(plane)), "does not cut P");
    }

    void aPlaneMayRemoveOnlyBoundary() {
        compareValues(*solved(problem("'x', 'y'", "'0 <= x <= 1', '0 <= y <= 1', 'x != 0'")), 0,
                      [](int t) { return t * (t + 1); });
    }

    void aPlaneThatHoldsEverythingLeavesNothingAndSaysSo() {
        const auto solution = solved(problem("'x', 'y'", "'0 < x < 1', 'y = x', 'x - y != 0'"));
        QVERIFY(seriesOf(*solution).isZero());
        VERIFY_CONTAINS(countText(*solution), "pi1 contains the whole polytope");
    }

    void aPlaneWrittenTwiceIsOneFlat() {
        const auto solution = openSquare("'x = y', '2y = 2x'");
        compareValues(*solution, 0, [](int t) { return (t - 1) * (t - 2); });
        QCOMPARE(solution->whole->poset.size(), 2U);
    }

    void aMeetingOnTheBoundaryIsNoFlat() {
        const auto solution = openSquare("'y = x', 'y = 2x'");
        QCOMPARE(solution->whole->poset.size(), 3U);
        QCOMPARE(solution->whole->poset.regionCount(), Integer(3));
    }

    void threePlanesThroughALineGiveItMobiusTwo() {
        const auto solution = builtin("colourings-triangle");
        compareValues(*solution, 0, [](int t) { return (t - 1) * (t - 2) * (t - 3); });
        QCOMPARE(solution->whole->poset[FlatId(4)].mobius, Integer(2));
        QCOMPARE(solution->whole->poset.regionCount(), Integer(6));
    }

    void anUnboundedSetIsRefusedWithADirection() {
        const QString message = refusal([] { solved(problem("'x', 'y'", "'x > 0', 'y > 0', 'x - y < 1'")); });
        QVERIFY2(message.contains(
                     QRegularExpression(R"(^file:2:1: .*unbounded in the direction \(x, y\) = \([01], 1\))")),
                 qPrintable(message));
    }

    void largeCoprimeDenominatorsStayApart() {
        const Series series = seriesOf(*solved("variables = ['x', 'y', 'z']\nvertices = [[0, 0, 0], ['1/97', "
                                               "0, 0], [0, '1/101', 0], [0, 0, '1/103']]"));
        QCOMPARE(plainText(formula::series(series)), "1/((1 - x)*(1 - x^97)*(1 - x^101)*(1 - x^103))");
    }

    void tinyCoordinatesNameTheLimit() {
        const auto solution =
            solved("variables = ['x', 'y']\nvertices = [['1/5000000000', 0], [0, 1], [1, 0]]");
        VERIFY_CONTAINS(refusal([&] { seriesOf(*solution); }), "past the limit 'series-size'");
    }

    void flowsOnK4MatchAWalkOverItsSixEdges() {
        const Vector terms = seriesOf(*builtin("flows-k4")).terms(8);
        for (int t = 1; t < 8; ++t) {
            int flows = 0;
            const auto fits = [t](int value) { return value != 0 && std::abs(value) < t; };
            // Edges 01, 02 and 12 are free; conservation at 0, 1 and 2 gives the edges to 3.
            for (int e01 = -t; e01 <= t; ++e01)
                for (int e02 = -t; e02 <= t; ++e02)
                    for (int e12 = -t; e12 <= t; ++e12)
                        flows += std::ranges::all_of(
                                     std::array{e01, e02, e12, -e01 - e02, e01 - e12, e02 + e12}, fits)
                                     ? 1
                                     : 0;
            QCOMPARE(terms[static_cast<std::size_t>(t)], Integer(flows));
        }
    }

    void randomHalfOpenProblemsAgreeWithBruteForceAndPassTheirChecks() {
        Random random(10);
        Work work;
        work.limits.set(Limit::Enumeration, 30'000);
        int nonzero = 0;
        for (std::size_t round = 0; round < 160; ++round) {
            const std::size_t n = 1 + round % 4;
            const Solution solution = solve(dilationsOf(randomProblem(random, n)), work);
            const CountingFunction count = countOf(solution.problem, plainCount(), work);
            const Vector terms = count.series.terms(n < 3 ? 14 : 9 - n);
            for (std::size_t t = 1; t < terms.size(); ++t)
                QVERIFY2(terms[t] == Integer(bruteForce(solution.problem, static_cast<int>(t)).size()),
                         "round " + QByteArray::number(round));
            for (const Check& check : checkCount(solution.problem, count, work))
                QVERIFY2(check.verdict != Verdict::Differs,
                         (std::to_string(round) + ": " + check.name + ": " + check.detail).c_str());
            nonzero += count.series.isZero() ? 0 : 1;
        }
        QVERIFY(nonzero > 100);
    }

    void randomHullsAgreeWithTheEnumerationThatNeverSeesTheirFacets() {
        Random random(11);
        for (std::size_t round = 0; round < 45; ++round) {
            Problem problem = randomProblem(random, 1 + round % 3);
            problem.constraints.clear();
            problem.hull = randomPolytope(random, problem.variables.size(), 1 + round % 7).vertices;
            problem = dilationsOf(problem);
            const CountingFunction count = countOf(problem, plainCount(), {});
            const Vector terms = count.series.terms(7);
            QVERIFY2(std::ranges::equal(enumerate(problem, plainCount(), count.hasOrigin, 6, {}), terms, {},
                                        {}, [](const Integer& n) { return Rational(n); }),
                     QByteArray::number(round));
        }
    }

    void weightsThatLeaveAFractionAreRefused() {
        VERIFY_CONTAINS(
            refusal([] { seriesOf(*solved(problem("'x'", "'0 < x < 1'", "[counts.all]\nweight = '1/2'"))); }),
            "file:3:9: the weights");
    }

    void aFaceMustBeAFace() {
        VERIFY_CONTAINS(refusal([] {
                            seriesOf(*solved(problem("'x'", "'0 < x < 1'",
                                                     "[counts.all]\nfaces = [{ where = '2x = 1' }]")));
                        }),
                        "picks out no face");
    }
};

const Registered<CountTest> countTest("count");

} // namespace insideout::test

#include "app/checks/checks.h"
#include "count_test.moc"
