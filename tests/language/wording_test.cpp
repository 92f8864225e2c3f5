#include "app/files/problem_file.h"
#include "counting/inversion/values.h"
#include "tests/support/support.h"

namespace insideout::test {

class WordingTest : public QObject {
    Q_OBJECT

    static Vector firstValues(const std::string& text, std::size_t last = 9) {
        const Problem problem = parseProblem(text, {});
        return valuesOf(problem, problem.counts.front(), upTo(last), {}).numbers;
    }

private Q_SLOTS:
    void theCasesHaveTheValuesOfAPlainLoop() {
        const QJsonObject all = referenceData("wording/expected.json");
        for (const QString& file : all.keys()) {
            const QJsonArray rows = all[file].toArray();
            const Vector found =
                firstValues(contentsOf(sourcePath("tests/data/wording/" + file)).toStdString(), 60);
            for (const auto& row : rows)
                QCOMPARE(Rational(found.at(static_cast<std::size_t>(row.toArray()[0].toArray()[0].toInt()))),
                         rationalOf(row.toArray()[1]));
        }
    }

    void aShortFormSaysWhatItsLongFormSays_data() {
        QTest::addColumn<QString>("brief");
        QTest::addColumn<QString>("full");
        const auto row = [](const char* brief, const char* full) {
            const QString set = "{ x[1..5] : 0 <= x_i <= 3, %1 }\nsizes = { q = 5 }\nlet = { w = [3, 1, "
                                "'1/2', 2, 5], A = [[1, 2], [3, 4]] }";
            QTest::newRow(brief) << set.arg(brief) << set.arg(full);
        };
        row("x_1 + ... + x_q = n", "x1 + x2 + x3 + x4 + x5 = n");
        row("x1 + x3 + … + x5 <= n", "x1 + x3 + x5 <= n");
        row(R"(x_{1} + 2x_{2} + \cdots + q x_{q} \le 3n)", "x1 + 2x2 + 3x3 + 4x4 + 5x5 <= 3n");
        row("n - x[2] - ... - x[q-1] >= x1", "n - x2 - x3 - x4 >= x1");
        row("n > x₅ > ... > x₃", "n > x5 > x4 > x3");
        row("|x_1 - x_2| + ... + |x_3 - x_4| = n", "abs(x1 - x2) + abs(x2 - x3) + abs(x3 - x4) = n");
        row("|x_1 + ... + x_3| <= n", "x1 + x2 + x3 <= n");
        row("max(x_2, ..., x_4) < n, x_1, ..., x_3 > 0", "x2 < n and x3 < n and x4 < n, x1, x2, x3 > 0");
        row("x_1 = n or ... or x_3 = n", "x1 = n or x2 = n or x3 = n");
        row("x3 in {x1, ..., x4}, x5 <= n", "x1 <= x3 <= x4, x5 <= n");
        row("sum(x) = n, min(x) + 1 < max(x)",
            "x1 + x2 + x3 + x4 + x5 = n, min(x1, x2, x3, x4, x5) + 1 < max(x1, x2, x3, x4, x5)");
        row("3 | x1 + x2, x3, x4 odd, x5 <= n", "(x1 + x2) % 3 = 0, x3 % 2 = 1, x4 % 2 = 1, x5 <= n");
        row("2 | x1, x2, not 3 | |x3 - n|", "x1 % 2 = 0 and x2 % 2 = 0 and (x3 - n) % 3 != 0");
        row(R"(2 \nmid x1 or 2|x2 - x3| = n)", "x1 % 2 = 1 or 2 abs(x2 - x3) = n");
        row("x1, x2 are not even, x[i] < n for i in 1..5 if 2 | i", "x1 % 2 = 1, x2 % 2 = 1, x2 < n, x4 < n");
        row("x[odd] <= 2 odd + n - 4 for odd in 1..2", "x1 <= n - 2, x2 <= n");
        row("sum(w[j] * x[j] for j in 1..5) <= n + sum(w)", "3x1 + x2 + x3/2 + 2x4 + 5x5 <= n + 23/2");
        row("w[j] * x[j] <= n", "3x1 <= n, x2 <= n, x3 <= 2n, 2x4 <= n, 5x5 <= n");
        row("A[i,1] * x1 + A[i,2] * x2 <= n for i in 1..2", "x1 + 2x2 <= n, 3x1 + 4x2 <= n");
        row("x[i] + x[j] <= n for (i, j) in A", "x1 + x2 <= n, x3 + x4 <= n");
    }

    void aShortFormSaysWhatItsLongFormSays() {
        QFETCH(QString, brief);
        QFETCH(QString, full);
        QCOMPARE(firstValues(brief.toStdString()), firstValues(full.toStdString()));
    }

    void whatIsUnclearIsRefusedWithItsCause() {
        for (const auto& [relation, words] : std::vector<std::pair<std::string, QString>>{
                 {"x_1 + 2x_2 + ... + 8x_4 = n", "equal steps"},
                 {"x_1 + x_2 + x_4 + ... + x_8 = n", "equal steps"},
                 {"x_1 - x_2 + ... + x_4 = n", "one sign"},
                 {"x_1 + ... + 4x_4 = n", "differ only in their numbers"},
                 {"x_1 < ... <= x_4", "the same sign"},
                 {"2|x1| + 3|x2", "(2) divides (x1| + 3|x2) or (2|x1| + 3) divides (x2)"},
                 {"x1 | x2", "a modulus is a positive number"},
                 {"x1 <= w[3]", "'w' has no entry 3"},
                 {"exists k x1 = 2k", "a colon after its variables"},
                 {"exists k : x_i = 2k", "say what i runs through"}})
            VERIFY_CONTAINS(refusal([&, &own = relation] {
                                parseProblem("{ x[1..8] : 0 <= x_i <= n, " + own + " }\nlet = { w = [1, 2] }",
                                             {});
                            }),
                            words);
    }

    void anArgumentThatIsNoFileIsShownHowToBeASet() {
        VERIFY_CONTAINS(runProgram(QCoreApplication::applicationDirPath() + "/insideout-cli",
                                   {"count", "sum { x : 0 <= x <= n/2 }"})
                            .errors,
                        "--weight");
    }
};

const Registered<WordingTest> wordingTest("wording");

} // namespace insideout::test

#include "wording_test.moc"
