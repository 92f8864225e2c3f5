#include "app/files/problem_file.h"
#include "tests/support/support.h"

namespace insideout::test {

class ScopeTest : public QObject {
    Q_OBJECT

    static Problem read(const std::string& variables, const std::string& constraints,
                        const std::string& more = "") {
        return parseProblem(problem(variables, constraints, more), {});
    }

    /// The pairs from 1 to 6 that a family takes.
    static std::vector<std::string> pairsOf(const std::string& clauses) {
        return read("'x[i,j] " + clauses + "'", "").variables;
    }
    static std::vector<std::string> pairsWhere(const std::function<bool(int, int)>& holds) {
        std::vector<std::string> names;
        for (int i = 1; i <= 6; ++i)
            for (int j = 1; j <= 6; ++j)
                if (holds(i, j))
                    names.push_back("x" + std::to_string(10 * i + j));
        return names;
    }

private Q_SLOTS:
    void aConditionTakesWhatAPlainLoopTakes() {
        const std::vector<std::pair<std::string, std::function<bool(int, int)>>> conditions{
            {"i = j = 0 (mod 2)", [](int i, int j) { return i % 2 == 0 && j % 2 == 0; }},
            {"i = j = 4 (mod 3)", [](int i, int j) { return i % 3 == 1 && j % 3 == 1; }},
            {"i != j != 0 (mod 3)", [](int i, int j) { return i % 3 != j % 3 && j % 3 != 0; }},
            {"1 = i, j (mod 3)", [](int i, int j) { return i % 3 == 1 && j % 3 == 1; }},
            {"i = -j (mod 4)", [](int i, int j) { return (i + j) % 4 == 0; }},
            {"i < j = 0 (mod 3)", [](int i, int j) { return i < j && j % 3 == 0; }},
            {"i < j (mod 3)", [](int i, int j) { return i % 3 < j % 3; }},
            {"i mod 3 = j mod 2", [](int i, int j) { return i % 3 == j % 2; }},
            {"i = 0 (mod 2), j = 1 (mod 3)", [](int i, int j) { return i % 2 == 0 && j % 3 == 1; }},
            {"i > 2, j > 4", [](int i, int j) { return i > 2 && j > 4; }},
            {"2 < i, j < 5", [](int i, int j) { return i > 2 && j > 2 && i < 5 && j < 5; }},
            {"i % 3 > 1 or j = 2 and i < 4", [](int i, int j) { return i % 3 > 1 || (j == 2 && i < 4); }},
            {"i, j in {1, 2, 6}", [](int i, int j) { return (i < 3 || i == 6) && (j < 3 || j == 6); }},
            {"i < j in {2, 4, ..., 6}", [](int i, int j) { return i < j && j % 2 == 0; }}};
        for (const auto& [text, holds] : conditions)
            QVERIFY2(pairsOf("for i, j in 1..6 if " + text) == pairsWhere(holds), text.c_str());
    }

    void aChainToAModulusKeepsTheEvenPlacesApart() {
        const Series series = seriesOf(*solved(problem(
            "'x[1..4]'",
            "'1 <= x[i] <= n for i in 1..4', 'x[i] != x[j] for 1 <= i < j <= 4 if i = j = 0 (mod 2)'")));
        QCOMPARE(series, seriesOf(*solved(problem("'x[1..4]'", "'1 <= x1, x2, x3, x4 <= n', 'x2 != x4'"))));
    }

    void theIndicesThatAChainIntroducesAreAListBeyondDoubt() {
        const Problem family = read("'x[i,j,k] for 1 <= i < j, k <= 3'", "");
        QCOMPARE(family.variables, std::vector<std::string>({"x122", "x123", "x132", "x133", "x233"}));
        QVERIFY(family.warnings.empty());
    }

