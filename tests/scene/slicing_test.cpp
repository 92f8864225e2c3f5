#include "app/figure/chessmen.h"
#include "app/figure/picking.h"
#include "app/figure/picture.h"
#include "app/files/problem_file.h"
#include "tests/support/pictures.h"

namespace insideout::test {

class SlicingTest : public QObject {
    Q_OBJECT

    static std::shared_ptr<const Solution> outlined(const std::string& name) {
        return std::make_shared<const Solution>(
            solve(parseProblem(builtinText(name), {}), {}, Extent::Names));
    }

private Q_SLOTS:
    void theClearestObliqueSliceShowsEveryPlaneApart() {
        for (const char* name : {"bishops-2", "queens-2", "queens-3", "colourings-4-cycle"}) {
            const Scene scene = sceneFor(builtin(name), {.oblique = true});
            QCOMPARE(scene.arrangement->polytope.dimension, 3);
            QCOMPARE(scene.poset()[IntersectionPoset::bottom].children.size(),
                     scene.solution->problem.obstacles.size());
        }
    }

    void eachPieceSelectsTheLeastFlatThatHoldsIt() {
        for (const char* name : {"queens-3", "golomb-5", "magilatin-cubic-unreduced"}) {
            const auto solution = builtin(name);
            const IntersectionPoset& whole = solution->whole->poset;
            // Also where the problem's own poset is not held.
            for (const auto& held : {solution, outlined(name)}) {
                const Scene scene = sceneFor(held, {});
                for (const FlatId piece : scene.poset().ids()) {
                    const Point inside = centroid(scene.poset().verticesOf(piece));
                    const Locus locus = locusOf(*held, held->whole, scene.linkTo(piece), {});
                    const std::vector<Point> vertices =
                        locus.arrangement->poset.verticesOf(locus.selection.flat);
                    QVERIFY(!spanOf(vertices).add(inside.ray()));
                    QVERIFY(std::ranges::is_permutation(
                        vertices,
                        whole.verticesOf(
                            whole.find(whole.vertices().planesThrough(scene.poset().verticesOf(piece)))
                                .value())));
                }
            }
        }
    }

    void aSliceMovesToMeetAnyFlat() {
        const auto solution = builtin("queens-3");
        const IntersectionPoset& whole = solution->whole->poset;
        Scene scene = sceneFor(solution, {});
        View view{.orientation = Orientation()};
        for (std::size_t flat = 1; flat < whole.size(); flat += 14) {
            view.select = nameOf(*solution, *solution->whole, FlatId(flat)).text();
            scene = sceneShowingSelection(solution, view, scene, {});
            QVERIFY(whole[FlatId(flat)].planes.isSubsetOf(scene.poset()[scene.selection.flat].planes));
            QVERIFY(scene.selection.flat != IntersectionPoset::bottom);
            QVERIFY(sceneFor(solution, view).arrangement->polytope.vertices ==
                    scene.arrangement->polytope.vertices);
        }
    }

    void itsLatticePointsAreThoseOfTheNearestLayer() {
        const auto solution = builtin("queens-2");
        const Scene scene = sceneFor(solution, {.mode = Mode::Lattice, .at = 5, .slice = "y2 = 3/7"});
        std::vector<Vector> expected = bruteForce(solution->problem, 5);
        std::erase_if(expected, [](const Vector& point) { return point[3] != 2; });
        QCOMPARE(scene.points->counted.value(), Integer(expected.size()));
        QCOMPARE(scene.points->at.size(), 64U);
    }

