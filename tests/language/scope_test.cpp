#include "app/files/problem_file.h"
#include "tests/support/support.h"

namespace insideout::test {

class ScopeTest : public QObject {
    Q_OBJECT

    static Problem read(const std::string& variables, const std::string& constraints,
                        const std::string& more = "") {
        return parseProblem(problem(variables, constraints, more), {});
    }

private Q_SLOTS:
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
        QVERIFY(family.arrangement() == spelt.arrangement());
    }

    void membersMayHaveLettersToo() {
        const Problem lettered = read("'g[1..2] = a, b'", "'g[1] < b'");
        QCOMPARE(lettered.variables, std::vector<std::string>({"a", "b"}));
        QVERIFY((lettered.constraints.at(0).form == Form{{-1, 1, 0}}));
        VERIFY_CONTAINS(refusal([] { read("'g[1..3] = a, b'", ""); }), "one name for each of its members");
    }

    void aVariableMayBearAWordOfTheLanguage() {
        for (const std::string name :
             {"n", "max", "min", "sum", "abs", "mod", "in", "for", "if", "or", "distinct"})
            QVERIFY2((read("'x', '" + name + "'", "'x + 2 " + name + " < 1'").constraints.at(0).form ==
                      Form{{-1, -2, 1}}),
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
