#include "tests/fuzz/targets.h"
#include "tests/support/support.h"

#include <QJsonDocument>

namespace insideout::test {

class ForeignFormatsTest : public QObject {
    Q_OBJECT

    using Sample = std::pair<std::string, MatrixKind>;
    static constexpr MatrixKind points = MatrixKind::Points;
    static constexpr MatrixKind polyLib = MatrixKind::PolyLib;

    static Series seriesIn(const std::string& text, MatrixKind kind = {}, const std::string& name = "file") {
        return seriesOf(*solved(readSource(name, text, kind, {}).text));
    }

    static QString warningsOf(const std::string& text, MatrixKind kind = {},
                              const std::string& name = "file") {
        return QString::fromStdString(joined(readSource(name, text, kind, {}).warnings, "\n"));
    }

    static std::string json(const std::string& properties, const std::string& type = "Polytope<Rational>") {
        return replaced("{\n" + properties + ", '_type': 'polytope::" + type + "'}", "'", "\"");
    }

    static std::string xml(const std::string& name, const std::string& matrix) {
        return "\n<?xml version='1.0' encoding='utf-16'?><?pm chk='1'?>\n<object "
               "type='Polytope&lt;Rational&gt;'>"
               "<description><![CDATA[begin 2 {]]></description><property name='VERTICES' "
               "undef='true'/>\n<property name='" +
               name + "'>" + matrix + "</property></object>";
    }

