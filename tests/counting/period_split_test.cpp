#include "app/report/notation.h"
#include "app/report/quasipolynomial_report.h"
#include "counting/inversion/period_split.h"
#include "tests/support/support.h"

namespace insideout::test {

class PeriodSplitTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void twoExcludedPointsSplitAsByHand() {
        // N(t) = t − 1, less 1 where 2 divides t and 1 where 3 does.
        const auto solution = solved(problem("'x'", "'0 < x < t', '2x != t', '3x != t'"));
        const Split split =
            splitByPeriod(solution->problem, countOf(solution->problem, plainCount(), {}), {}).value();
        QCOMPARE(split.prime, 3U);
        const Vector part = split.part.terms(30);
        const Vector rest = split.rest.terms(30);
        for (std::size_t t = 1; t < part.size(); ++t) {
            QCOMPARE(split.weight * part[t], Integer(t % 3 == 0 ? -1 : 0));
            QCOMPARE(rest[t], Integer(t - 1 - (t % 2 == 0 ? 1 : 0)));
        }
    }

    void pastTheLimitOnFlatsAllConstituentsStandInForTheSplit() {
        const auto solution = builtin("queens-4");
        const CountingFunction count = countOf(solution->problem, plainCount(), {});
        Work work;
        work.limits.set(Limit::Flats, 1000);
        const std::string text =
            write(quasipolynomialReport(*solution, count, {{}, true}, work), Notation::Text);
        VERIFY_CONTAINS(QString::fromStdString(text),
                        "No split by flats, which needs every one: past the limit 'flats'");
        VERIFY_CONTAINS(QString::fromStdString(text), "All constituents");
    }
};

const Registered<PeriodSplitTest> periodSplitTest("period_split");

} // namespace insideout::test

#include "period_split_test.moc"
