#include "app/files/foreign/foreign.h"
#include "counting/ehrhart/ehrhart.h"
#include "counting/inversion/values.h"
#include "tests/support/support.h"

#include <QJsonDocument>

namespace insideout::test {

class ForeignTest : public QObject {
    Q_OBJECT

    static Series seriesIn(const std::string& text, const std::string& name = "file",
                           MatrixKind matrix = {}) {
        return seriesOf(*solved(readSource(name, text, matrix, {}).text));
    }

    /// The series that Normaliz printed, the Ehrhart series if it printed both.
    static Series seriesInOutput(const QString& output) {
        const QString kind = output.contains("Ehrhart series") ? "Ehrhart" : "Hilbert";
        const auto match =
            QRegularExpression(
                kind +
                R"( series(?: \(HSOP\))?:\n(.*)\ndenominator with \d+ factors:\n(.*)\n\s*(?:shift = (\d+))?)")
                .match(output);
        Polynomial numerator(match.captured(3).toUInt());
        for (const QString& coefficient : match.captured(1).split(' ', Qt::SkipEmptyParts))
            numerator.emplace_back(coefficient.toLongLong());
        Denominator denominator;
        for (const auto& factor : QRegularExpression(R"((\d+): ?(\d+))").globalMatch(match.captured(2)))
            denominator.insert(denominator.end(), factor.captured(2).toUInt(), factor.captured(1).toUInt());
        return {numerator, denominator};
    }

private Q_SLOTS:
    void everySyntaxGivesTheSameTriangle_data() {
        QTest::addColumn<QString>("text");
        // x, y ≥ 0 and 2x + 3y ≤ 1.
        for (const char* text :
             {"amb_space 2 vertices 3 0 0 1 1 0 2 0 1 3 EhrhartSeries",
              "amb_space 3 polytope 3 0 0 .5 0 0 1/3",
              "amb_space auto /* rays */ cone [[0,0,1];[1 0 2],[0,1,3]] grading [0,0,1]",
              "amb_space 2 inhom_inequalities transpose 1 -2 -3 1 nonnegative",
              "amb_space 2 inhom_inequalities 3 sparse 1:1; 2:1; 1:-2 2:-3 3:1;",
              "amb_space 2 constraints 3 symbolic x[1] >= 0; x[2] > -1; 2/3x[1] + x[2] <= 1/3;",
              "amb_space 2 constraints 1 2 3 <= 1 signs sparse 1..2:1;",
              "amb_space 3 hom_constraints 3 1 0 >= 0 0 1 >= 0 2 3 <= 1 grading unit_vector 3",
              "amb_space 3 grading 4 6 2", "amb_space 3 parallel_threads 2 grading 4 6 2",
              "3 3\n0 0 1\n1 0 2\n0 1 3\ncone\n1 3\n0 0 1\ngrading",
              "a name\n* a comment\nbegin\n3 3 rational\n0 1 0\n0 0 1\n1/6 -1/3 -1/2\nend\nmaximize 0 1 1",
              "V-representation\nbegin\n***** 3 rational\n1 0 0\n1 1/2 0\n1 0 1/3\nend",
              "nonnegative\nbegin\n1 3 integer\n1 -2 -3\nend",
              "begin\n4 4 integer\n0 1 0 0\n0 0 1 0\n0 0 0 1\n1 -2 -3 -1\nend\nlinearity 1 4",
              "1 3\n1\t-2 -3\nnonnegative 2 1 2",
              "1 4\r\n1 -2 -3 -1\r\nlinearity 1 1\r\nnonnegative 3 1 2 3"})
            QTest::newRow(qPrintable(QString(text).simplified())) << text;
    }

    void everySyntaxGivesTheSameTriangle() {
        QFETCH(QString, text);
        QCOMPARE(seriesIn(text.toStdString()), Series({1}, {1, 2, 3}));
    }