    void twoNumbersInSquareBracketsAreARangeAndEarnOneWarning() {
        const Problem signs = read("'x', 'y'", "'x != s*y + k for k in 0..1 for s in [-1, 1]'");
        QCOMPARE(signs.obstacles.size(), 6U);
        QCOMPARE(signs.warnings.size(), 1U);
        VERIFY_CONTAINS(signs.warnings[0].text().c_str(), "write -1..1 for that, or {-1, 1} for these two");
        const Problem placed = parseProblem("variables = ['x[i] for i in [1, 3]']\nconstraints = []", {});
        QVERIFY((placed.warnings.at(0).place == Place{1, 29}));

        for (const auto& [clauses, warnings] :
             std::vector<std::pair<std::string, std::size_t>>{{"for i in 1..5 if i in [2, 4]", 1},
                                                              {"for i in [1, 3] for j in [i, 4]", 2},
                                                              {"for i in [1, -1]", 1},
                                                              {"for i in [1, 2]", 0},
                                                              {"for i in [1, 3, 5]", 0},
                                                              {"for i in [4]", 0},
                                                              {"for i in [1..4]", 0},
                                                              {"for i in {1, 4}", 0}})
            QVERIFY2(read("'x'", "'x in {0..9}', 'x != i " + clauses + "'").warnings.size() == warnings,
                     clauses.c_str());
    }

    void aFamilyIsItsMembersInOrder() {
        const Problem family =
            read("'x[i], y[i] for i in 1..q'",
                 "'0 < x[i], y[i] < t for i in 1..q', 'x[i] != y[j] for i, j in 1..q if i != j'",
                 "sizes = { q = 2 }");
        const Problem spelt =
            read("'x1', 'y1', 'x2', 'y2'",
                 "'0 < x1 < t', '0 < y1 < t', '0 < x2 < t', '0 < y2 < t', 'x1 != y2', 'x2 != y1'");
        QCOMPARE(family.variables, spelt.variables);
        QVERIFY(std::ranges::is_permutation(family.constraints, spelt.constraints));
        QVERIFY(family.dilation.value().planes == spelt.dilation.value().planes);
    }

    void membersMayHaveLettersToo() {
        const Problem lettered = read("'g[1..2] = a, b'", "'g[1] < b'");
        QCOMPARE(lettered.variables, std::vector<std::string>({"a", "b"}));
        QVERIFY((lettered.constraints.at(0).form == Form{{-1, 1, 0, 0}}));
        VERIFY_CONTAINS(refusal([] { read("'g[1..3] = a, b'", ""); }), "one name for each of its members");
    }

    void aVariableMayBearAWordOfTheLanguage() {
        for (const std::string name :
             {"n", "max", "min", "sum", "abs", "mod", "in", "for", "if", "or", "distinct"})
            QVERIFY2((read("'x', '" + name + "'", "'x + 2 " + name + " < 1'").constraints.at(0).form ==
                      Form{{-1, -2, 1, 0}}),
                     name.c_str());
    }

    void aSizeIsSetInTheText() {
        const std::string text =
            "title = 'é'\nsizes = { p = 10, q = 3 } # q = 3\n" + problem("'x[1..q]'", "");
        QCOMPARE(parseProblem(withSize(text, "q", 12, {}), {}).variables.size(), 12U);
        VERIFY_CONTAINS(refusal([&] { withSize(text, "r", 1, {}); }), "there is no size 'r'");
    }

    void anErrorInAFamilyNamesItsIndices() {
        VERIFY_CONTAINS(refusal([] { read("'x[1..3]'", "'x[i] < x[i+j] for i, j in 1..2'"); }),
                        "(for i = 2, j = 2)");
    }

    void aFamilyPastTheLimitIsRefusedBeforeItIsExpanded() {
        VERIFY_CONTAINS(refusal([] { read("'x'", "'x > 0 for i, j, k in 1..5000 if i < 0'"); }),
                        "past the limit 'family'");
        VERIFY_CONTAINS(refusal([] { read("'x[1..10^30]'", ""); }), "past the limit 'family'");
    }
};

const Registered<ScopeTest> scopeTest("scope");

} // namespace insideout::test

#include "scope_test.moc"
