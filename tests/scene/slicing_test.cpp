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
    void theClearestSliceShowsEveryPlaneApart() {
        for (const char* name : {"bishops-2", "queens-2", "queens-3", "colourings-4-cycle"}) {
            const Scene scene = sceneFor(builtin(name), {});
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
            view.select = nameOf(*solution, *solution->whole, FlatId(flat));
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
        QCOMPARE(scene.model->frame.dimension, 2);
        QCOMPARE(scene.model->frame.vertices.size(), 4U);
    }

    void whatIsNoSliceIsRefusedWithTheCause() {
        for (const auto& [text, message] :
             std::vector<std::pair<std::string, QString>>{{"y2 = 1", "misses the interior"},
                                                          {"y2 = 1/2, x1 = 1/2", "in dimension 4 it takes 1"},
                                                          {"z = 1", "unknown variable 'z'"},
                                                          {"x1 <= 1", "expected equations"}})
            VERIFY_CONTAINS(refusal([&given = text] { sceneFor(builtin("queens-2"), {.slice = given}); }),
                            message);
    }
};

const Registered<SlicingTest> slicingTest("slicing");

} // namespace insideout::test

#include "slicing_test.moc"