    void awkwardFilesGiveTheCountsOfTheirOwnTools() {
        const QDir folder(sourcePath("tests/data/foreign"));
        const QJsonObject expected =
            QJsonDocument::fromJson(contentsOf(folder.filePath("expected.json"))).object();
        QCOMPARE(expected.size(), 18);
        for (const QString& name : expected.keys()) {
            const Vector terms = seriesIn(contentsOf(folder.filePath(name)).toStdString()).terms(9);
            for (std::size_t t = 1; t < terms.size(); ++t)
                QVERIFY2(terms[t] == expected[name][static_cast<int>(t) - 1].toInt(), qPrintable(name));
        }
    }

    void noCommentOrStringDecidesTheFormat() {
        for (const std::string words :
             {"amb_space 2", "variables = ['x']", "view-format = 1", "begin 2 2 integer", "cone"})
            for (const std::string& text :
                 {"# " + words + "\n" +
                      problem("'x'", "'0 <= x <= 1'", "title = \"\"\"\n" + words + "\n\"\"\""),
                  "/*\n" + words + "\n*/ amb_space 1 vertices 2 0 1 1 1",
                  "/*\n" + words + "\n*/ 2 1 0 1 polytope",
                  "* " + words + "\nbegin 2 2 integer 0 1 1 -1 end\n* " + words})
                QCOMPARE(seriesIn(text), Series({1}, {1, 1}));
        VERIFY_CONTAINS(refusal([] { seriesIn("# begin 2 2 integer, amb_space\nvariables = ['x]"); }),
                        "closing quote");
    }

    void normalizAgreesOnWhichGoalsDivideTheGrading() {
        const QTemporaryDir folder;
        for (const std::string goal :
             {"", "NoGradingDenom", "EhrhartSeries", "EhrhartQuasiPolynomial", "LatticePoints",
              "NumberLatticePoints", "LatticePointTriangulation", "Volume", "EuclideanVolume", "Multiplicity",
              "Deg1Elements", "HilbertBasis", "Deg1Elements NumberLatticePoints",
              "NumberLatticePoints Deg1Elements", "Deg1Elements NumberLatticePoints Volume",
              "LatticePoints NumberLatticePoints Deg1Elements", "HilbertBasis NumberLatticePoints",
              "IntegerHull NumberLatticePoints",
              "decimal_digits 9 block_size_hollow_tri 9 autom_codim_bound_vectors 1"}) {
            const std::string text = "amb_space 3 cone 2 1 0 2 1 2 2 grading 0 0 1 HilbertSeries " + goal;
            writeFile(folder.filePath("a.in"), text.c_str());
            QCOMPARE(runProgram("normaliz", {"a"}, folder.path()).status, 0);
            const QString output = contentsOf(folder.filePath("a.out"));
            QCOMPARE(seriesIn(text), seriesInOutput(output));
            QCOMPARE(!readSource("a", text, {}, {}).warnings.empty(),
                     output.contains("with denominator = 2"));
        }
    }

    void whereCddAndLrsDifferTheReadingIsStatedOrRefused() {
        const std::string matrix = "\nbegin 2 2 integer 1 1 1 -1 end\n";
        const auto warning = [](const std::string& text) {
            return QString::fromStdString(readSource("a", text, {}, {}).warnings.at(0));
        };
        VERIFY_CONTAINS(warning("* not the V-representation" + matrix), "read as inequalities");
        VERIFY_CONTAINS(warning("the nonnegative part" + matrix), "makes every variable at least 0");
        VERIFY_CONTAINS(warning(matrix + "nonnegative"), "has no effect");
        VERIFY_CONTAINS(refusal([&] { seriesIn("a convex hull" + matrix); }), "file:1:10: lrs takes 'hull'");
        VERIFY_CONTAINS(refusal([&] { seriesIn("* linearity 1 1" + matrix); }), "cdd obeys 'linearity'");
        QCOMPARE(seriesIn("an equality project, to begin with linearity 1 2" + matrix), Series({1}, {1}));
    }

    void realEntriesAreTheDecimalsTheyShow() {
        const std::string text = "begin\n2 2 real\n0 1\n3.0E-01 -1\nend";
        QCOMPARE(seriesIn(text), seriesOf(*solved(problem("'x'", "'0 <= x <= 3/10'"))));
        VERIFY_CONTAINS(readSource("a", text, {}, {}).warnings.at(0).c_str(), "exact decimals");
    }

