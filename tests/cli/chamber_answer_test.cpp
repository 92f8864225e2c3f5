#include "app/files/problem_file.h"
#include "app/report/chamber_report.h"
#include "app/report/plain_text.h"
#include "tests/support/support.h"

#include <QJsonDocument>

namespace insideout::test {

class ChamberAnswerTest : public QObject {
    Q_OBJECT

    static Finished run(const QStringList& arguments) {
        return runProgram(QCoreApplication::applicationDirPath() + "/insideout-cli", arguments);
    }
    /// Of a set, or of a file of tests/data/parameters.
    static Finished count(const QString& problem, const QString& flags = {}) {
        const bool isNamed = !problem.contains('{') && !problem.startsWith('/');
        return run(QStringList{"count", isNamed ? sourcePath("tests/data/parameters/" + problem) : problem} +
                   flags.split(' ', Qt::SkipEmptyParts));
    }
    static QJsonObject jsonOf(const QString& problem, const QString& flags = {}) {
        return QJsonDocument::fromJson(count(problem, flags + " --format json").output.toUtf8()).object();
    }
    static QJsonArray listOf(const char* text) { return QJsonDocument::fromJson(text).array(); }

    /// x ≤ min(m, n), so that the count is min(m, n) + 1.
    const QString least_ = "{ x : 0 <= x <= m, x <= n }";
    const QString rectangle_ = "{ (x, y) : 1 <= x <= m, 0 <= y <= n }";

private Q_SLOTS:
    void aReaderGetsOneChamberOfEachPair() {
        QCOMPARE(count(least_).output, "Lattice points\nParameters: m, n.\n"
                                       "N stays the same if m and n are exchanged.\n"
                                       "For m ≥ n:\n  N(m, n) = n + 1\n");
        QCOMPARE(jsonOf(least_).value("chambers").toArray().size(), 2);
        QCOMPARE(count(least_, "--format csv").output.count('\n'), 3);
        VERIFY_CONTAINS(count("loop-nest.isl").output, "F(M, N) = ");
    }

    void conditionsAreChainsAndFactorsArePositive() {
        const QString answer = count("compositions.iop").output;
        VERIFY_CONTAINS(answer, "≤ n ≤ 3*m");
        VERIFY_CONTAINS(answer, "1/2*(3*m - n + 2)*(3*m - n + 1)\n");
        QVERIFY(answer.endsWith("N(m, n) = 0 elsewhere.\n"));
        QCOMPARE(jsonOf(rectangle_).value("chambers"),
                 listOf(R"j([{"where": "true", "formula": "m*(n + 1)"}])j"));
        const QJsonArray walls = jsonOf("{ x : x = 0, m = n or m = n + 5 }").value("chambers").toArray();
        QCOMPARE(walls.size(), 1);
        VERIFY_CONTAINS(walls[0]["where"].toString(), " or ");
    }

    void theQuickTextIsThatOfTheTree() {
        std::size_t longest = 0;
        for (const QString file : {"tables-3x3.iop", "partitions-in-a-box.iop", "compositions.iop"}) {
            const Problem problem =
                parseProblem(contentsOf(sourcePath("tests/data/parameters/" + file)).toStdString(), {});
            for (const Branch& piece :
                 piecesOf(chambersOf(problem, plainCount(), {}), problem.parameters, {})) {
                QCOMPARE(piece.text(), plainText(piece.value()));
                longest = std::max(longest, piece.text().size());
            }
        }
        QVERIFY(longest > 500);
    }

    void aValueComesAlone() {
        // Three queens stand on a 3 × 4 board in four ways.
        QCOMPARE(count("queens.iop", "--at 3,4").output, "N(m = 3, n = 4) = 4\n");
        const QJsonObject far = jsonOf(rectangle_, "--at n=10^20,m=3 --limit chambers=1");
        QCOMPARE(far["value"], "300000000000000000003");
        QCOMPARE(far["parameters"], listOf(R"(["m", "n"])"));
        QVERIFY(!far.contains("chambers") && !far.contains("warnings"));
        VERIFY_CONTAINS(count("queens.iop", "--set q=1..2 --at 2,3 --format csv").output, "\n1,6\n2,2\n");
    }

