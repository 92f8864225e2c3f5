#include "app/files/problem_file.h"
#include "app/language/assembly.h"
#include "app/language/parameter_point.h"
#include "app/language/text.h"
#include "counting/enumeration/enumeration.h"
#include "counting/inversion/burnside.h"
#include "tests/support/support.h"

namespace insideout::test {

class ParametersTest : public QObject {
    Q_OBJECT

    /// In the variables x and y.
    static Problem assembled(const std::vector<std::string>& parameters,
                             const std::vector<std::string>& texts) {
        const Limits limits;
        Scope scope(limits);
        scope.variables().add("x", {});
        scope.variables().add("y", {});
        scope.variables().setParameters(parameters);
        Relations relations;
        for (const std::string& text : texts)
            readRelations({text}, scope, relations);
        Problem whole;
        whole.variables = scope.variables().names();
        whole.parameters = parameters;
        assemble(std::move(relations), scope.variables(), whole, {limits});
        noticeDilation(whole, limits);
        return whole;
    }

    /// With the conditions as they are written, and then with their obstacles.
    static void compareWithLoops(Problem whole, const Vector& values,
                                 const std::function<bool(int, int)>& holds) {
        QVERIFY(!whole.dilation);
        requireBounded(whole, {});
        std::vector<Vector> expected;
        for (int x = 0; x < 20; ++x)
            for (int y = 0; y < 20; ++y)
                if (holds(x, y))
                    expected.push_back({x, y});
        const ParameterValues p(values);
        for (int round = 0; round < 2; ++round, whole.conditions.clear()) {
            std::vector<Vector> found;
            forEachPoint(whole, plainCount(), p, {},
                         [&](RowView point) { found.push_back(vectorOf(point)); });
            QVERIFY(found == expected);
            QVERIFY(enumerateAt(whole, plainCount(), {p}, UINT64_MAX, {}).at(0) == Integer(expected.size()));
        }
    }

    static Problem withMirror(Problem whole) {
        const Vector x = whole.space().variable(0).coefficients;
        const Vector y = whole.space().variable(1).coefficients;
        whole.symmetries.push_back({{Affine(y.begin(), y.end()), Affine(x.begin(), x.end())}, {}});
        return whole;
    }

    static std::string errorOf(const std::function<void()>& step) {
        try {
            step();
        } catch (const Error& error) {
            return error.what();
        }
        return "";
    }

private Q_SLOTS:
    void parametersAreListedOrFound() {
        for (const auto& [text, names] : std::vector<std::pair<std::string, std::string>>{
                 {"{ x : n <= x <= m + K + a }", "a K m n"},
                 {"{ x : k <= x <= n }\nparameters = ['n', 'k']", "n k"},
                 {"{ x : k <= x <= n }\nparameters = ['n', 'k']\nsizes = { k = 2 }", "n"},
                 {"[N, M] -> { [x] : M <= x <= N }", "N M"},
                 {"{ x : 0 <= x <= b[1] + b_2 + b3 }\nparameters = ['b[1..r]']\nsizes = { r = 3 }",
                  "b1 b2 b3"},
                 {problem("'x[1..2]'", "'0 <= x_i <= b_i'", "parameters = ['b[1..2]']"), "b1 b2"},
                 {problem("'x'", "'1 <= x <= t', 'x < n'"), "n t"},
                 {problem("'x'", "'1 <= x <= t'"), "t"}})
            QCOMPARE(joined(parseProblem(text, {}).parameters, " "), names);
    }

    void mistakesInParametersAreRefusedAtTheirPlace() {
        for (const auto& [more, message] : std::vector<std::pair<std::string, QString>>{
                 {"parameters = []", "at least one"},
                 {"parameters = ['n', 'x']", "'x' is taken"},
                 {"parameters = ['n', 'n']", "'n' is taken"},
                 {"parameters = ['n', '2']", "cannot be a parameter"},
                 {"parameters = ['n']\nparameter = 'n'", "not both"},
                 {"parameters = ['m', 'n']\ngiven = ['x = 1 (mod m)']",
                  "a modulus that holds a parameter needs one"},
                 {"parameters = ['m', 'n']\n[counts.all]\nfactor = 'x'", "needs one parameter"},
                 {"parameters = ['m', 'n']\nlet = { m = '3' }", "it is a parameter"},
                 {"assume = ['x < n']", "parameters alone"},
                 {"assume = ['floor((x + n)/2) < 4']", "parameters alone"},
                 {"parameters = ['m', 'n']\n[points]\nA = [0]", "needs one parameter"},
                 {"parameters = ['m', 'n']\n[counts.all]\noeis = { entry = 'A000027', offset = 1 }",
                  "needs one parameter"}}) {
            const QString said =
                refusal([&more = more] { parseProblem(problem("'x'", "'0 <= x <= n'", more), {}); });
            VERIFY_CONTAINS(said, message);
            QVERIFY2(said.startsWith("file:") && !said.startsWith("file: "), qPrintable(said));
        }
    }

    void verticesNeedOneParameter() {
        VERIFY_CONTAINS(refusal([] {
                            parseProblem("variables = ['x']\nparameters = ['m', 'n']\nvertices = [[0], [1]]",
                                         {});
                        }),
                        "file:3:1: a polytope given by 'vertices' needs one parameter");
    }

