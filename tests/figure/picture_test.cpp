#include "app/figure/layers.h"
#include "app/figure/picking.h"
#include "app/figure/picture.h"
#include "app/figure/poset_layout.h"
#include "app/report/plain_text.h"
#include "app/scene/opening_view.h"
#include "counting/names.h"
#include "tests/support/pictures.h"

namespace insideout::test {

class PictureTest : public QObject {
    Q_OBJECT

    const Typeface typeface_;
    const Studio studio_{Palette::forScreen(false), typeface_};
    const ScreenBox window_{0, 0, 700, 700};

    /// Where the ray through a place meets the plane of three points, as a distance towards the eye.
    static double nearness(const Projection& project, ScreenPoint at, Vec3 a, Vec3 b, Vec3 c) {
        const Vec3 normal = cross(b - a, c - a);
        const ScreenPoint offset = (1 / project.scale) * (at - project.centre);
        return dot(normal, a - (offset.x * project.basis.right - offset.y * project.basis.up)) /
               dot(normal, project.basis.toward);
    }

    static bool covers(const Mark& polygon, ScreenPoint at) {
        std::array<bool, 3> sides{};
        for (std::size_t i = 0; i < polygon.points.size(); ++i) {
            const double side = cross(polygon.points[(i + 1) % polygon.points.size()] - polygon.points[i],
                                      at - polygon.points[i]);
            sides[side > 1e-3 ? 0 : side < -1e-3 ? 1 : 2] = true;
        }
        return sides[0] != sides[1] && !sides[2];
    }

    /// Casts a ray through a point of space that mark `index` shows, and counts the sheets on it. Each must
    /// be painted after that mark just if it is nearer.
    static void checkRay(const Scene& scene, const Drawing& drawing, const Projection& project,
                         std::size_t index, Vec3 point, int& sheets) {
        for (std::size_t i = 0; i < drawing.marks.size(); ++i) {
            const Mark& mark = drawing.marks[i];
            if (mark.kind != Mark::Kind::Polygon || i == index || !covers(mark, project(point)))
                continue;
            const std::vector<Point> corners = scene.poset().verticesOf(std::get<FlatId>(mark.target));
            const Embedding& embed = scene.model->embedding;
            const double gap =
                nearness(project, project(point), embed(corners[0]), embed(corners[1]), embed(corners[2])) -
                dot(point, project.basis.toward);
            QVERIFY(std::abs(gap) < 1e-7 || (gap > 0) == (i > index));
            ++sheets;
        }
    }

