#include "app/files/problem_file.h"
#include "tests/support/support.h"

#include <QStringEncoder>

namespace insideout::test {

class ProblemFileTest : public QObject {
    Q_OBJECT

    static Problem read(const QByteArray& bytes) {
        return parseProblem(readSource("file", bytes.toStdString(), {}, {}).text, {});
    }

private Q_SLOTS:
    void chainsEquationsAndExclusionsAreKeptApart() {
        const Problem found = parseProblem(
            problem("'x', 'y'", R"("0 < x <= y == 1", "x \ne y", "x ≠ 0.1")", "distinct = [['x', '2y', 0]]"),
            {});
        QVERIFY((found.constraints == std::vector<Constraint>{{{{1, 0, 0, 0}}, Sense::Positive},
                                                              {{{-1, 1, 0, 0}}, Sense::Nonnegative},
                                                              {{{0, 1, -1, 0}}, Sense::Zero}}));
        QVERIFY((found.dilation.value().planes ==
                 std::vector<Form>{{{1, -1, 0}}, {{10, 0, -1}}, {{1, -2, 0}}, {{1, 0, 0}}, {{0, 1, 0}}}));
    }

    void roundBracketsAreToldToBeSquare() {
        for (const QByteArray points :
             {"vertices = [(0, 0), (3, 1)]", "vertices = ([0, 0], [3, 1])", "[points]\nA = (0, 0)"})
            VERIFY_CONTAINS(refusal([&] { read("variables = ['a', 'b']\n" + points); }),
                            "in square brackets");
    }

    void anEscapeInWordsStaysAnEscapeAndInARelationStaysLatex() {
        const Problem read = parseProblem(problem(R"("x", "\theta")", R"("x \ne \theta")",
                                                  R"(title = '\ne'
                       description = "one\ne.g.\times \alpha")"),
                                          {});
        QCOMPARE(read.description, "one\ne.g.\times \\alpha");
        QCOMPARE(read.title, "\\ne");
        QCOMPARE(read.obstacles.at(0).system.at(0).form.coefficients, Vector({1, -1, 0, 0}));
    }

    void aDecimalIsReadExactly() {
        const Problem found = parseProblem(
            "title = 'é'\nvariables = ['x']\nvertices = [[0.1], [1e-30], [1_000.000000000000000000001]]", {});
        QCOMPARE(found.hull.value()[0][0], Rational(1, 10));
        QCOMPARE(found.hull.value()[1][0], Rational(1, power(10, 30)));
        QCOMPARE(found.hull.value()[2][0], Rational(power(10, 24) + 1, power(10, 21)));
    }

    void everyEncodingGivesTheSameProblem() {
        const QString text = "title = \"Größe × 2\"\nvariables = [\"é\"]\nconstraints = [\"0 < 2·é < 1\"]\n";
        const QString windows = QString(text).replace("\n", "\r\n");
        QList<QByteArray> files{text.toUtf8(), "\xEF\xBB\xBF" + windows.toUtf8(), windows.toLatin1(),
                                QString(text).replace('\n', '\r').toUtf8()};
        for (const auto encoding : {QStringEncoder::Utf16LE, QStringEncoder::Utf16BE})
            for (const auto flag : {QStringEncoder::Flag::WriteBom, QStringEncoder::Flag::Default})
                files.push_back(QStringEncoder(encoding, flag)(windows));
        for (const QByteArray& bytes : files) {
            QCOMPARE(read(bytes).title, "Größe × 2");
            QVERIFY((read(bytes).constraints.back().form == Form{{-2, 1, 0}}));
        }
        QVERIFY((read("variables = ['x']\nconstraints = ['1 \x96 x > 0']").constraints[0].form ==
                 Form{{-1, 1, 0}}));
        VERIFY_CONTAINS(refusal([] { read(QByteArray("\x89PNG\0\0\x81", 7)); }), "not text");
    }

    void mistakesAreNamedWithTheirPlace_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const std::string& text, const char* message) {
            QTest::newRow(message) << QString::fromStdString(text) << message;
        };
        const auto relation = [&](const std::string& text, const char* message) {
            row(problem("'x', 'why'", text), message);
        };
        relation("'x < wyh'", "file:2:21: unknown variable 'wyh'; did you mean 'why'?");
        relation(R"("0 \\le x \\le q")", "file:2:31: unknown variable 'q'; use one of x, why");
        relation("'x*why < 1'", "file:2:19: this is not linear");
        relation("'x^2 < 1'", "only a number may be raised");
        relation("'x/0 < 1'", "file:2:19: division by zero");
        relation("'(x < 1'", "expected ')'");
        relation("'x <'", "at the end");
        relation("'x + 1'", "not a relation");
        relation("'0,5x < 1'", "file:2:18: write each relation as a string of its own");
        relation("'1 2 < x'", "expected +, − or a relation before '2'");
        relation("'1½ < x'", "before '1/2'");
        relation("'1.2.3 < x'", "'1.2.3' is not a number");
        relation("“x < 1”", "use straight quotes");
        relation("\"x < 1", "file:2:16: a closing quote is missing");
        relation("'x < 1, 'why < 1'", "file:2:25: a closing quote is missing");
        row("title = \"\"\"it's\nlong\nvariables = []", "file:1:9: a closing quote is missing");
        relation("'x \\approx 1'", "unknown command '\\approx'");
        relation("'" + std::string(101, '(') + "x" + std::string(101, ')') + " < 1'",
                 "past the limit 'nesting'");
        relation("'x < " + std::string(1001, '9') + "'", "past the limit 'digits'");
        relation("'x < ((9^999)^999)^999'", "makes a number of more than 1000 digits");
        row("variables = ['x']\nconstraint = []",
            "file:2:1: unknown key 'constraint'; did you mean 'constraints'?");
        row(problem("'x'", "", "[counts.all]\nwieght = 2"),
            "file:4:1: unknown key 'wieght' in the table 'all'; did you mean 'weight'?");
        row(problem("'x'", "", "[points]\nexclude = ['x = 0']"), "move it above the first table");
        row(problem("'x'", "", "vertices = [[0]]"), "not both");
        row(problem("'x'", "", "exclude = ['x < 1']"), "one equation");
        row(problem("'x'", "", "distinct = ['x']"), "a list of lists");
        row(problem("'x', 'x_'", ""), "listed twice");
        row(problem("'x', 't'", ""), "t is the dilation");
        row("variables = ['x']\nvertices = [[0, 1]]", "file:2:13: this point has 2 coordinates");
        row("variables = ['x']\nvertices = [[nan]]", "expected a number, not 'nan'");
        row(problem("'x'", "", "[points]\nα = [0]"), "put names with such letters in quotes");
        row("variables = 'x'", "must be a list");
        row("", "'variables' is missing");
        row("format = 2\nnovelty = true", "from a later Insideout");
        row("a" + QString(".a").repeated(50'000).toStdString() + " = 1", "more than 100 levels");
        row("a = " + std::string(50'000, '['), "levels of brackets");
        row(problem("'x'", "", "distinct = [[" + QString("'x',").repeated(3000).toStdString() + "]]"),
            "past the limit 'planes'");
        row(std::string(4'000'001, ' '), "past the limit 'file-size'");
    }

    void mistakesAreNamedWithTheirPlace() {
        QFETCH(QString, text);
        QFETCH(QString, message);
        VERIFY_CONTAINS(refusal([&] { parseProblem(text.toStdString(), {}); }), message);
    }
};

const Registered<ProblemFileTest> problemFileTest("problem_file");

} // namespace insideout::test

#include "problem_file_test.moc"
