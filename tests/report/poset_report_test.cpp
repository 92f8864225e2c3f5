#include "app/files/problem_file.h"
#include "app/report/plain_text.h"
#include "app/report/poset_report.h"
#include "tests/support/support.h"

namespace insideout::test {

class PosetReportTest : public QObject {
    Q_OBJECT

    static Census ofDistinct(int count) {
        const Solution solution = solve(
            parseProblem(
                problem("'x[1..q]'", "'1 <= x[i] <= n for i in 1..q'",
                        "distinct = ['x[i] for i in 1..q']\nsizes = { q = " + std::to_string(count) + " }"),
                {}),
            {}, Extent::Names);
        return censusOf(solution, *solution.whole, {});
    }

private Q_SLOTS:
    /// The symmetries are the q! permutations, each with and without x → n + 1 − x.
    void theOrderIsTheWholeGroupsThoughTheOrbitsAreASubgroups() {
        const Census four = ofDistinct(4);
        QCOMPARE(four.groupOrder, Integer(2 * 24));
        QVERIFY(warningsOf(four).empty());

        // A flat is a partition of the ten variables, and its orbit a partition of the number.
        Census ten = ofDistinct(10);
        QCOMPARE(ten.groupOrder, Integer(2 * 3628800));
        QVERIFY(warningsOf(ten).empty());
        VERIFY_CONTAINS(QString(plainText(censusReport(ten)).c_str()), "115975 flats in 42 orbits");

        ten.subgroupOrder = 720;
        const QString text = plainText(censusReport(ten)).c_str();
        VERIFY_CONTAINS(text, "of a subgroup of a group of order 7257600;");
        VERIFY_CONTAINS(text, "has order 720 on the planes");
    }

    void anOrderThatIsNotKnownIsSaidToBeSo() {
        Census census = ofDistinct(3);
        census.orderIsKnown = false;
        census.subgroupOrder = census.groupOrder = 6;
        const QString text = plainText(censusReport(census)).c_str();
        VERIFY_CONTAINS(text, "of a subgroup of order 6;");
        VERIFY_CONTAINS(text, "order is not known");
    }
};

const Registered<PosetReportTest> posetReportTest("poset_report");

} // namespace insideout::test

#include "poset_report_test.moc"
