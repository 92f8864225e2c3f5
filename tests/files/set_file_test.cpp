#include "app/files/problem_file.h"
#include "app/files/set_file.h"
#include "tests/support/support.h"

#include <QJsonDocument>

namespace insideout::test {

class SetFileTest : public QObject {
    Q_OBJECT

    static QString shell(const QString& line) {
        const QTemporaryDir folder;
        const Finished run = runProgram(
            "bash", {"-c", "PATH=$0:$PATH; " + line, QCoreApplication::applicationDirPath()}, folder.path());
        return run.output + run.errors;
    }

    static void compareTerms(const std::string& text, const QJsonArray& terms, std::size_t offset) {
        const Vector found = seriesOf(solve(parseProblem(text, {}), {}, Extent::None))
                                 .terms(offset + static_cast<std::size_t>(terms.size()));
        for (qsizetype i = 0; i < terms.size(); ++i)
            QVERIFY2(found.at(offset + static_cast<std::size_t>(i)).text() ==
                         (terms[i].isString() ? terms[i].toString().toStdString()
                                              : std::to_string(terms[i].toInteger())),
                     text.c_str());
    }

private Q_SLOTS:
    void aSetSaysWhatItsProblemFileSays_data() {
        QTest::addColumn<QString>("set");
        QTest::addColumn<QString>("constraints");
        const auto row = [](const char* set, const char* constraints) {
            QTest::newRow(set) << set << constraints;
        };
        for (
            const char* set :
            {"{ (x, y) : 1 <= x, y <= n, x != y }", "{ x, y | x != y, 1 <= x, y <= k }",
             "{ (x, y) in Z^2 : x, y >= 1, x, y <= m, x != y }", "{ (x, y) : 1 <= x, y, x != y, n >= x, y }",
             "{ (x, y) ∈ [N]² ∣ x ≠ y }", "{ (x, y) in {1, ..., n}^2 : x < y or y < x }",
             R"($\left\{ (x, y) \in \mathbb{Z}^{2} \,\middle|\, 1 \le x, y \le \alpha \text{ and } x \ne y \right\}$)",
             R"(\#\{ (x, y) \mid 1 \le x \le n,\ 1 \le y \le n,\ x \neq y \})",
             "{ x[1..2] : 1 <= x_i <= n, x[i] != x[j] for i, j in 1..2 if i < j, x1 > 0 }",
             "{ (x, y) : x, y in 1..n, distinct(x, y) }", "{ (x, y) : x, y in 1..n }\nexclude = ['x = y']",
             "[n] -> { [x, y] : 1 <= x, y <= n and x != y }",
             "# pairs }\ncard [p] -> { S[x, y] : # both\n 1 <= x, y <= p and (x < y or x > y); };\n",
             "S := [m, n] -> { [x, y] : m <= x, y <= n and x != y };\ncard S;\nsizes = { m = 1 }"})
            row(set, "'1 <= x <= n', '1 <= y <= n', 'x != y'");
        row("P := [n] -> { [1:n, t = 1:n] }; card(P)", "'1 <= x, y <= n'");
        row(R"({ (x, y) : 1 <= x <= n /\ 1 <= y <= n /\ x != y })",
            R"-("1 <= x, y <= n /\ (x < y \/ y < x)")-");
        row("{ (s, t) : 1 <= s < t <= n }", "'1 <= x < y <= n'");
        row("{ [t = 0:2, t] }", "'0 <= x = y <= 2 + 0n'");
        row("{ (x, y) : 0 <= x, y, x - y <= n, y <= n }", "'x, y >= 0', 'x - y <= n', 'y <= n'");
        row("{ (x, y) : x >= 0, y >= 0, x != y, x + y <= n }", "'x >= 0', 'y >= 0', 'x != y', 'x + y <= n'");
        row("{ (x, y) : 0 <= x, x + y <= n, 0 <= y }", "'x >= 0', 'y >= 0', 'x + y <= n'");
        row("{ (x, y) : 0 <= y, n >= x, y < x }", "'0 <= y < x <= n'");
        row("{ (x, y) : 0 <= x, y < x, 0 <= y, x <= n }", "'0 <= y < x <= n'");
        row("{ (x, y) : x = 0 or y = 1, 0 <= x, y <= n }", "'0 <= x, y <= n', 'x = 0 or y = 1'");
        row("[n] -> { [x, y] : 0 <= x, y <= n and x + y mod 3 = 4 }", "'0 <= x, y <= n', 'x + (y % 3) = 4'");
        row("[n] -> { [x, y] : 0 <= x <= 5, n <= y <= 9 }", "'0 <= x <= 5', 'x <= n <= y', '5 <= y <= 9'");
    }