    void itsInversionEndsWithTheCountedPointsAndItsRegionsAreZaslavskys() {
        const auto solution = outlined("queens-4");
        const Scene scene = sceneFor(solution, {.mode = Mode::Inversion, .step = 100'000});
        for (const LatticePoint& point : scene.points->lattice.points)
            QCOMPARE(scene.weights[point.on.index()],
                     Integer(scene.points->lattice.planesOn(point).empty() ? 1 : 0));
        QVERIFY(scene.points->counted.value() > 0);
        // The braid arrangement of three points with a fourth fixed among them: 4! orders.
        const auto points =
            solved(problem("'x[1..4]'", "'0 < x[i] < t for i in 1..4'", "distinct = ['x[i] for i in 1..4']"));
        QCOMPARE(sceneFor(points, {.mode = Mode::Regions, .slice = "x4 = 1/2"}).regions->regions.size(), 24U);
    }

    void aSmallFlatIsShownWhole() {
        const Scene scene = sceneFor(outlined("queens-4"), {.select = "u1,2,3,7,8,9", .isolate = true});
        QCOMPARE(scene.model->polytope.dimension, 2);
        QCOMPARE(scene.model->polytope.vertices.size(), 4U);
    }

    void whatIsNoSliceIsRefusedWithTheCause() {
        for (const auto& [text, message] : std::vector<std::pair<std::string, QString>>{
                 {"y2 = 1", "misses the interior"},
                 {"y2 = 1/2, x1 = 1/2, y1 = 1/2", "in dimension 4 it takes 1, or 2"},
                 {"x2 = 1/2, y2 = 1", "off the board"},
                 {"z = 1", "unknown variable 'z'"},
                 {"x1 <= 1", "expected equations"}})
            VERIFY_CONTAINS(refusal([&given = text] { sceneFor(builtin("queens-2"), {.slice = given}); }),
                            message);
    }

    void itOpensOnTheAuthorsVariablesWithPiecesOnCells() {
        const auto isOneVariable = [](const Form& gauge) {
            return std::ranges::count(gauge.coefficients, Integer(0)) + 1 == std::ssize(gauge.coefficients);
        };
        for (const char* name : {"queens-3", "golomb-5", "colourings-4-cycle", "kings"})
            QVERIFY2(
                std::ranges::all_of(sceneFor(builtin(name), {}).slicing.value().shown.gauges, isOneVariable),
                name);
        // The first queen is free, and the others are on a chessboard, where t = 9.
        const Slice slice = sceneFor(outlined("queens-4"), {}).slicing.value().shown;
        for (std::size_t g = 0; g < slice.gauges.size(); ++g)
            QVERIFY(slice.gauges[g].coefficients[g + 3] == 1 && (slice.position[g] * 9).isInteger());
        // No three variables meet all of four equations that share none.
        const Scene askew = sceneFor(solved(problem("'x[1..8]'", "'0 < x[i] < t for i in 1..8'",
                                                    "exclude = ['x[2i-1] = x[2i] for i in 1..4']")),
                                     {.select = "u1,2,3,4"});
        QVERIFY(askew.slicing.value().showsSelection);
        QVERIFY(!std::ranges::all_of(askew.slicing.value().shown.gauges, isOneVariable));
    }

    void manyPlanesAreTracesAndOnlyTheChosenAreFilled() {
        const auto solution = outlined("queens-4");
        const auto sheetsOf = [&](const View& view, const Target& hovered = {}) {
            return inkedSceneOf(sceneFor(solution, view), view, {}, {hovered, {}}).sheets.size();
        };
        const Scene scene = sceneFor(solution, {});
        const std::vector<FlatId>& planes = scene.poset()[IntersectionPoset::bottom].children;
        QCOMPARE(sheetsOf({}), 0U);
        QCOMPARE(sheetsOf({}, planes.front()), 1U);
        QCOMPARE(sheetsOf({.select = scene.linkTo(planes.front())}), 1U);
        QVERIFY(sheetsOf({.traces = false}) > planes.size());
        // A convex polygon has as many sides as vertices.
        const InkedScene inked = inkedSceneOf(scene, {}, {});
        for (const FlatId plane : planes)
            QCOMPARE(std::ranges::count(inked.strokes, Target(plane), &InkedScene::Stroke::target),
                     std::ssize(scene.poset().verticesOf(plane)));
    }

    void oneMoreEquationMakesAPolygon() {
        // Two points among two fixed ones: 4!/2 orders.
        const auto points =
            solved(problem("'x[1..4]'", "'0 < x[i] < t for i in 1..4'", "distinct = ['x[i] for i in 1..4']"));
        for (const char* slice : {"x3 = 1/3, x4 = 1/2", "x3, x4"}) {
            const Scene scene = sceneFor(points, {.mode = Mode::Regions, .slice = slice});
            QCOMPARE(scene.model->polytope.dimension, 2);
            QCOMPARE(scene.regions->regions.size(), 12U);
        }
    }

    void aBoardCountsTheFreeCellsAndTellsOfAttacks() {
        using Attack = std::function<bool(int, int)>;
        const Attack queen = [](int dx, int dy) { return dx == 0 || dy == 0 || dx == dy; };
        const Attack king = [](int dx, int dy) { return dx <= 1 && dy <= 1; };
        const Attack knight = [](int dx, int dy) { return dx * dy == 2 || dx + dy == 0; };
        constexpr int n = 5;
        for (const auto& [name, attacks] :
             {std::pair{"queens", queen}, {"kings", king}, {"knights", knight}}) {
            const auto solution = std::make_shared<const Solution>(solve(
                parseProblem(withSize(builtinText(name), "q", 3, {}), {}), {}, Extent::Names, Integer(n)));
            // Of queens, the values are those on the open board from 0 to 1.
            const auto value = [&](int cell) {
                return (solution->frame.fixed ? Rational(cell) : Rational(cell, n + 1)).text();
            };
            Scene scene;
            for (const auto& [x, y] : {std::pair{1, 1}, {2, 2}, {2, 3}, {3, 1}, {3, 3}, {4, 4}, {5, 5}}) {
                scene = sceneOf(solution,
                                {.mode = Mode::Lattice,
                                 .at = n,
                                 .slice = "x2 = " + value(1) + ", y2 = " + value(2) + ", x3 = " + value(x) +
                                          ", y3 = " + value(y)},
                                scene, {});
                const bool clash = attacks(x - 1, std::abs(y - 2));
                int clear = 0;
                for (int u = 1; u <= n && !clash; ++u)
                    for (int v = 1; v <= n; ++v)
                        clear += attacks(u - 1, std::abs(v - 2)) || attacks(std::abs(u - x), std::abs(v - y))
                                     ? 0
                                     : 1;
                QCOMPARE(scene.points->counted.value(), Integer(clear));
                QCOMPARE(attacksThroughout(scene).size(), clash ? 1U : 0U);
                QCOMPARE(attacksThroughout(scene).contains({1, 2}), clash);
            }
        }
    }
};

const Registered<SlicingTest> slicingTest("slicing");

} // namespace insideout::test

#include "app/figure/chessmen.h"
#include "slicing_test.moc"