    /// A point of space that a mark of a flat shows, found from the flat's exact vertices.
    static std::optional<Vec3> pointShownBy(const Scene& scene, const Mark& mark, const Projection& project,
                                            Random& random) {
        const Embedding& embed = scene.model->embedding;
        if (const auto* corner = std::get_if<CornerId>(&mark.target))
            return embed(scene.model->corners[corner->index()].point);
        if (!std::holds_alternative<FlatId>(mark.target))
            return std::nullopt;
        const std::vector<Point> vertices = scene.poset().verticesOf(std::get<FlatId>(mark.target));
        ScreenPoint at = mark.points[0];
        for (const ScreenPoint point : mark.points)
            at = at + between(random, 20, 80) / 100.0 * (point - at);
        const Vec3 a = embed(vertices[0]);
        if (vertices.size() == 1)
            return a;
        const Vec3 b = embed(vertices[1]);
        if (vertices.size() == 2)
            return a + length(at - project(a)) / length(project(b) - project(a)) * (b - a);
        const ScreenPoint offset = (1 / project.scale) * (at - project.centre);
        return offset.x * project.basis.right - offset.y * project.basis.up +
               nearness(project, at, a, b, embed(vertices[2])) * project.basis.toward;
    }

private Q_SLOTS:
    void raysFromRandomCamerasMeetThingsInPaintingOrder() {
        Random random(12);
        int sheets = 0;
        for (const char* name : {"semimagic-cubic", "golomb-4", "flows-k4"}) {
            const auto solution = builtin(name);
            for (const bool rounded : {true, false}) {
                View view;
                view.rounded = rounded;
                const Scene scene = sceneFor(solution, view);
                for (int camera = 0; camera < 12; ++camera) {
                    const Projection project{basisOf(randomOrientation(random)), window_.centre(), 300};
                    const Drawing drawing = drawScene(scene, view, project, window_, studio_);
                    for (int ray = 0; ray < 150; ++ray) {
                        const std::size_t index = random() % drawing.marks.size();
                        if (const std::optional<Vec3> point =
                                pointShownBy(scene, drawing.marks[index], project, random))
                            checkRay(scene, drawing, project, index, *point, sheets);
                    }
                }
            }
        }
        QVERIFY(sheets > 10'000);
    }

    void explodedRegionsArePaintedFromBackToFront() {
        Random random(13);
        View view;
        view.mode = Mode::Regions;
        const Scene scene = sceneFor(builtin("semimagic-cubic"), view);
        int overlaps = 0;
        for (int camera = 0; camera < 20; ++camera) {
            const Projection project{basisOf(randomOrientation(random)), window_.centre(), 250};
            const Drawing drawing = drawScene(scene, view, project, window_, studio_);
            for (int ray = 0; ray < 100; ++ray) {
                const ScreenPoint at{1.0 * between(random, 200, 500), 1.0 * between(random, 200, 500)};
                double last = -HUGE_VAL;
                for (const Mark& mark : drawing.marks) {
                    if (mark.kind != Mark::Kind::Polygon || !covers(mark, at))
                        continue;
                    // The ray enters a convex solid at the farthest of its front sides' planes.
                    const Solid& solid = scene.regions->solids[std::get<RegionId>(mark.target).index()];
                    const auto moved = [&](Vec3 p) { return exploded(p, solid.centre, view.explode); };
                    double entry = HUGE_VAL;
                    for (const Solid::Side& side : solid.sides)
                        if (dot(side.normal, project.basis.toward) > 0)
                            entry = std::min(entry, nearness(project, at, moved(side.corners[0]),
                                                             moved(side.corners[1]), moved(side.corners[2])));
                    overlaps += last > -HUGE_VAL ? 1 : 0;
                    QVERIFY(entry > std::exchange(last, entry));
                }
            }
        }
        QVERIFY(overlaps > 500);
    }

    void labelsOverlapNeitherEachOtherNorAPointFromRandomCameras() {
        Random random(12);
        for (int camera = 0; camera < 120; ++camera) {
            View view;
            view.rounded = camera % 2 == 0;
            view.orientation = randomOrientation(random);
            const Drawing drawing = drawForScreen(
                sceneFor(builtin(camera % 4 < 2 ? "semimagic-cubic" : "semimagic-affine"), view), view,
                window_, studio_);
            QCOMPARE(drawing.labels.size(), 13U);
            for (const Label& label : drawing.labels) {
                QVERIFY(window_.contains(label.box));
                for (const Label& other : drawing.labels)
                    QVERIFY(&other == &label || !other.box.overlaps(label.box));
                for (const Mark& mark : drawing.marks)
                    QVERIFY(mark.kind != Mark::Kind::Disc ||
                            !label.box.overlaps(ScreenBox::around(mark.points[0], mark.size, mark.size)));
            }
        }
    }

    void whatIsBehindIsDashedOrHollow() {
        // From far along (1, 1, 1) the cube hides the origin and its three edges.
        View view;
        view.orientation = Orientation{{40}, {30}, {0}};
        const Scene scene =
            sceneFor(solved(problem("'x', 'y', 'z'", "'0 < x < 1', '0 < y < 1', '0 < z < 1'")), view);
        const Drawing drawing = drawForScreen(scene, view, window_, studio_);
        const ScreenPoint origin = screenProjection(scene, view, window_, studio_.palette)(
            scene.model->embedding(Point::at({0, 0, 0})));
        int marked = 0;
        for (const Mark& mark : drawing.marks) {
            const bool looksHidden =
                !drawing[mark.style].dashes.empty() || drawing[mark.style].name == "hollow";
            marked += looksHidden ? 1 : 0;
            QVERIFY(!looksHidden || std::ranges::count(mark.points, origin) == 1);
        }
        QCOMPARE(marked, 4);
    }

    void aPlaneSeenEdgeOnOrFromBehindIsDrawnAndCanBeClicked() {
        const auto solution = builtin("semimagic-cubic");
        View view;
        const Scene scene = sceneFor(solution, view);
        for (const FlatId flat : scene.poset()[IntersectionPoset::bottom].children) {
            const Vec3 normal = scene.model->planeNormals[scene.poset()[flat].planes.first()];
            for (const Orientation orientation :
                 {lookingAlong(normal, {}), lookingAt(normal, {}), lookingAt(-1.0 * normal, {})}) {
                view.orientation = orientation;
                const ScreenPoint middle = screenProjection(scene, view, window_, studio_.palette)(
                    scene.model->embedding(centroid(scene.poset().verticesOf(flat))));
                QCOMPARE(std::ranges::count(targetsAt(drawForScreen(scene, view, window_, studio_), middle),
                                            Target(flat)),
                         1);
            }
        }
    }

    void aPolygonInNineVariablesIsDrawnAsAPolygon() {
        const Scene scene = sceneFor(builtin("magic-affine-unreduced"), {});
        QVERIFY(!scene.model->canTurn());
        const Drawing drawing = drawForScreen(scene, {}, window_, studio_);
        const auto floor = std::ranges::find(drawing.marks, Mark::Kind::Polygon, &Mark::kind);
        QCOMPARE(floor->points.size(), 4U);
        QVERIFY(std::abs(cross(floor->points[1] - floor->points[0], floor->points[2] - floor->points[0])) >
                100'000);
    }

    void theTrueShapeKeepsDistances() {
        const Polytope polytope = builtin("golomb-4")->polytope;
        const Embedding embed(polytope, false);
        const Point middle = centroid(polytope.vertices);
        // In a regular tetrahedron an edge is √(8/3) times the distance from the centre to a vertex.
        QVERIFY(std::abs(length(embed(polytope.vertices[0]) - embed(polytope.vertices[2])) /
                             length(embed(middle) - embed(polytope.vertices[1])) -
                         std::sqrt(8.0 / 3)) < 1e-9);
        const Embedding thin(builtin("semimagic-cubic")->polytope, false);
        QVERIFY(std::abs(length(thin(Point::at({0, 1, 1})) - thin(Point::at({0, 0, 0}))) /
                             length(thin(Point::at({{1, 2}, 0, 0})) - thin(Point::at({0, 0, 0}))) -
                         std::sqrt(8.0)) < 1e-9);
    }

    void aboveDimensionThreeTheWholeIsAProjectionAndASmallFlatIsItself() {
        const auto solution = builtin("queens-2");
        View view;
        const Scene whole = sceneFor(solution, view);
        QVERIFY(whole.model->isProjection());
        QCOMPARE(drawForScreen(whole, view, window_, studio_).labels.back().content.parts[0].text,
                 "A projection of ");
        view.select = "pi1";
        QCOMPARE(sceneFor(solution, view).model->frame.dimension, 3);
    }

    void aSelectedVertexBringsOutEveryFlatThatHoldsIt() {
        // D = (0, 1/2, 1/2) is on planes 3 to 7. Of pi5, the triangle OCE, it is no vertex but the middle of
        // a side.
        const auto solution = builtin("semimagic-cubic");
        const auto incident = [&](const std::string& face) {
            View view;
            view.face = face;
            view.select = "D";
            const Scene scene = sceneFor(solution, view);
            std::set<std::string> names;
            for (const FlatId flat : scene.poset().ids())
                if (scene.isIncident(flat))
                    names.insert(nameOf(*solution, *scene.arrangement, flat));
            return names;
        };
        QVERIFY(incident("") ==
                std::set<std::string>({"Q", "pi3", "pi4", "pi5", "pi6", "pi7", "l356", "l45", "l57"}));
        QVERIFY(incident("OAC").contains("OAC"));
        QVERIFY(incident("ABC").empty());
    }

    void aLineInAPolygonIsNamedByAllItsPlanes() {
        // Planes 3 and 6 both meet pi5 in the line l356.
        View view;
        view.select = "pi5";
        view.isolate = true;
        const Drawing drawing =
            drawForScreen(sceneFor(builtin("semimagic-cubic"), view), view, window_, studio_);
        const auto label = std::ranges::find(drawing.labels, "[2,0,2,-1]", &Label::key);
        QVERIFY(label != drawing.labels.end());
        QCOMPARE(plainText(label->content), "pi3, pi6");
    }

    void thePosetIsUntangled() {
        const auto solution = builtin("semimagic-cubic");
        const IntersectionPoset& poset = solution->whole->poset;
        QVERIFY(2 * crossingsOf(poset, untangled(poset, ranksOf(poset))) <
                crossingsOf(poset, ranksOf(poset)));
    }
};

const Registered<PictureTest> pictureTest("picture");

} // namespace insideout::test

#include "picture_test.moc"
