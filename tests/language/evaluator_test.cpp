#include "app/files/problem_file.h"
#include "tests/support/support.h"

namespace insideout::test {

class EvaluatorTest : public QObject {
    Q_OBJECT

    using Holds = bool (*)(int x, int y, int z, int n);

    static Integer plainCount(Holds holds, int n) {
        int count = 0;
        for (int x = 0; x <= n; ++x)
            for (int y = 0; y <= n; ++y)
                for (int z = 0; z <= n; ++z)
                    count += holds(x, y, z, n) ? 1 : 0;
        return count;
    }

    static void compare(std::initializer_list<const char*> spellings, Holds holds) {
        for (const std::string text : spellings) {
            const Vector terms =
                seriesOf(*solved(problem("'v[1..3] = x, y, z'", "'0 <= x, y, z <= n', '" + text + "'",
                                         "let = { R = 'max(x, y) - min(x, y)', E = '{(1,2), (2,3)}' }")))
                    .terms(13);
            for (int n = 0; n <= 12; ++n)
                QVERIFY2(terms.at(static_cast<std::size_t>(n)) == plainCount(holds, n), text.c_str());
        }
    }

private Q_SLOTS:
    void freeIndicesAreFewAndNoWordIsTakenForThem() {
        const auto refusalOf = [](const std::string& relation) {
            return refusal([&] { solved(problem("'y[1..9]'", "'0 < y_i < n', '" + relation + "'")); });
        };
        VERIFY_CONTAINS(refusalOf("y1 < y_boundary"), ": unknown variable 'y_boundary'");
        VERIFY_CONTAINS(refusalOf("y[a + b + c + d + e] < 5"), "say what a, b, c, d, e run through");
    }

    void logicBindsAsInPython() {
        compare({"x < y or y < z and not z = 2", "x < y ∨ y < z ∧ ¬(z = 2)",
                 R"(x < y \lor y < z \land \neg (z = 2))", R"(x < y \vee (y < z \wedge z != 2))",
                 "x < y || y < z && z != 2", "if x >= y then y < z and z != 2",
                 "any(x < y, all(y < z, z != 2))", R"(x < y \/ y < z /\z != 2)",
                 "x >= y implies y < z and z != 2", "any([x < y, all((y < z, z != 2)), False])",
                 R"(x < y or y < z and z/\frac{1}{2} != 4)", "not (x >= y and (y >= z or z = 2))"},
                [](int x, int y, int z, int) { return x < y || (y < z && z != 2); });
    }

    void trueConditionsAreCounted() {
        compare({"count(v[i] < v[i+1] for i in 1..2) = 1", "count(x < y, y < z) = 1"},
                [](int x, int y, int z, int) { return (x < y) != (y < z); });
    }

    void piecewiseValuesNest() {
        compare({"max(|x - y|, min(y, z)) > z", "max(R, min(y, z)) > z", "abs(y - x) > z"},
                [](int x, int y, int z, int) { return std::abs(x - y) > z; });
        compare({"2 median(x, y, z) = n"}, [](int x, int y, int z, int n) {
            return 2 * (x + y + z - std::max({x, y, z}) - std::min({x, y, z})) == n;
        });
    }

    void roundingLeavesNoNegativeRemainder() {
        compare({"floor(x/2) = ceil(y/3)", "⌊x/2⌋ = ⌈y/3⌉"},
                [](int x, int y, int, int) { return x / 2 == (y + 2) / 3; });
        compare({"(x - y) % 3 < z", "(x - y) mod 3 < z"},
                [](int x, int y, int z, int) { return (x + 2 * y) % 3 < z; });
        compare({"x + y is odd or z is even", "x + y is not even or z % 2 = 0"},
                [](int x, int y, int z, int) { return (x + y) % 2 == 1 || z % 2 == 0; });
    }

    void remaindersBindAsInPython() {
        compare(
            {"-x % 3 = 1", "2 * -x % 3 = 2", "0 - x % 3 * 2 = -4", "-x // 3 * -3 = x + 1", "x % 6 % 3 = 2"},
            [](int x, int, int, int) { return x % 3 == 2; });
    }

    void aRemainderMayStandInACongruence() {
        compare({"(x % 5) = 0 (mod 3)", "x mod 5 = 0 (mod 3)", "x % 5 = 0 mod 3", "0 = x % 5 (mod 3)"},
                [](int x, int, int, int) { return x % 5 % 3 == 0; });
        compare({"(x % 4) = 2 (mod n + 1)"},
                [](int x, int, int, int n) { return (x % 4 - 2) % (n + 1) == 0; });
        compare({"x mod 3 = y mod 2", "x % 3 = y mod 2"},
                [](int x, int y, int, int) { return x % 3 == y % 2; });
        compare({"if z > 0 then x = y mod 2 else y mod 2 = 1"},
                [](int x, int y, int z, int) { return (z > 0 ? x + y : y + 1) % 2 == 0; });
    }