    void aSetSaysWhatItsProblemFileSays() {
        QFETCH(QString, set);
        QFETCH(QString, constraints);
        QCOMPARE(seriesOf(*solved(readSource("file", set.toStdString(), {}, {}).text)),
                 seriesOf(*solved(problem("'x', 'y'", constraints.toStdString()))));
    }

    void whatWeLackIsRefusedByNameAtItsPlace() {
        for (const auto& [text, column, words] : std::vector<std::tuple<std::string, int, QString>>{
                 {"{ (x, y) : 0 < x, x*y < n }", 21, "not linear"},
                 {"{ [i] -> [j] : i < j }", 7, "this is a map"},
                 {"{ [i] : i = 0; [i] : i = 2 }", 20, "for a union"},
                 {"{ [i] : i = 0 } + { [i] : i = 2 }", 17, "one set"},
                 {"{ [i] : i/2*3 = 1 }", 11, "say by brackets"},
                 {"{ [0:3]; [5] }", 8, "for a union"},
                 {"{ [i] : ~(i > 1) }", 9, "no meaning"},
                 {"P := { [0:3] }; card Q;", 22, "name of the set"},
                 {"{ x in N : x < n }", 8, "run through Z"},
                 {"{ (x, y) in Z^3 : x < n }", 14, "number of variables"},
                 {"{ (x, y, z) : x < y, z, x < z }", 20, "could belong"},
                 {"  { x : x < n", 3, "no closing brace"}}) {
            try {
                parseProblem(text, {});
                QFAIL(text.c_str());
            } catch (const Error& error) {
                VERIFY_CONTAINS(error.what(), words);
                QVERIFY2((error.place() == Place{1, column}), text.c_str());
            }
        }
    }

    void islReadingsThatMaySurpriseAreShown() {
        const auto warning = [](const std::string& relation) {
            return QString::fromStdString(
                parseProblem("[n] -> { [i = 0:n] : " + relation + " }", {}).warnings.at(0).message);
        };
        VERIFY_CONTAINS(warning("-2i mod 3 = -2"), "as -2*(i % 3)");
        VERIFY_CONTAINS(warning("max(1, i/3) != i != 0"), "max(1, i/3) is taken exactly");
        VERIFY_CONTAINS(warning("i/2 < n"), "i/2 and n are compared exactly");
        QCOMPARE(seriesOf(*solved("[n] -> { [i] : 0 <= i/2 < n }")),
                 seriesOf(*solved("{ i : 0 <= i < 2n }")));
    }

    void anyLetterMayBecomeASize() {
        const std::string text = withSize(withSize("{ x : a <= x <= b + n } # c", "a", 1, {}), "b", 2, {});
        QCOMPARE(withSize(text, "a", 30, {}), "{ x : a <= x <= b + n } # c\nsizes = { b = 2, a = 30 }\n");
        QCOMPARE(seriesOf(*solved(text)), seriesOf(*solved(problem("'x'", "'1 <= x <= n + 2'"))));
        VERIFY_CONTAINS(refusal([&] { withSize(text, "c", 1, {}); }), "there is no size 'c'");
    }