    void aSampleSpaceHasTheAssumptionsToo() {
        const Problem event =
            parseProblem(problem("'x'", "'x > n'",
                                 "given = ['0 <= x <= m']\nparameters = ['m', 'n']\nassume = ['n <= m']"),
                         {});
        const Piecewise all = countOf(*event.sampleSpace, plainCount(), {}).chambers;
        QCOMPARE(valueAt(all, Vector{4, 4}), Rational(5));
        QCOMPARE(valueAt(all, Vector{4, 5}), Rational(0));
    }

    void facesKeepTheEdgeOfWhatIsAssumed() {
        const auto inside = [](const std::string& assumption) {
            const Problem box = parseProblem(
                "{ x : 0 <= x <= m + n }\nassume = ['" + assumption + "']\n[counts.all]\nfaces = [{}]", {});
            return countOf(box, box.counts.front(), {}).chambers;
        };
        QCOMPARE(valueAt(inside("n <= m"), Vector{3, 3}), Rational(5));
        QCOMPARE(valueAt(inside("n <= m"), Vector{3, 4}), Rational(0));
        QCOMPARE(valueAt(inside("m = 0"), Vector{0, 4}), Rational(3));
    }

    void aPointIsReadByPositionOrByName() {
        const Problem two = parseProblem("{ x : n <= x <= m }\nassume = ['n <= m', 'floor(m/2) != 4']", {});
        for (const char* text : {"4,3", "m=4,n=3", "n = 3, m = 2^2", "max(1, 4), 3"})
            QVERIFY(readParameterValues(text, two).values == (Vector{4, 3}));
        for (const auto& [text, message] :
             std::vector<std::pair<std::string, QString>>{{"4", "expected 2 values"},
                                                          {"4,3,2", "has 3"},
                                                          {"m=4,k=3", "no parameter 'k'"},
                                                          {"m=4,m=3", "two values"},
                                                          {"4,-3", "from 0 up"},
                                                          {"3,4", "assumes: n <= m"},
                                                          {"9,1", "assumes"}})
            VERIFY_CONTAINS(refusal([&two, &text = text] { readParameterValues(text, two); }), message);
        QCOMPARE(readParameterValues("10^30", parseProblem("{ x : 0 <= x <= n }", {})).values.at(0),
                 power(Integer(10), 30));
    }

    void noParameterAgreesWithLoops() {
        compareWithLoops(
            assembled({}, {"0 <= x <= 9", "0 <= y < 8", "x + y = 1 (mod 3)", "x < 3 or y > floor(x/2)"}), {},
            [](int x, int y) { return x <= 9 && y < 8 && (x + y) % 3 == 1 && (x < 3 || y > x / 2); });
    }

    void twoParametersAgreeWithLoops() {
        const Problem rounded = assembled({"m", "n"}, {"0 <= x <= m", "0 <= y <= n", "y != floor((x + n)/2)",
                                                       "x + m = y (mod 2)", "(x + 2n) % 3 != 0"});
        const Problem corner = assembled({"m", "n"}, {"0 <= x", "0 <= y", "x + y <= m or max(x, 2y) <= n"});
        for (int m = 0; m < 7; ++m) {
            for (int n = 0; n < 7; ++n) {
                compareWithLoops(rounded, {m, n}, [&](int x, int y) {
                    return x <= m && y <= n && y != (x + n) / 2 && (x + m + y) % 2 == 0 &&
                           (x + 2 * n) % 3 != 0;
                });
                compareWithLoops(corner, {m, n},
                                 [&](int x, int y) { return x + y <= m || std::max(x, 2 * y) <= n; });
            }
        }
    }

    void anUnboundedSetIsRefusedWithAPointAndADirection() {
        const std::string rest =
            "the constraints are unbounded in the direction (x, y) = (0, 1); add one that closes it off";
        QCOMPARE(errorOf([] { requireBounded(assembled({}, {"0 <= x <= 3", "y >= 0"}), {}); }), rest);
        QCOMPARE(errorOf([] {
                     requireBounded(assembled({"m", "n"}, {"2 <= x <= m", "n >= 5", "y >= 0"}), {});
                 }),
                 "for m = 2 and n = 5 " + rest);
    }

    void burnsideCountsUnorderedPairs() {
        for (const Vector& values : {Vector{}, Vector{2, 6}}) {
            const Problem pairs = withMirror(values.empty() ? assembled({}, {"2 <= x, y <= 6"})
                                                            : assembled({"m", "n"}, {"m <= x, y <= n"}));
            Rational orbits;
            for (const auto& [equations, weight] : burnsideSumOf(pairs, {}).sets) {
                Statement fixed = pairs;
                fixed.constraints = fixed.constraints + equations;
                orbits += weight *
                          enumerateAt(fixed, plainCount(), {ParameterValues(values)}, UINT64_MAX, {}).at(0);
            }
            QVERIFY(orbits == 15);
        }
    }

    void aMapIsJudgedByThePointsThatCount() {
        const auto verdict = [](const std::vector<std::string>& texts) {
            return errorOf([&] { burnsideSumOf(withMirror(assembled({"m", "n"}, texts)), {}); });
        };
        QVERIFY(verdict({"0 <= x <= m", "0 <= y <= n"}).starts_with("this map is no symmetry"));
        QCOMPARE(verdict({"0 <= x <= m + 1", "0 <= y <= m", "x != m + 1"}), std::string());
    }
};

const Registered<ParametersTest> parametersTest("parameters");

} // namespace insideout::test

#include "parameters_test.moc"
