#include "app/figure/picture.h"
#include "tests/support/pictures.h"

namespace insideout::test {

class BodyTest : public QObject {
    Q_OBJECT

    const Typeface typeface_;
    const Studio studio_{Palette::forScreen(false), typeface_};
    const ScreenBox window_{0, 0, 700, 700};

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
            if (corner && corner->onPolytope)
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
                const View view{.select = selected ? nameOf(*solution, *solution->whole, flat).text() : ""};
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
        const View view{.mode = Mode::Lattice, .at = 14};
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
};

const Registered<BodyTest> bodyTest("body");

} // namespace insideout::test

#include "body_test.moc"