    void aSetIsSavedAsItWasTyped() {
        Source source = readSource("set", "[n] -> { [x] : 0 <= x <= n }\n", {}, {});
        source.view.legend = !source.view.legend;
        for (const std::string& bytes : {problemFileText(source), viewFileText(source)}) {
            const Source again = readSource("set", bytes, {}, {});
            QCOMPARE(again.text, source.text);
            QVERIFY(again.view == source.view);
        }
        QVERIFY(!looksLikeSet("[counts]\ncard = { a = 1 }"));
    }

    void theCommandLineTakesASetAndStandardInput() {
        const QString set = "'{ (x, y) : m <= x < y <= n }' --set m=1";
        VERIFY_CONTAINS(shell("insideout-cli count --at 10 " + set), "N(10) = 45");
        VERIFY_CONTAINS(
            shell("insideout-cli export --format problem " + set + " | insideout-cli count - --at 10"),
            "N(10) = 45");
        VERIFY_CONTAINS(shell("insideout-cli count --part 1/1 -o a.ioc " + set +
                              "; insideout-cli count - --at 10 <a.ioc"),
                        "N(10) = 45");
        VERIFY_CONTAINS(shell("printf '2 2\\n0 1\\n3 -1\\n' | insideout-cli count - --at 10"), "N(10) = 31");
        VERIFY_CONTAINS(shell("printf '\\n{ x :\\n x ? 1 }' | insideout-cli count -"), "<stdin>:3:4: ");
    }

    void islFilesSayWhatTheirTwinsSay() {
        const QFileInfoList files = QDir(sourcePath("tests/data/numbers")).entryInfoList({"*.isl"});
        QCOMPARE(files.size(), 6);
        for (const QFileInfo& file : files) {
            const auto read = [](const QString& path) {
                return parseProblem(contentsOf(path).toStdString(), {}).constraints;
            };
            QVERIFY2(
                std::ranges::is_permutation(read(file.filePath()), read(file.filePath().chopped(3) + "iop")),
                qPrintable(file.fileName()));
        }
    }

    void everyCaseOfConditionsGivesItsSeries() {
        const QDir folder(sourcePath("tests/data/conditions"));
        const QJsonObject expected =
            QJsonDocument::fromJson(contentsOf(folder.filePath("expected.json"))).object();
        for (const QString& name : folder.entryList({"*.iop", "*.isl", "*.txt"})) {
            QVERIFY2(!expected[name].toArray().isEmpty(), qPrintable(name));
            compareTerms(contentsOf(folder.filePath(name)).toStdString(), expected[name].toArray(), 1);
        }
    }

    void oeisEntriesTypedFromTheirDefinitionsGiveTheirTerms() {
        const QJsonObject entries = referenceData("typed.json");
        QCOMPARE(entries.size(), 10);
        for (const auto& entry : entries)
            compareTerms(entry.toObject()["set"].toString().toStdString(),
                         entry.toObject()["terms"].toArray(),
                         static_cast<std::size_t>(entry.toObject()["offset"].toInt()));
    }

    void theGalleryAgreesWithTheOeis() {
        const QJsonObject chess =
            QJsonDocument::fromJson(contentsOf(sourcePath("tests/data/chess.json"))).object();
        for (const std::string piece : {"kings", "knights"})
            for (const int q : {2, 3})
                compareTerms(withSize(builtinText(piece), "q", q, {}),
                             chess.value(QString("%1 %2").arg(piece.c_str()).arg(q))["terms"].toArray(), 1);
        compareTerms(builtinText("no-peak"), {"7", "22", "50", "95", "161", "252", "372", "525", "715"}, 1);
        compareTerms(builtinText("range-and-mean"),
                     referenceData("typed.json").value("A212979")["terms"].toArray(), 0);
        compareTerms(builtinText("rounded-third"),
                     referenceData("typed.json").value("A212971")["terms"].toArray(), 0);
    }
};

const Registered<SetFileTest> setFileTest("set_file");

} // namespace insideout::test

#include "set_file_test.moc"