    void twoParametersGiveATable() {
        QCOMPARE(jsonOf(rectangle_, "--terms 2").value("table"),
                 listOf(R"([["0","0","0"], ["1","2","3"], ["2","4","6"]])"));
        QCOMPARE(count(rectangle_, "--terms 2 --format bfile").output, "0 0\n1 0\n2 1\n3 0\n4 2\n5 2\n");
        QCOMPARE(count(rectangle_, "--terms 1 --no-series --format csv").output,
                 "m \\ n,0,1\n0,0,0\n1,1,2\n");
        VERIFY_CONTAINS(count("tables-3x3.iop", "--terms 2").errors, "one or two parameters");
        const Finished past = count("queens.iop", "--terms 4 --limit chambers=2");
        VERIFY_CONTAINS(past.errors, "limit 'chambers'");
        VERIFY_CONTAINS(past.output.simplified(), "4 0 0 0 4 24");
    }

    void whatIsNotAssumedHasNoValue() {
        const QString answer = count("colourings.iop").output;
        VERIFY_CONTAINS(answer, "Assumed: n <= m.");
        QVERIFY(!answer.contains("elsewhere"));
        QCOMPARE(jsonOf("colourings.iop", "--terms 1").value("table"),
                 listOf(R"([["0", null], ["1", "0"]])"));
        const QTemporaryDir folder;
        writeFile(folder.filePath("a.iop"), problem("'x'", "'1 <= x <= n'", "assume = ['n >= 2']").c_str());
        QCOMPARE(count(folder.filePath("a.iop"), "--terms 3 --format bfile").output, "2 2\n3 3\n");
    }

    void anEventHasItsSampleSpace() {
        const QTemporaryDir folder;
        const QString file = folder.filePath("e.iop");
        writeFile(file, problem("'x', 'y'", "'x < y'",
                                "parameters = ['m', 'n']\ngiven = ['1 <= x <= m', '1 <= y <= n']")
                            .c_str());
        VERIFY_CONTAINS(count(file).output, "S(m, n) = m*n\n");
        QCOMPARE(jsonOf(file).value("sample_space")[0]["formula"], "m*n");
        QCOMPARE(jsonOf(file, "--at 3,4").value("probability"), "1/2");
    }

    void savedCountsGiveTheSameAnswer() {
        const QTemporaryDir folder;
        const QString answer = count("kings.iop").output;
        VERIFY_CONTAINS(answer, "N(m, n) = ");
        for (const QString part : {"1", "2"})
            QCOMPARE(count("kings.iop", "--part " + part + "/2 -o " + folder.filePath(part + ".ioc")).status,
                     0);
        QCOMPARE(run({"merge", folder.filePath("1.ioc"), folder.filePath("2.ioc")}).output, answer);
        count("kings.iop", "-o " + folder.filePath("whole.ioc"));
        QCOMPARE(count(folder.filePath("whole.ioc")).output, answer);
        for (int time = 0; time < 2; ++time)
            QCOMPARE(count("kings.iop", "--checkpoint " + folder.filePath("checkpoint")).output, answer);
    }

    void oneParameterHasRanges() {
        const QString dice = count("three-dice.iop").output;
        VERIFY_CONTAINS(dice, "N(n) = 1/2*(301 - n)*(302 - n)\nN(n) = 0 elsewhere.\n");
        QCOMPARE(dice.count("≤ n ≤"), 3);
        VERIFY_CONTAINS(dice, "Generating function");
        QCOMPARE(jsonOf("{ x : 0 <= x <= n, x <= 2 }").value("chambers"),
                 listOf(R"([{"where": "n = 0", "formula": "1"}, {"where": "n = 1", "formula": "2"},
                            {"where": "n >= 2", "formula": "3"}])"));
        const QJsonObject large = jsonOf("{ (x, y, z) : 0 <= x, y, z <= 10^9, x + y + z = n }");
        QVERIFY(!large.contains("series"));
        QCOMPARE(large["chambers"][2]["formula"], "1/2*(3000000001 - n)*(3000000002 - n)");
    }

    void latexFitsItsPage() {
        QString body;
        for (const char* name : {"three-dice", "coins", "kings", "queens", "magic-by-bound-and-sum",
                                 "semimagic-by-bound-and-sum", "tables-3x3"})
            body += count(QString(name) + ".iop", "--format latex").output;
        body += count("queens.iop", "--terms 14 --format latex").output;
        VERIFY_CONTAINS(body, "\\begin{cases}");
        QCOMPARE(compileLatex(
                     QTemporaryDir(), "chambers",
                     ("\\documentclass{amsart}\\begin{document}\n" + body + "\\end{document}\n").toUtf8()),
                 "");
    }
};

const Registered<ChamberAnswerTest> chamberAnswerTest("chamber_answer");

} // namespace insideout::test

#include "chamber_answer_test.moc"