    /// Each is x, y ≥ 0 with 2x + 3y ≤ 1, or a lattice's image of it.
    static std::vector<Sample> triangles() {
        return {
            {json("'POINTS': [['1','0','0'], [2,1,0], ['1',0,'1/3'], [1,0.25,0]]"), {}},
            {json("'VERTICES': [{'0':'1'}, {'1':'1/2','0':'1'}, ['3','0','1'], {'cols':3}], 'POINTS': null, "
                  "'LINEALITY_SPACE': [{'cols':3.0}]"),
             {}},
            {json("'POINTS': [[1,0,0], [200000000000000000000002,100000000000000000000001,0], [3,0,1]]"), {}},
            {json("'FACETS': [{'1':'1','_dim':3}, {'2':'1'}, [1,-2,-3]], 'AFFINE_HULL': []"), {}},
            {json("'INEQUALITIES': [[0,1,0,0], [0,0,1,0], [0,0,0,1]], 'EQUATIONS': [[-1,2,3,1]]"), {}},
            {json("'FACETS': [[0,1,0,0], [0,0,1,0], [0,0,0,1]], 'AFFINE_HULL': [[-1,2,3,1]], 'POINTS': "
                  "[[1,0,0,1], [2,1,0,0], [3,0,1,0], [4,1,0,2]]"),
             {}},
            {json("'FACETS': [[0,1,0,0], [0,0,1,0], [0,0,0,1]], 'POINTS': [[1,0,0,1], [2,1,0,0], [3,0,1,0], "
                  "[4,1,0,2]]"),
             {}},
            {json("'FACETS': [[0,1,0,0], [0,0,1,0], [0,0,0,1]], 'LINEAR_SPAN': [[-1,2,3,1]]"), {}},
            {json("'INEQUALITIES': [[0,1,0,0], [0,0,1,0], [0,0,0,1]], 'LINEAR_SPAN': [[-1,2,3,1]]"), {}},
            {json("'RAYS': [[1,0,0], [2,1,0], [3,0,1]], 'FACETS': [[0,1,0]]"), {}},
            {xml("INPUT_RAYS", "<m><v>1 0 0</v><v>2 1 0</v><v>3 0 1</v></m>"), {}},
            {xml("POINTS", "<m><v>1 0 0</v><v> 1\n1/2 0</v><!-- a --><v>3 0 1</v></m>"), {}},
            {xml("FACETS", "<m cols='3'><v> <e i='1'>1</e></v><v><e i='2'>1</e></v><v/><v>1 -2 -3</v></m>"),
             {}},
            {"DIM = 2\nCOMMENT\nthe END of x/2\nCONV_SECTION\n( 1) 0 0\n( 2) 1/ 2 0\n0 "
             "+1/3\nCONE_SECTION\nEND\n",
             {}},
            {"DIM=2\nVALID\n0 0\nINEQUALITIES_SECTION\n(1) -x1 =< 0\n+ x2 => 0\n- 1/3x1 -1/ 2 x2 >= "
             "-1/6\n(4) <= 1\nEND\nstrong validity table :\n1 | *.",
             {}},
            {"DIM = 3\nLOWER_BOUNDS\n0 0 0\nINEQUALITIES_SECTION\nx1+3x2+x3+x1 == 1\nEND", {}},
            {"DIM = 2\nINEQUALITIES_SECTION\n-2x1-3x2 <= 1\nUPPER_BOUNDS\n0 0\nEND", {}},
            {"# a\nOFF 3 1 3\n0 0 0\n5e-1 0 0 # b\n0 1/3 0\n3 0 1 2 255 0 0", {}},
            {"CnOFF\n2\n3 0 0\n0 0 1 1 1 1\n0.5 0 1 1 1 1\n0 1/3 1 1 1 1", {}},
            {"4OFF\n3 1\n0 0 0 1\n1 0 0 2\n0 1 0 3\n3 0 1 2", {}},
            {"OFF 3 1 3 0 0 0 1/2 0 0 0 1/3 0 3 0 1 2", {}},
            {"OFF\n3\n2\n3\n0 0\n0 1/2\n0 0 0 1/3 0 3 0\n1 2 3 2 1 0", {}},
            {"OFF\n3 2 3\n0 0 0  1/2 0 0  0 1/3 0\n3 0 1 2 255 0 0\n3 2 1 0 7", {}},
            {"NOFF 3 0 0\n0 0 0\n0 0 1\n1/2 0 0\n0 0 1\n0 1/3 0\n0 0 1", {}},
            {"3 2 vertices\n0 0\n1/2 0\n0 1/3", points},
            {"2 3  M:1 3\n0 1/2 0\n0 0 1/3 the last", points},
            {"# a\n3 4\n1 1 0 0 x >= 0\n\n# b\n1 0 1 0\n1 -2 -3 1\n0 2\n", polyLib},
            {"4 5\n1 1 0 0 0\n1 0 1 0 0\n1 0 0 1 0\n0 2 3 1 -1\n1 2\n1 1", polyLib}};
    }

private Q_SLOTS:
    void theCasesGiveTheirCounts() {
        const QDir folder(sourcePath("tests/data/polytopes"));
        const QJsonObject expected =
            QJsonDocument::fromJson(contentsOf(folder.filePath("expected.json"))).object();
        QCOMPARE(expected.size(), 6);
        for (const QString& name : expected.keys()) {
            const MatrixKind kind = name.startsWith("points")    ? points
                                    : name.startsWith("polylib") ? polyLib
                                                                 : MatrixKind::Unsaid;
            const Vector terms = seriesIn(contentsOf(folder.filePath(name)).toStdString(), kind).terms(5);
            for (std::size_t t = 1; t < terms.size(); ++t)
                QVERIFY2(terms[t] == expected[name][static_cast<int>(t) - 1].toInt(), qPrintable(name));
        }
    }

    void everySyntaxGivesTheSameTriangle() {
        for (const Sample& sample : triangles()) {
            Series series;
            const QString message = refusal([&] { series = seriesIn(sample.first, sample.second); });
            QVERIFY2(series == Series({1}, {1, 2, 3}), qPrintable(message + " in " + sample.first.c_str()));
        }
    }

    void anEmptyPolytopeOfPolymakeHasNoPoint() {
        for (const char* properties :
             {"'FACETS': [{'cols':2}], 'AFFINE_HULL': [{'cols':2}], 'FEASIBLE': false",
              "'VERTICES': [{'cols':2}]",
              "'FACETS': [], 'AFFINE_HULL': [], 'INEQUALITIES': [[-1,1], [0,-1]]"})
            QCOMPARE(seriesIn(json(properties)).terms(3), Vector(3));
    }