    void randomFilesOfEachTypeGiveTheSeriesOfNormalizOrNoneWithIt() {
        const QTemporaryDir folder;
        Random random(14);
        // # is a number from −2 to 2, + one from 1 to 3, and ? is 0 or 1.
        const QString cone = "amb_space 3 cone 3 # # + # # + # # + grading 0 0 1 ";
        const QString box = "amb_space 2 inhom_inequalities 3 1 0 + 0 1 + -1 -1 + ";
        for (const QString& pattern : QStringList{
                 "amb_space 3 cone 3 ? # + # ? 1 ? ? +",
                 "amb_space 3 equations 1 + ? -1",
                 "amb_space 3 inequalities 3 1 0 0 # 1 0 # ? 1",
                 "amb_space 3 congruences 1 + ? ? +",
                 cone + "congruences 2 # # # + # # # +",
                 cone + "lattice 3 + # # 0 + # 0 0 +",
                 "amb_space 3 saturation 2 + 0 + 0 + + nonnegative total_degree",
                 "amb_space 3 cone_and_lattice 3 # # + # # + # # + grading 0 0 1",
                 "amb_space 3 normalization 3 + 0 ? 0 + ? ? ? +",
                 box + "inhom_congruences 1 # # # + EhrhartSeries",
                 box + "lattice 2 + # 0 + offset # # EhrhartSeries",
                 box + "rational_lattice 2 1/+ 0 # 1/+ rational_offset 1/+ 0 EhrhartSeries",
                 box + "cone 0 EhrhartSeries",
                 box + "vertices 0 subspace 0 EhrhartSeries",
                 box + "lattice 0 EhrhartSeries",
                 box + "lattice 0 offset ? ? EhrhartSeries",
                 box + "offset ? ? congruences 1 # # + EhrhartSeries",
                 box + "saturation 0 EhrhartSeries",
                 "amb_space 2 cone 0 subspace 0 vertices 3 # # + # # + # # + EhrhartSeries",
                 "amb_space 2 vertices 0 excluded_faces 0 inhom_equations 1 + + -+ EhrhartSeries",
                 "amb_space 3 cone 0 equations 1 + # -+ total_degree",
                 "amb_space 3 congruences 1 + ? ? + EhrhartSeries",
                 "amb_space 2 inequalities 2 1 0 # + lattice 2 + ? 0 + NoGradingDenom HilbertSeries",
                 "amb_space 3 equations 1 + ? -1 EhrhartSeries",
                 "amb_space 2 cone_and_lattice 2 1 0 ? + EhrhartSeries",
                 "amb_space 2 equations 1 1 -+ inequalities 1 ? 0 total_degree",
                 ("amb_space 2 extreme_rays 2 6 0 0 6 support_hyperplanes 2 1 0 0 1 generated_lattice "
                  "2 + 0 0 + maximal_subspace 0 grading + +"),
                 ("amb_space 2 extreme_rays 2 -1 2 1 3 support_hyperplanes 2 2 1 -3 1 "
                  "dehomogenization ? + EhrhartSeries"),
                 "3 3 # # + # # + # # + cone 1 3 0 0 + grading\nNoGradingDenom, and 2 more words.",
                 "amb_space 3 cone 3 1 0 + 0 1 -? 0 0 + equations 1 + -1 0 grading 0 0 +",

                 "amb_space 3 cone 3 1 0 + 0 1 -1 0 0 1 saturation 2 + 1 0 0 0 1 grading 0 0 1",

                 "amb_space 3 cone 3 1 0 + 0 1 -1 0 0 1 equations 1 1 -1 0"}) {
            int withSeries = 0;
            for (int round = 0; round < 8; ++round) {
                QString text;
                for (const QChar c : pattern)
                    text += c == '#'   ? QString::number(between(random, -2, 2))
                            : c == '+' ? QString::number(between(random, 1, 3))
                            : c == '?' ? QString::number(between(random, 0, 1))
                                       : QString(c);
                writeFile(folder.filePath("a.in"), text.toUtf8());
                writeFile(folder.filePath("a.out"), "");
                runProgram("normaliz", {"-x=1", "a"}, folder.path());
                const QString output = contentsOf(folder.filePath("a.out"));
                Series ours;
                const QString message = refusal([&] { ours = seriesIn(text.toStdString()); });
                QVERIFY2(output.contains(" series:") ? ours == seriesInOutput(output) : !message.isEmpty(),
                         qPrintable(text + ": " + message));
                withSeries += message.isEmpty() ? 1 : 0;
            }
            QVERIFY2(withSeries > 0, qPrintable(pattern));
        }
    }

