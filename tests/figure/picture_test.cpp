#include "app/figure/figure.h"
#include "app/figure/picking.h"
#include "app/figure/picture.h"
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

    Drawing onScreen(const Scene& scene, const View& view) const {
        return Picture(scene, view, studio_).onScreen(window_);
    }

    /// The line of sight through a place on the screen: where it passes the origin, and its way to the eye.
    struct Ray {
        Ray(const Projection& camera, ScreenPoint at) {
            const ScreenPoint offset = (1 / camera.scale) * (at - camera.centre);
            from = offset.x * camera.basis.right - offset.y * camera.basis.up;
            way = camera.convergence == 0 ? camera.basis.toward
                                          : unit((1 / camera.convergence) * camera.basis.toward - from);
        }
        /// How far along it meets the plane of three points.
        double meets(Vec3 a, Vec3 b, Vec3 c) const {
            return dot(cross(b - a, c - a), a - from) / dot(cross(b - a, c - a), way);
        }
        /// Or a line that it is known to meet.
        double meets(Vec3 a, Vec3 b) const { return meets(a, b, a + cross(way, b - a)); }
        Vec3 at(double distance) const { return from + distance * way; }

        Vec3 from;
        Vec3 way;
    };

    static Projection randomCamera(Random& random, double scale) {
        return {
            basisOf(randomOrientation(random)), {350, 350}, scale, random() % 2 == 0 ? 0 : 1 / eyeDistance};
    }

    static std::vector<Vec3> placed(const Scene& scene, FlatId flat) {
        std::vector<Vec3> corners;
        for (const Point& vertex : scene.poset().verticesOf(flat))
            corners.push_back(scene.model->embedding(vertex));
        return corners;
    }

    /// Whether a ray meets any triangle of a plane's vertices beyond this distance; empty where it grazes
    /// one.
    static std::optional<bool> isBlocked(const Scene& scene, const Ray& ray, double distance) {
        bool grazes = false;
        for (const FlatId flat : scene.poset()[IntersectionPoset::bottom].children) {
            const std::vector<Vec3> v = placed(scene, flat);
            const double hit = ray.meets(v[0], v[1], v[2]);
            for (std::size_t i = 1; hit > distance + 1e-7 && i < v.size(); ++i) {
                for (std::size_t j = i + 1; j < v.size(); ++j) {
                    const auto side = [&](Vec3 a, Vec3 b) {
                        return dot(cross(b - a, ray.at(hit) - a), unit(cross(v[i] - v[0], v[j] - v[0])));
                    };
                    const double least = std::min({side(v[0], v[i]), side(v[i], v[j]), side(v[j], v[0])});
                    if (least > 1e-6)
                        return true;
                    grazes = grazes || least > -1e-6;
                }
            }
        }
        return grazes ? std::nullopt : std::optional(false);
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

    /// Holds each line and point of a flat against a ray, and counts those that are hidden and those that are
    /// not.
    static void checkVisibility(const Scene& scene, const Drawing& drawing, Random& random,
                                std::array<int, 2>& seen) {
        for (std::size_t i = 0; i < drawing.marks.size(); ++i) {
            const Mark& mark = drawing.marks[i];
            const Style& style = drawing[mark.style];
            if (mark.kind == Mark::Kind::Polygon || mark.target == Target())
                continue;
            const auto* id = std::get_if<CornerId>(&mark.target);
            const Corner* corner = id ? &scene.model->corners[id->index()] : nullptr;
            if (corner && corner->onFrame)
                continue;
            const std::vector<Vec3> v =
                corner ? std::vector{corner->at} : placed(scene, std::get<FlatId>(mark.target));
            const Ray ray(drawing.camera, mark.points[0] + between(random, 5, 95) / 100.0 *
                                                               (mark.points.back() - mark.points[0]));
            const double distance = v.size() == 1   ? dot(v[0] - ray.from, ray.way)
                                    : v.size() == 2 ? ray.meets(v[0], v[1])
                                                    : ray.meets(v[0], v[1], v[2]);
            const bool looksHidden =
                style.opacity == 0 || !style.dashes.empty() ||
                (i + 1 < drawing.marks.size() && drawing[drawing.marks[i + 1].style].name == "hollow");
            if (const std::optional<bool> blocked = isBlocked(scene, ray, distance)) {
                QVERIFY2(*blocked == looksHidden, style.name.c_str());
                ++seen[looksHidden ? 1 : 0];
            }
        }
    }

private Q_SLOTS:
    void raysFromRandomCamerasMeetSheetsInPaintingOrder() {
        Random random(12);
        int overlaps = 0;
        for (const char* name : {"semimagic-cubic", "golomb-4", "flows-k4"}) {
            for (const bool rounded : {true, false}) {
                const View view{.rounded = rounded, .surface = rounded ? Surface::Solid : Surface::Glass};
                const Scene scene = sceneFor(builtin(name), view);
                for (int camera = 0; camera < 12; ++camera) {
                    const Drawing drawing =
                        Picture(scene, view, studio_).through(randomCamera(random, 300), window_);
                    for (int rays = 0; rays < 60; ++rays) {
                        const ScreenPoint at{1.0 * between(random, 200, 500),
                                             1.0 * between(random, 200, 500)};
                        double last = -HUGE_VAL;
                        for (const Mark& mark : drawing.marks) {
                            if (mark.kind != Mark::Kind::Polygon || !covers(mark, at))
                                continue;
                            const std::vector<Vec3> v = placed(scene, std::get<FlatId>(mark.target));
                            const double hit = Ray(drawing.camera, at).meets(v[0], v[1], v[2]);
                            overlaps += last > -HUGE_VAL ? 1 : 0;
                            QVERIFY(hit > std::exchange(last, hit));
                        }
                    }
                }
            }
        }
        QVERIFY(overlaps > 5000);
    }

    void whatIsDrawnAsHiddenIsWhatARayFindsHidden() {
        Random random(14);
        std::array<int, 2> seen{};
        for (const char* name :
             {"semimagic-cubic", "semimagic-affine", "golomb-4", "flows-k4", "magic-cubic-unreduced"}) {
            const View view{.orientation = faceOn};
            const Scene scene = sceneFor(builtin(name), view);
            for (int camera = 0; camera < 12; ++camera)
                checkVisibility(scene,
                                Picture(scene, view, studio_).through(randomCamera(random, 250), window_),
                                random, seen);
        }
        QVERIFY(seen[0] > 1500 && seen[1] > 1500);
    }

    void nothingSolidHidesWhatIsSelectedOrHovered() {
        Random random(15);
        const auto solution = builtin("semimagic-cubic");
        for (const FlatId flat : solution->whole->poset.ids()) {
            for (int camera = 0; flat != IntersectionPoset::bottom && camera < 8; ++camera) {
                const bool selected = camera % 2 == 0;
                const View view{.select = selected ? nameOf(*solution, *solution->whole, flat) : ""};
                const Scene scene = sceneFor(solution, view);
                const Projection from = randomCamera(random, 250);
                const Attention attention =
                    selected ? Attention() : Attention{flat, piecesHiding(scene, flat, from)};
                const Drawing drawing = Picture(scene, view, studio_, attention).through(from, window_);
                for (int rays = 0; rays < 10; ++rays) {
                    Vec3 point = placed(scene, flat).front();
                    for (const Vec3 corner : placed(scene, flat))
                        point = point + between(random, 10, 70) / 100.0 * (corner - point);
                    const Ray ray(from, from(point));
                    for (const Mark& mark : drawing.marks) {
                        if (mark.kind != Mark::Kind::Polygon || drawing[mark.style].opacity < 1 ||
                            !covers(mark, from(point)))
                            continue;
                        const std::vector<Vec3> v = placed(scene, std::get<FlatId>(mark.target));
                        QVERIFY(ray.meets(v[0], v[1], v[2]) < dot(point - ray.from, ray.way) + 1e-7);
                    }
                }
            }
        }
    }

    void ballsArePaintedFromFarToNearOverEverythingElse() {
        Random random(16);
        const View view{.mode = Mode::Lattice, .t = 14};
        const Scene scene = sceneFor(builtin("semimagic-cubic"), view);
        const Drawing drawing = Picture(scene, view, studio_).through(randomCamera(random, 250), window_);
        double last = -HUGE_VAL;
        std::size_t balls = 0;
        for (const Mark& mark : std::span(drawing.marks).first(drawing.bodyMarks)) {
            QVERIFY(balls == 0 || mark.kind == Mark::Kind::Disc);
            if (const auto* ball = std::get_if<LatticePointId>(&mark.target); ball && ++balls > 0) {
                const double near = dot(scene.points->at[ball->index()], drawing.camera.basis.toward);
                QVERIFY(near >= std::exchange(last, near));
            }
        }
        QCOMPARE(balls, scene.points->at.size());
    }

    void explodedRegionsArePaintedFromBackToFront() {
        Random random(13);
        View view;
        view.mode = Mode::Regions;
        const Scene scene = sceneFor(builtin("semimagic-cubic"), view);
        int overlaps = 0;
        for (int camera = 0; camera < 20; ++camera) {
            const Projection project = randomCamera(random, 250);
            const Drawing drawing = Picture(scene, view, studio_).through(project, window_);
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
                        if (const Ray sight(project, at); dot(side.normal, sight.way) > 0)
                            entry =
                                std::min(entry, sight.meets(moved(side.corners[0]), moved(side.corners[1]),
                                                            moved(side.corners[2])));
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
            view.perspective = camera % 3 == 0;
            const Drawing drawing = onScreen(
                sceneFor(builtin(camera % 4 < 2 ? "semimagic-cubic" : "semimagic-affine"), view), view);
            QCOMPARE(std::ranges::count_if(drawing.labels, [](const Label& l) { return l.key[0] != '['; }),
                     13);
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

    void aLabelIsNearestToItsOwnPointOrHasALeader() {
        Random random(17);
        for (int camera = 0; camera < 30; ++camera) {
            View view{.page = {.subject = camera % 2 == 0 ? Subject::Both : Subject::Polytope}};
            view.orientation = camera < 2 ? std::nullopt : std::optional(randomOrientation(random));
            const Drawing figure =
                composeFigure(sceneFor(builtin("semimagic-cubic"), view), view, typeface_, {});
            std::vector<Label> ofPoints;
            std::ranges::copy_if(figure.labels, std::back_inserter(ofPoints),
                                 [](const Label& l) { return !l.key.empty() && l.key[0] != '['; });
            QCOMPARE(ofPoints.size(), 13U);
            for (const Label& label : ofPoints)
                for (const Label& other : ofPoints)
                    QVERIFY2(label.hasLeader || length(label.box.centre() - label.anchor) <=
                                                    length(label.box.centre() - other.anchor),
                             label.key.c_str());
        }
    }

    void everyBuiltInOpensWithEachPlaneInSightAndNamedOnItself() {
        int pictures = 0;
        for (const char* name : {"semimagic-cubic", "semimagic-affine", "magic-cubic", "golomb-4", "flows-k4",
                                 "colourings-triangle", "magic-cubic-unreduced"}) {
            const View view{.page = {.look = Look::Grey}};
            const Scene scene = sceneFor(builtin(name), view);
            const Studio print{Palette::forPage(view.page), typeface_};
            const Drawing drawing =
                Picture(scene, view, print)
                    .through({basisOf(scene.model->opening), window_.centre(), 200}, window_);
            const auto frontAt = [&](ScreenPoint at) {
                return std::find_if(drawing.marks.rbegin(), drawing.marks.rend(), [&](const Mark& m) {
                    return m.kind == Mark::Kind::Polygon && drawing[m.style].opacity > 0.5 && covers(m, at);
                });
            };
            for (const FlatId flat : scene.poset()[IntersectionPoset::bottom].children) {
                const std::size_t plane = scene.poset()[flat].planes.first();
                QVERIFY2(std::abs(dot(scene.model->planeNormals[plane], drawing.camera.basis.toward)) > 0.05,
                         name);
                const auto label =
                    std::ranges::find(drawing.labels, scene.solution->problem.planes[plane].key, &Label::key);
                QVERIFY2(label != drawing.labels.end(), name);
                const auto under = frontAt(label->hasLeader ? label->anchor : label->box.centre());
                QVERIFY2(under != drawing.marks.rend() && under->target == Target(flat), name);
            }
            // Planes of golomb-4 share their rims, so that solid ones hide one from whichever side.
            QCOMPARE(peepholesIn(scene, view).size(), std::string_view(name) == "golomb-4" ? 1U : 0U);
            // No two lines meet on the page at an angle near 0 unless they do so in space.
            for (const Part& a : scene.model->parts) {
                for (const Part& b : scene.model->parts) {
                    if (a.points.size() != 2 || b.points.size() != 2)
                        continue;
                    const auto offLine = [&](Vec3 p) {
                        return length(cross(p - a.points[0], unit(a.points[1] - a.points[0])));
                    };
                    const auto offOnPage = [&](Vec3 p) {
                        return distanceToSegment(drawing.camera(p), drawing.camera(a.points[0]),
                                                 drawing.camera(a.points[1]));
                    };
                    QVERIFY2(std::max(offLine(b.points[0]), offLine(b.points[1])) < 1e-9 ||
                                 std::max(offOnPage(b.points[0]), offOnPage(b.points[1])) > 0.7,
                             name);
                }
            }
            ++pictures;
        }
        QCOMPARE(pictures, 7);
    }

    void aCaptionNamesThePeepholeJustWhileItIsOpen() {
        for (const View& view :
             {View(), View{.orientation = faceOn}, View{.surface = Surface::Glass}, View{.select = "pi1"}}) {
            std::string text;
            for (const Label& label :
                 composeFigure(sceneFor(builtin("golomb-4"), view), view, typeface_, {}).labels)
                text += plainText(label.content) + " ";
            QCOMPARE(text.find("is cut away to show pi") != std::string::npos, view == View());
        }
    }

    void inGreyNeighbouringPlanesDifferClearly() {
        Random random(18);
        const View view{.page = {.look = Look::Grey}};
        const Scene scene = sceneFor(builtin("semimagic-cubic"), view);
        const Studio print{Palette::forPage(view.page), typeface_};
        int borders = 0;
        int alike = 0;
        for (int camera = 0; camera < 8; ++camera) {
            const Drawing drawing = Picture(scene, view, print).through(randomCamera(random, 200), window_);
            for (int y = 150; y < 550; y += 23) {
                const Mark* last = nullptr;
                for (int x = 150; x < 550; x += 2) {
                    const auto front =
                        std::find_if(drawing.marks.rbegin(), drawing.marks.rend(), [&](const Mark& m) {
                            return m.kind == Mark::Kind::Polygon && covers(m, {1.0 * x, 1.0 * y});
                        });
                    const Mark* here = front == drawing.marks.rend() ? nullptr : &*front;
                    if (here && last && here->target != last->target && ++borders > 0)
                        alike += std::abs(drawing[here->style].ink.colour.red -
                                          drawing[last->style].ink.colour.red) < 20
                                     ? 1
                                     : 0;
                    last = here;
                }
            }
        }
        // Two samples may lie on either side of a sliver.
        QVERIFY(borders > 300 && 50 * alike < borders);
    }

    void everyRegionHasItsNumberAndALineInTheKey() {
        for (const Look look : {Look::Colour, Look::Grey, Look::LineArt}) {
            const View view{.mode = Mode::Regions, .page = {.look = look}};
            std::multiset<std::string> labels;
            for (const Label& label :
                 composeFigure(sceneFor(builtin("semimagic-cubic"), view), view, typeface_, {}).labels)
                labels.insert(plainText(label.content));
            for (int region = 1; region <= 18; ++region)
                QVERIFY(labels.contains(std::to_string(region)) &&
                        labels.contains(std::to_string(region) + ":"));
            QCOMPARE(std::ranges::count_if(
                         labels, [](const std::string& text) { return std::ranges::count(text, '<') == 8; }),
                     18);
        }
    }

    void everyWeightOtherThanZeroAndOneIsWrittenLargeEnoughForPrint() {
        const View view{.mode = Mode::Inversion, .t = 12, .step = 8};
        const Scene scene = sceneFor(builtin("semimagic-cubic"), view);
        // After the planes, a point on k of them has the weight 1 − k.
        std::multiset<std::string> expected;
        for (const LatticePoint& point : scene.points->lattice.points)
            if (const std::size_t k = scene.points->lattice.planesOn(point).size(); k > 1)
                expected.insert("-" + std::to_string(k - 1));
        std::multiset<std::string> written;
        for (const Label& label : composeFigure(scene, view, typeface_, {}).labels)
            if (plainText(label.content).starts_with('-') && label.size >= 8)
                written.insert(plainText(label.content));
        QVERIFY(expected.size() > 5 && written == expected);
    }

    void whatIsBehindIsDashedOrHollow() {
        // From far along (1, 1, 1) the cube hides the origin and its three edges.
        View view;
        view.orientation = Orientation{{40}, {30}, {0}};
        const Scene scene =
            sceneFor(solved(problem("'x', 'y', 'z'", "'0 < x < 1', '0 < y < 1', '0 < z < 1'")), view);
        const Drawing drawing = onScreen(scene, view);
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
                QCOMPARE(std::ranges::count(targetsAt(onScreen(scene, view), middle), Target(flat)), 1);
            }
        }
    }

    void aPolygonInNineVariablesIsDrawnAsAPolygon() {
        const Scene scene = sceneFor(builtin("magic-affine-unreduced"), {});
        QVERIFY(!scene.model->canTurn());
        const Drawing drawing = onScreen(scene, {});
        const auto floor = std::ranges::find(drawing.marks, Mark::Kind::Polygon, &Mark::kind);
        QCOMPARE(floor->points.size(), 4U);
        QVERIFY(std::abs(cross(floor->points[1] - floor->points[0], floor->points[2] - floor->points[0])) >
                100'000);
    }

    void inAProjectionASmallFlatIsItself() {
        const auto solution = builtin("queens-2");
        View view{.projection = true};
        const Scene whole = sceneFor(solution, view);
        QVERIFY(whole.model->isProjection());
        QCOMPARE(plainText(onScreen(whole, view).labels.back().content),
                 "A projection of the 4-dimensional P");
        view.select = "pi1";
        QCOMPARE(sceneFor(solution, view).model->frame.dimension, 3);
    }

    void aLineInAPolygonIsNamedByAllItsPlanes() {
        // Planes 3 and 6 both meet pi5 in the line l356.
        View view;
        view.select = "pi5";
        view.isolate = true;
        const Drawing drawing = onScreen(sceneFor(builtin("semimagic-cubic"), view), view);
        const auto label = std::ranges::find(drawing.labels, "[2,0,2,-1]", &Label::key);
        QVERIFY(label != drawing.labels.end());
        QCOMPARE(plainText(label->content), "pi3, pi6");
    }
};

const Registered<PictureTest> pictureTest("picture");

} // namespace insideout::test

#include "picture_test.moc"