    void whatCannotBeCountedIsRefusedByNameAndPlace() {
        const std::string dent = "OFF\n5 6 9\n0 0 0\n9 0 0\n0 9 0\n0 0 9\n1 1 1\n3 0 1 2\n3 0 1 3\n3 0 2 "
                                 "3\n3 1 2 4\n3 2 3 4\n3 3 1 4";
        for (const auto& [sample, message] : std::vector<std::pair<Sample, QString>>{
                 {{json("'POINTS': [[1,0], [0,1]]"), {}},
                  "file:2:19: this row of POINTS begins with 0, so it is a ray"},
                 {{json("'POINTS': [[1,0]], 'INPUT_LINEALITY': [[0,1]]"), {}},
                  "INPUT_LINEALITY holds a line"},
                 {{json("'POINTS': [[1,0], [1,1,1]]"), {}}, "expected 2 columns, not 3"},
                 {{json("'POINTS': [{'2':1}, {'cols':2}]"), {}}, "POINTS has no column 2"},
                 {{json("'POINTS': [{'0':1}, {'cols':999999}]"), {}}, "past the limit 'variables'"},
                 {{json("'POINTS': [[1,'1e9999']]"), {}}, "past the limit 'digits'"},
                 {{json("'POINTS': " + std::string(200, '[')), {}}, "past the limit 'nesting'"},
                 {{json("'POINTS': [[1,0]"), {}}, "this JSON is damaged"},
                 {{json("'N_VERTICES': 3"), {}}, "has no coordinates"},
                 {{json("'POINTS': []", "Polytope<QuadraticExtension<Rational>>"), {}},
                  "over 'QuadraticExtension<Rational>'"},
                 {{json("'POINTS': []", "Polytope<Float>"), {}}, "over 'Float'"},
                 {{json("'RAYS': []", "Cone<Rational>"), {}}, "'polytope::Cone<Rational>'"},
                 {{xml("POINTS", "<m><v>1 a</v></m>"), {}},
                  "file:4:30: expected a rational number in POINTS, not 'a'"},
                 {{xml("POINTS", "<m><v>1 0</m>"), {}}, "this XML is damaged"},
                 {{xml("POINTS", replaced(std::string(200, 'm'), "m", "<m>")), {}},
                  "past the limit 'nesting'"},
                 {{"<!DOCTYPE object [<!ENTITY a 'b'>]><object/>", {}}, "DOCTYPE"},
                 {{"DIM = 1\nCONV_SECTION\n0\nCONE_SECTION\n1\nEND", {}},
                  "file:5:1: this row of CONE_SECTION is a ray"},
                 {{"DIM = 2\nCONV_SECTION\n0\n1\nEND", {}}, "file:3:1: this line ends where a number"},
                 {{"DIM = 1\nINEQUALITIES_SECTION\nx2 <= 1\nEND", {}},
                  "file:3:2: expected a variable's number from 1 to 1"},
                 {{"DIM = 1\nINEQUALITIES_SECTION\nx1 < 1\nEND", {}}, "not '<'"},
                 {{"DIM = 1\nINEQUALITIES_SECTION\nx1 <= 1", {}}, "END, but the file ends"},
                 {{"DIM = 1\nCONV_SECTION\n0\nUPPER_BOUNDS\n1\nEND", {}}, "has both"},
                 {{dent, {}}, "file:11:1: this face is not on the boundary"},
                 {{"OFF\n4 1 4\n0 0 0\n9 0 0\n1 1 0\n0 9 0\n4 0 1 2 3", {}}, "not convex"},
                 {{"OFF\n1 0 0\n0 0 0\n1 1 1", {}}, "file:4:1: expected the end of the file"},
                 {{"OFF\n2 0 0\n0 0\n1 1 1", {}}, "expected 3 numbers on this line, not 2"},
                 {{"OFF BINARY\n", {}}, "binary"},
                 {{"2 2\n0 1\n1 0", points}, "square"},
                 {{"5 1 1 1 1 1", points}, "weight systems"},
                 {{"2 1\n0\n1\n2 1\n0\n2", points}, "file:4:1: the matrix has ended"},
                 {{"1 3\n2 1 0", polyLib}, "begins with 0 for an equation"},
                 {{"2 4\n1 1 0 0\n1 -1 1 0\n0 3", polyLib}, "of parameters"}})
            VERIFY_CONTAINS(refusal([&given = sample] { seriesIn(given.first, given.second); }), message);
        VERIFY_CONTAINS(warningsOf(replaced(dent, "1 1 1", "1 1 1.5")), "line 11 is not on the boundary");
    }