    void inequalitiesMayCutAwayAGeneratorOfNegativeDegree() {
        // What is left is the unimodular cone on (0, 0, 1), (2, 1, 1) and (1, 0, 2).
        QCOMPARE(seriesIn("amb_space 3 cone 3 1 0 2 0 1 -3 0 0 1 inequalities 1 1 -2 0 grading 0 0 1"),
                 Series({1}, {1, 1, 2}));
    }

    void aLatteFileIsVerticesOnlyByItsNameOrOnRequest() {
        const std::string text = "3 3\n1 0 0\n2 1 0\n3 0 1";
        QCOMPARE(seriesIn(text, "a.VREP"), Series({1}, {1, 2, 3}));
        QCOMPARE(seriesIn(text, "a.vrep.latte"), Series({1}, {1, 2, 3}));
        QCOMPARE(seriesIn(text, "a", MatrixKind::LatteVertices), Series({1}, {1, 2, 3}));
        VERIFY_CONTAINS(refusal([&] { seriesIn(text); }), "unbounded");
    }

    void aGuessedFormatIsStatedWithTheResult() {
        const auto warnings = [](const std::string& name, const std::string& text, MatrixKind kind = {}) {
            QString all;
            for (const Warning& warning : problemOf(readSource(name, text, kind, {}), {}).warnings)
                all += warning.text().c_str();
            return all;
        };
        const std::string matrix = "2 2\n2 1\n1 -1\n";
        VERIFY_CONTAINS(warnings("points.txt", matrix), "read as LattE inequalities");
        VERIFY_CONTAINS(warnings("points.txt", matrix), "--vrep");
        VERIFY_CONTAINS(warnings("a", "begin 2 2 integer 2 1 1 -1 end"), "V-representation");
        QCOMPARE(warnings("a.latte", matrix) + warnings("a.vrep", matrix) +
                     warnings("a", matrix, MatrixKind::LatteVertices) +
                     warnings("a", matrix, MatrixKind::Latte) + warnings("a", matrix + "nonnegative 1 1") +
                     warnings("a", "H-representation begin 2 2 integer 2 1 1 -1 end"),
                 "");
    }

    void whatChangesTheMeaningIsRefusedByName() {
        for (const auto& [text, message] : std::vector<std::pair<std::string, QString>>{
                 {"amb_space 2\nsubspace 1 1 0", "file:2:1: the input type 'subspace' is not supported"},
                 {"amb_space 2 equations 1 1 -1 no_pos_orth_def", "a whole line"},
                 {"amb_space 2 equations 1 1 -2 inequalities 0 total_degree", "a whole line"},
                 {"amb_space 2 cone 2 1 1 -1 -1", "a whole line"},
                 {"amb_space 2 cone 2 1 -1 0 -1 grading 0 1", "not positive on an extreme ray"},
                 {"amb_space 2 extreme_rays 1 1 1 total_degree", "need both"},
                 {"amb_space 3 equations 1 2 1 -2 EhrhartSeries", "give a 'grading'"},
                 {"amb_space 2 project_coordinates 1 0", "not 'project_coordinates'"},
                 {"amb_space 2 cone 2 2 1 1 2", "implies no grading"},
                 {"amb_space 1 vertices 1 0 1 cone 1 1", "unbounded"},
                 {"amb_space 2 vertices 2 0 0 1 1", "but the file ends"},
                 {"V-representation\nbegin\n2 2 integer\n1 0\n0 1\nend", "file:5:1: this row is a ray"},
                 {"begin\n1 2 integer\n0 1\n1 -1\nend", "file:4:1: expected 'end'"},
                 {"2 2\n0 1\n1 -1\nlinearity 1 3", "a row number from 1 to 2"},
                 {"999999999999 2", "past the limit 'constraints'"}})
            VERIFY_CONTAINS(refusal([&given = text] { seriesIn(given); }), message);
    }

