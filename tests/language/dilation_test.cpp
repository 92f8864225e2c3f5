#include "app/checks/checks.h"
#include "tests/support/support.h"

#include <QJsonDocument>

namespace insideout::test {

class DilationTest : public QObject {
    Q_OBJECT

    static void compareFromOne(const std::string& text, const Vector& expected) {
        const Vector terms = seriesOf(*solved(text)).terms(expected.size() + 1);
        for (std::size_t n = 1; n < terms.size(); ++n)
            QCOMPARE(terms[n], expected[n - 1]);
    }

private Q_SLOTS:
    void problemsInTheirSourcesNotationGiveTheirCountsAndPassTheirChecks() {
        const QDir folder(sourcePath("tests/data/written"));
        const QJsonObject expected =
            QJsonDocument::fromJson(contentsOf(folder.filePath("expected.json"))).object();
        QCOMPARE(expected.size(), 9);
        Work work;
        work.limits.set(Limit::Enumeration, 100'000);
        for (const QString& name : expected.keys()) {
            Vector values;
            for (const QJsonValue value : expected[name].toArray())
                values.emplace_back(value.toInt());
            const std::string text = contentsOf(folder.filePath(name)).toStdString();
            compareFromOne(text, values);
            const auto solution = solved(text);
            for (const Check& check :
                 checkCount(solution->problem, countOf(solution->problem, plainCount(), work), work))
                QVERIFY2(check.verdict != Verdict::Differs, qPrintable(name + check.detail.c_str()));
        }
    }

    void aDilationIsNoticedAndOneLineSaysHowItIsDrawn() {
        const auto shifted = solved(problem("'x'", "'1 <= x <= n'"));
        QVERIFY(shifted->frame.isDilation());
        QCOMPARE(shifted->problem.reading, "drawn with 0 < x < n + 1, which changes no lattice point");
        QCOMPARE(solved(problem("'x'", "'0 < x < t'"))->problem.reading, "");
        QVERIFY(!solved(problem("'x'", "'1 <= x <= n', 'x <= 5'"))->frame.isDilation());
    }

    void valuesHoldWhereTheDilationIsZeroOrNegative() {
        compareFromOne(problem("'x'", "'3 <= x <= n'"), {0, 0, 1, 2, 3});
        compareFromOne(problem("'x'", "'|x| <= n - 3'"), {0, 0, 1, 3, 5});
        compareFromOne(problem("'x'", "'x = n - 3'"), {1, 1, 1, 1, 1});
    }

    void termsThatCancelLeaveARemainderOfANumber() {
        compareFromOne(problem("'x'", "'1 <= x <= n', '(n - n + 6) % 3 = 0'"), {1, 2, 3});
    }

    void pointsAreInTheAuthorsCoordinates() {
        const auto solution = solved(problem("'x'", "'5 <= x <= n + 7'"));
        const Vector ray = solution->frame.rayOf({6, 2, 1});
        QCOMPARE(solution->statedPoint(ray), Vector({6, 2, 1}));
        QVERIFY(holdsAt(solution->frame.constraints, ray));
    }

    /// Each is the entry's name or comment, typed by the manual.
    void furtherOeisEntriesWorkAsTheyAreTyped() {
        // A005044: triangles with integer sides and perimeter n.
        compareFromOne(problem("'a', 'b', 'c'", "'1 <= a <= b <= c', 'a + b > c', 'a + b + c = n'"),
                       {0, 0, 1, 0, 1, 1, 2, 1, 3, 2, 4, 3, 5, 4, 7, 5});
        // A001845: points of the cubic lattice within n steps of the origin.
        compareFromOne(problem("'x', 'y', 'z'", "'|x| + |y| + |z| <= n'"), {7, 25, 63, 129, 231, 377});
        // A002623: triangles with sides from 1 to n, which is a(n − 1).
        compareFromOne(problem("'a', 'b', 'c'", "'a, b, c in {1..n}', 'a <= b <= c < a + b'"),
                       {1, 3, 7, 13, 22, 34, 50, 70});
        // A001400: partitions of n into at most four parts.
        compareFromOne(problem("'p[1..4]'",
                               "'p[i] >= p[i+1] for i in 1..3', 'p[4] >= 0', 'sum(p[i] for i in 1..4) = n'"),
                       {1, 2, 3, 5, 6, 9, 11, 15, 18, 23});
        // A172517: two nonattacking queens on an n × n torus.
        compareFromOne(problem("'x[1..2]', 'y[1..2]'",
                               "'x1, x2, y1, y2 in {1..n}', 'x1 != x2', 'y1 != y2', 'x1 + y1 != x2 + y2 (mod "
                               "n)', 'x1 - y1 != x2 - y2 (mod n)'",
                               "[counts.all]\nweight = '1/2'"),
                       {0, 0, 0, 32, 100, 288, 588, 1152});
    }
};

const Registered<DilationTest> dilationTest("dilation");

} // namespace insideout::test

#include "dilation_test.moc"
