#include "app/files/problem_file.h"
#include "counting/inversion/values.h"
#include "counting/measures/volume.h"
#include "counting/series/quasipolynomial.h"
#include "tests/support/statements.h"
#include "tests/support/support.h"

#include <QJsonDocument>

namespace insideout::test {

class ValuesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void randomStatementsAgreeUnderBothMethodsAndWithAPlainLoop() {
        for (unsigned seed = 1000; seed < 1150; ++seed) {
            const RandomStatement statement(seed);

            const auto solution = solved(statement.text);
            const Vector at{1, 2, 3, 4, power(10, 30) + 1};
            const std::vector<Rational> values = valuesByCones(solution->problem, plainCount(), at, {});
            for (int n = 1; n <= 4; ++n)
                QVERIFY2(values[static_cast<std::size_t>(n - 1)] == statement.countAt(n),
                         statement.text.c_str());
            QVERIFY2(values.back() == valueAt(seriesOf(*solution), at.back(), {}), statement.text.c_str());
        }
    }

    void everyCountOfThePaperHasItsValuesWithoutItsSeries() {
        Work noEnumeration;
        noEnumeration.limits.set(Limit::Enumeration, 1);
        for (const char* name : {"magic-affine", "magilatin-cubic"})
            for (const auto solution = builtin(name); const CountDefinition& count : solution->problem.counts)
                QVERIFY(valuesOf(solution->problem, count, upTo(24), noEnumeration).numbers ==
                        seriesOf(*solution, count.name).terms(25));
    }

    void largeNumbersAgreeWithBarvinok() {
        const QJsonObject expected =
            QJsonDocument::fromJson(contentsOf(sourcePath("tests/data/numbers/expected.json"))).object();
        QCOMPARE(expected.size(), 6);
        for (const QString& name : expected.keys()) {
            const Problem read =
                parseProblem(contentsOf(sourcePath("tests/data/numbers/" + name)).toStdString(), {});
            QCOMPARE(valuesOf(read, plainCount(), {1}, {}).numbers.at(0),
                     rationalOf(expected[name]).numerator());
        }
    }

    void aKnapsackHasItsSeries() {
        const std::vector<std::size_t> weights{2, 3, 5, 8, 13, 21, 34};
        const Series series = seriesOf(*solved(problem(
            "'x[1..7]'", "'x[i] >= 0 for i in 1..7', '2x1 + 3x2 + 5x3 + 8x4 + 13x5 + 21x6 + 34x7 <= 60t'")));
        Vector ways(60 * 50 + 1, 1);
        for (const std::size_t weight : weights)
            for (std::size_t total = weight; total < ways.size(); ++total)
                ways[total] += ways[total - weight];
        for (std::size_t t = 0; t <= 50; ++t)
            QCOMPARE(valueAt(series, Integer(t), {}), ways[60 * t]);
    }

    void aMillionVerticesStillGiveTheirValues() {
        const Problem pyramid =
            parseProblem(problem("'x[1..20]', 'y'", "'0 <= y <= x[i] <= n for i in 1..20'"), {});
        Integer sum;
        const Vector values = valuesOf(pyramid, plainCount(), upTo(30), {}).numbers;
        for (std::size_t n = 0; n <= 30; ++n)
            QCOMPARE(values.at(n), sum += power(Integer(n + 1), 20));
    }

    void aVolumeIsExactAndAnUnboundedSetHasNone() {
        const auto volumeIn = [](const std::string& variables, const std::string& constraints) {
            return volumeOf(parseProblem(problem(variables, constraints), {}), {});
        };
        // The Eulerian number A(9, 3), and a cube that has no list of vertices.
        QCOMPARE(volumeIn("'x[1..10]'", "'0 <= x[i] <= 1 for i in 1..10', 'sum(x[i] for i in 1..10) = 4'")
                     .normalized(),
                 Rational(88234));
        QCOMPARE(volumeIn("'x[1..40]'", "'1 <= x[i] <= 2n for i in 1..40'").value, Rational(power(2, 40)));
        QCOMPARE(volumeIn("'x', 'y'", "'0 <= x <= y <= x <= 3'").dimension, 1);
        VERIFY_CONTAINS(refusal([&] { volumeIn("'x', 'y'", "'0 <= x <= 1', 'y >= x'"); }),
                        "unbounded in the direction");
    }
};

const Registered<ValuesTest> valuesTest("values");

} // namespace insideout::test

#include "values_test.moc"
