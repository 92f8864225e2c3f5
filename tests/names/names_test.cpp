#include "app/names/names.h"
#include "app/report/latex.h"
#include "app/report/plain_text.h"
#include "app/report/section_report.h"
#include "tests/support/support.h"

#include <set>

namespace insideout::test {

class NamesTest : public QObject {
    Q_OBJECT

    static std::shared_ptr<const Solution> cutCube() {
        return solved(problem("'x', 'y', 'z'", "'0 < x, y, z < t'",
                              "exclude = ['2x + 2y + 2z = 3t']\n[points]\n"
                              "A = [0, '1/2', 1]\nB = [0, 1, '1/2']\nC = ['1/2', 0, 1]\n"
                              "D = ['1/2', 1, 0]\nE = [1, 0, '1/2']\nF = [1, '1/2', 0]\n"
                              "K = [0, 0, 0]\nL = [1, 1, 0]\nM = [1, 0, 0]\nN = [0, 1, 0]"));
    }

private Q_SLOTS:
    void aSpellingIsSetPartByPart() {
        const auto triangle = solved(problem("'x', 'y'", "'0 < x, y', 'x + y < t'",
                                             "[points]\np = [0, 0]\ni = [1, 0]\napex = [0, 1]"));
        const auto edge = [&](const std::string& spelt) {
            return latex(formula::name(nameOf(*triangle, findFace(*triangle, spelt))));
        };
        QCOMPARE(edge("ip"), "pi");
        QCOMPARE(edge("apexi"), "i\\textrm{apex}");
        QCOMPARE(latex(formula::name(Name::indexed("pi", "3", "'"))), latex(formula::name("pi3'")));
    }

    void aHexagonIsSpeltAndListedRoundItsBoundary() {
        const auto cube = cutCube();
        const Report report = sectionReport(*cube, *cube->whole, FlatId(1), {});
        VERIFY_CONTAINS(plainText(report).c_str(), "6-gon ABDFEC");
        std::string listed;
        for (const std::vector<Cell>& row : std::get<Table>(report.back()).rows)
            listed += plainText(row[0].value);
        QCOMPARE(listed, "ABDFEC");
    }

    void aFaceIsShownRoundItsBoundaryAndFoundInAnyOrder() {
        const auto cube = cutCube();
        const Face floor = findFace(*cube, "KLMN");
        QCOMPARE(nameOf(*cube, floor).text(), "KMLN");
        QVERIFY(findFace(*cube, "KMLN") == floor);
        const auto arrangement = arrangementOn(*cube, floor, {});
        QVERIFY(findFlat(*cube, *arrangement, "KLMN") == IntersectionPoset::bottom);
        QVERIFY(findFlat(*cube, *cube->whole, "ABCDEF") == FlatId(1));

        Solution forJson = *cube;
        forJson.asReleased = true;
        QCOMPARE(nameOf(forJson, floor).text(), "KLMN");
    }

    void neighboursInAPolygonsOrderSpanAnEdge() {
        const auto solution = solved(problem("'x[1..4]'", "'0 < x1, x2, x3, x4 < t'",
                                             "exclude = ['x1 + x2 + x3 + x4 = 2t', 'x1 + 2x2 = x3 + x4', "
                                             "'2x1 + 2x2 + 2x3 = 3t', '2x4 = t']"));
        const IntersectionPoset& poset = solution->whole->poset;
        std::set<std::size_t> sizes;
        for (const FlatId flat : poset.ids()) {
            if (poset[flat].dimension != 2)
                continue;
            const Polytope polygon = polytopeOf(*solution->whole, flat, {});
            const std::vector<Point> round = inShownOrder(*solution, polygon.vertices);
            QVERIFY(std::ranges::is_permutation(round, polygon.vertices));
            for (std::size_t i = 0; i < round.size(); ++i)
                QCOMPARE(carrier(polygon, std::vector{round[i], round[(i + 1) % round.size()]}).dimension, 1);
            sizes.insert(round.size());
        }
        QVERIFY(sizes.contains(4) && sizes.contains(6));
    }
};

const Registered<NamesTest> namesTest("names");

} // namespace insideout::test

#include "names_test.moc"