    void normalizGivesOurSeriesForEveryExportedFlatAndWeReadBothExportsBack() {
        const QTemporaryDir folder;
        const auto solution = builtin("semimagic-affine");
        for (const FlatId flat : solution->whole->poset.ids()) {
            const Polytope polytope = polytopeOf(*solution->whole, flat, {});
            const Series ours = closedSeries(shapeOf(polytope), {});
            writeFile(folder.filePath("flat.in"), normalizInput(polytope).c_str());
            QCOMPARE(runProgram("normaliz", {"flat"}, folder.path()).status, 0);
            QCOMPARE(seriesInOutput(contentsOf(folder.filePath("flat.out"))), ours);
            QCOMPARE(seriesIn(normalizInput(polytope)), ours);
            QCOMPARE(seriesIn(latteInput(polytope)), ours);
        }
    }

    void normalizAgreesOnWhenThePositiveOrthantIsAssumed() {
        const QTemporaryDir folder;
        for (const char* text :
             {"amb_space 3 equations 1 1 1 -2 total_degree HilbertSeries",
              "amb_space 2 inhom_equations 1 2 3 -1 EhrhartSeries",
              "amb_space 2 excluded_faces 2 2 -1 -1 2 total_degree HilbertSeries",
              "amb_space 2 excluded_faces 2 2 1 1 2 total_degree HilbertSeries",
              "amb_space 1 strict_inequalities 1 1 inhom_inequalities 1 -1 3 EhrhartSeries"}) {
            writeFile(folder.filePath("a.in"), text);
            QCOMPARE(runProgram("normaliz", {"a"}, folder.path()).status, 0);
            QCOMPARE(seriesIn(text), seriesInOutput(contentsOf(folder.filePath("a.out"))));
        }
    }

    void thePublicSamplesGiveTheirResultOrANamedRefusal() {
        const QDir samples(sourcePath("../shared/formats"));
        if (!samples.exists())
            QSKIP("The folder of other projects' sample files is not beside this checkout.");
        // For each sample, a count at t = 1, a word of the refusal, or "output" for the series Normaliz
        // printed.
        const QJsonObject expected = referenceData("samples.json");
        for (const QString tool : {"normaliz", "latte", "cdd"}) {
            for (const QFileInfo& file : QDir(samples.filePath(tool)).entryInfoList(QDir::Files)) {
                if (file.suffix() == "out" || file.suffix() == "tsv")
                    continue;
                const QJsonValue wanted = expected[tool][file.fileName()];
                Series series;
                Integer number;
                const QString message = refusal([&] {
                    const Source source = readSource(file.fileName().toStdString(),
                                                     contentsOf(file.filePath()).toStdString(), {}, {});
                    if (wanted.isString())
                        series = seriesOf(*solved(source.text));
                    else
                        number = valuesOf(problemOf(source, {}), plainCount(), {1}, {}).numbers.at(0);
                });
                const QByteArray context =
                    (file.fileName() + ": " + message + " " + number.text().c_str()).toUtf8();
                if (wanted == "output")
                    QVERIFY2(message.isEmpty() && series == seriesInOutput(contentsOf(file.dir().filePath(
                                                                file.baseName() + ".out"))),
                             context);
                else if (wanted.isString())
                    QVERIFY2(message.contains(wanted.toString()), context);
                else
                    QVERIFY2(message.isEmpty() && number == wanted.toInt(-1), context);
            }
        }
    }
};

const Registered<ForeignTest> foreignTest("foreign");

} // namespace insideout::test

#include "foreign_test.moc"