    void aReadingThatMayNotBeMeantIsStated() {
        VERIFY_CONTAINS(warningsOf("4 2\n2 1\n-1 2\n-2 -1\n1 -2"),
                        "it is empty, which suggests another kind; use --as points");
        VERIFY_CONTAINS(warningsOf("3 4\n1 1 0 0\n1 0 1 0\n1 -2 -3 11"), "it is unbounded");
        VERIFY_CONTAINS(warningsOf("2 3\n0 1 0\n1 -1 0"), "it is unbounded");
        VERIFY_CONTAINS(warningsOf("2 2\n0 1\n1 -1"), ">= 0; use --as points");
        VERIFY_CONTAINS(refusal([] { seriesIn("# a\n1 3\n1 1 0"); }), "--as polylib");
        VERIFY_CONTAINS(warningsOf("4 1\n1 3\n0 0", points), "if it is a point, put the size above it");
        VERIFY_CONTAINS(warningsOf("1 2\n0 1", points), "the 2 columns are read as points");
        VERIFY_CONTAINS(warningsOf("OFF\n1 0 0\n0.333 0 0"), "exact decimals");
        VERIFY_CONTAINS(warningsOf("DIM = 1\nLOWER_BOUNDS\n0\nEND"), "LOWER_BOUNDS are read as constraints");
        for (const char* text : {"2 0 0\n0 0 0\n1 0 0", "1\n2 0 0\n0\n1"}) {
            VERIFY_CONTAINS(warningsOf(text, {}, "a.off"), "read as OFF");
            QCOMPARE(seriesIn(text, {}, "a.off"), Series({1}, {1, 1}));
        }
        QCOMPARE(warningsOf("2 1\n0\n1", points) + warningsOf("OFF\n1 0 0\n1.000 0 0"), "");
    }

    void anUnknownFormatIsToldFromAProblemWithAMistake() {
        for (const char* text : {"ply\nformat ascii 1.0", "v 0 0 0\nv 1 0 0", "x,y\n0,0",
                                 "{\"vertices\": [[0]]}", "<svg/>", "P = Polyhedron(vertices=[[0]])"})
            VERIFY_CONTAINS(refusal([&] { seriesIn(text); }), "polymake (JSON or XML), PORTA, OFF");
        VERIFY_CONTAINS(refusal([] { seriesIn("\n", {}, "a.poly"); }), "is empty");
        VERIFY_CONTAINS(refusal([] { seriesIn("a b\nvariables = ['x']"); }), "file:1:3");
        VERIFY_CONTAINS(refusal([] { seriesIn("variables = ['x]\n[sizes]\nDIM = 2"); }), "closing quote");
        VERIFY_CONTAINS(refusal([] { seriesIn("varibles = ['x]", {}, "a.iop"); }), "closing quote");
    }

    void theCommandOfAFigureReadsTheMatrixAlike() {
        QCOMPARE(joined(readSource("a", "2 1\n0\n1", points, {}).commandWords(), " "), "a --as points");
        QCOMPARE(joined(readSource("a", "OFF 1 0 0\n0 0 0", points, {}).commandWords(), " "), "a");
    }

    void aDamagedFileIsReadOrRefusedWithAnError() {
        Random random(24);
        const auto below = [&](std::size_t size) {
            return static_cast<std::size_t>(between(random, 0, static_cast<int>(size) - 1));
        };
        for (const auto& [whole, kind] : triangles()) {
            const char* reader = kind == points             ? "palp"
                                 : kind == polyLib          ? "polylib"
                                 : looksLikePolymake(whole) ? "polymake"
                                 : whole.starts_with("DIM") ? "porta"
                                                            : "off";
            int refused = 0;
            for (int round = 0; round < 40; ++round) {
                std::string text = whole;
                const std::string piece = whole.substr(below(whole.size()), below(4));
                const std::size_t at = below(text.size());
                text.replace(at, below(4), piece);
                refused += refusal([&] { fuzzTargets().at(reader)(text); }).isEmpty() ? 0 : 1;
            }
            QVERIFY2(refused > 0, whole.c_str());
        }
    }
};

const Registered<ForeignFormatsTest> foreignFormatsTest("foreign_formats");

} // namespace insideout::test

#include "foreign_formats_test.moc"