    void aRangeHasOnlyItsSteps() {
        compare({"x/2 in {1..3}", "x/2 in 1..3", "x/2 in {1, 2, ..., 3}", "(x + 1)/2 in {3/2..7/2}"},
                [](int x, int, int, int) { return x == 2 || x == 4 || x == 6; });
        compare({"x/2 in [1, 3]"}, [](int x, int, int, int) { return x >= 2 && x <= 6; });
    }

    void whatCouldMeanTwoThingsIsShownAsItIsRead() {
        const auto warnings = [](const std::string& relation) {
            QString text;
            for (const Warning& warning : parseProblem("{ (x, y) : " + relation + " }", {}).warnings)
                text += warning.message.c_str();
            return text;
        };
        for (const auto& [relation, reading] : std::map<std::string, QString>{
                 {"x/2 in {1..n}", "x/2 is read as one of 1, 1 + 1, …"},
                 {"x in [1, 3]", "read as 1 <= x <= 3"},
                 {"x = (y mod 2)", "a congruence between x and y"},
                 {"x % 4 = y mod 3", "read as x % 4 = y % 3"},
                 {"x + y mod 3 < 2", "read as (x + y) % 3"},
                 {"x < y (mod 3)", "compares x with y % 3"},
                 {"0 <= x, x + y <= n", "read as '0 <= x and x + y <= n'"},
                 {"0 <= x, x + y, x - y <= n", "'0 <= x, x + y, x - y <= n' obeys both bounds"}})
            VERIFY_CONTAINS(warnings(relation), reading);
        QCOMPARE(warnings("0 <= x, y <= n, x + y = 1 mod 2, x = y (mod 3), -x % 3 = 1, x in {1..n}"), "");
    }

    void theParameterIsAModulusInsideLogic() {
        compare({"x + y = z (mod n + 1) or x = 0", "not (x + y != z (mod n + 1) and x > 0)"},
                [](int x, int y, int z, int n) { return (x + y) % (n + 1) == z || x == 0; });
    }

    void tuplesAreInDictionaryOrder() {
        compare({"(x, y) != (y, z)"}, [](int x, int y, int z, int) { return x != y || y != z; });
        compare({"(x, z) < (y, x)"},
                [](int x, int y, int z, int) { return std::pair(x, z) < std::pair(y, x); });
    }

    void indicesRunFreeOrThroughSets() {
        compare({"v_i < v_{i+1}", "v[i] < v[j] for (i, j) in {(1,2), (2,3)}", "v[i] < v[j] for (i, j) in E",
                 "v[i] < v[j] for i in 1..2, j in i+1..3", "(-1, 1, 0) v > 0 and (0, -1, 1) v - 1 >= 0"},
                [](int x, int y, int z, int) { return x < y && y < z; });
        compare({"sum(v[i] for i in S) <= n for S in subsets(1..3, 2)"}, [](int x, int y, int z, int n) {
            return std::max({x + y, y + z, x + z}) <= n;
        });
    }

    void aSetMayHaveSeveralRunsOfDots() {
        compare({"x - y in {-n, ..., -2, 1, ..., n}", "x - y in {-n, ..., -3, ..., -2, 1, 2, ..., n}"},
                [](int x, int y, int, int) { return x - y <= -2 || x > y; });
        compare({"x != k for k in {0, ..., 2, 5, ..., 6, 9}"},
                [](int x, int, int, int) { return x > 2 && x != 5 && x != 6 && x != 9; });
    }

    /// Release 1.1 reads each of these so.
    void aNewWordRemainsAName() {
        const Series expected = seriesOf(*solved(problem("'x', 'y'", "'0 <= x, y <= n', '2x + 2y < 3n'")));
        for (const QString word : {"count", "floor", "ceil", "median", "any", "all", "subsets", "not", "then",
                                   "else", "let", "implies", "floord", "true"})
            for (const QString& text :
                 QStringList{"variables = ['x', '@']\nconstraints = ['0 <= x, @ <= n', '2x + @ (2) < 3n']",
                             "variables = ['@, x']\nconstraints = ['0 <= @, x <= n', '2x + 2 @ < 3n']",
                             ("variables = ['@[1..2]']\nconstraints = ['0 <= @[i] <= n for i in 1..2', '2 "
                              "@[1] + 2 @2 < 3n']"),
                             ("sizes = { @ = 2 }\nvariables = ['x[1..@]']\nconstraints = ['0 <= x1, x2 <= "
                              "n', '@ (x1 + x2) < 3n']"),
                             ("variables = ['x', 'y']\nconstraints = ['0 <= x, y <= n', '@ (x + y) < 3n for "
                              "i, @ in 1..2']")})
                QCOMPARE(seriesOf(*solved(QString(text).replace("@", word).toStdString())), expected);
    }
};

const Registered<EvaluatorTest> evaluatorTest("evaluator");

} // namespace insideout::test

#include "evaluator_test.moc"
