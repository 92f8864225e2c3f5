#include "app/files/problem_file.h"
#include "tests/support/support.h"

namespace insideout::test {

class SyntaxTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void relationsReadAsTheyAreTyped_data() {
        QTest::addColumn<QString>("relation");
        // Each says x1 + 2α ≤ 2.
        for (const char* text :
             {"x1 + 2α <= 2", "x_1+2*alpha<=2", "x1/2 + α ≤ 1", "0.5x_{1} + \\alpha \\le 1",
              "\\frac{1}{2}x_1 + \\alpha \\leq 1", "1/2x1 + α =< 1", "2 ≥ x₁ − (−2α)", "2(1 - α) >= x[1]",
              "$\\tfrac{x_1}{2} \\le 1 - \\alpha$", "½x1 + α ⩽ 1", ".25 x1 + 0.50·α <= 2^-1",
              "\\left(x1 + 2 \\cdot α\\right) \\,\\le 2", "[x1 + 2 × α] / 4 <= 1/2", "x1 + 2α <= 2t",
              "2 \\times α + x1\u00A0<= 2", "x1 - -2 * α <= 2", "x1 + -2*-α <= 2"})
            QTest::newRow(text) << text;
    }

    void relationsReadAsTheyAreTyped() {
        QFETCH(QString, relation);
        for (const QString quote : {"'", "\""}) {
            const Problem found =
                parseProblem(problem("'x1', 'α'", (quote + relation + quote).toStdString()), {});
            QVERIFY((found.constraints == std::vector<Constraint>{{{{-1, -2, 2, 0}}, Sense::Nonnegative}}));
        }
    }

    void doubleIndicesStayApart() {
        const Problem found = parseProblem(problem("'x_1_11', 'x_11_1'", "'x_{11,1} > 0'"), {});
        QVERIFY((found.constraints[0].form == Form{{0, 1, 0, 0}}));
    }
};

const Registered<SyntaxTest> syntaxTest("syntax");

} // namespace insideout::test

#include "syntax_test.moc"
