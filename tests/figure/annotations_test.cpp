#include "app/figure/figure.h"
#include "app/figure/picture.h"
#include "app/report/plain_text.h"
#include "tests/support/pictures.h"

namespace insideout::test {

class AnnotationsTest : public QObject {
    Q_OBJECT

    const Typeface typeface_;
    const Studio studio_{Palette::forScreen(false), typeface_};
    const ScreenBox window_{0, 0, 700, 700};

    Drawing onScreen(const Scene& scene, const View& view) const {
        return Picture(scene, view, studio_).onScreen(window_);
    }

private Q_SLOTS:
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

    void noLeaderCrossesAnotherLabel() {
        int leaders = 0;
        for (const char* name : {"golomb", "golomb-4", "golomb-5", "queens-3", "magic-cubic-unreduced"}) {
            const Drawing figure = composeFigure(sceneFor(builtin(name), {}), {}, typeface_, {});
            for (const Label& led : figure.labels) {
                leaders += led.hasLeader ? 1 : 0;
                for (const Label& other : figure.labels)
                    QVERIFY2(!led.hasLeader || &other == &led || other.box.contains(led.anchor) ||
                                 !other.box.clip(led.anchor, led.box.centre()),
                             name);
            }
        }
        QVERIFY(leaders > 8);
    }

    void whereThereIsRoomAPlaneIsNamedWellOffEveryLine() {
        for (const auto& [name, room] :
             {std::pair{"colourings-triangle", 5.0}, {"magic-affine-unreduced", 0.0}}) {
            const Drawing figure = composeFigure(sceneFor(builtin(name), {}), {}, typeface_, {});
            for (const Label& label : figure.labels)
                for (const Mark& mark :
                     std::span(figure.marks).first(label.key.starts_with('[') ? figure.marks.size() : 0))
                    QVERIFY2(mark.kind != Mark::Kind::Segment || figure[mark.style].opacity == 0 ||
                                 !label.box.grown(room).clip(mark.points[0], mark.points[1]),
                             name);
        }
    }

    void aNameTooLargeForItsPlaneHasALeaderAndBreaksNoLine() {
        for (const char* name : {"golomb", "golomb-4"}) {
            const Drawing figure = composeFigure(sceneFor(builtin(name), {}), {}, typeface_, {});
            QCOMPARE(
                std::ranges::count_if(figure.labels, [](const Label& l) { return l.key.starts_with('['); }),
                15);
            for (const Label& label : figure.labels)
                for (const Mark& mark : figure.marks)
                    QVERIFY2(label.hasLeader || !label.key.starts_with('[') ||
                                 mark.kind != Mark::Kind::Segment || figure[mark.style].opacity == 0 ||
                                 !figure[mark.style].dashes.empty() ||
                                 !label.box.clip(mark.points[0], mark.points[1]),
                             name);
        }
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
        const View view{.mode = Mode::Inversion, .at = 12, .step = 8};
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

    void aLabelMovedTooFarStaysInThePicture() {
        const View view{.movedLabels = {{"A", {90, -70}}}};
        const Drawing drawing = onScreen(sceneFor(builtin("semimagic-cubic"), view), view);
        const auto label = std::ranges::find(drawing.labels, "A", &Label::key);
        QVERIFY(label != drawing.labels.end() && window_.contains(label->box));
        QVERIFY(label->box.right > 690 && label->box.bottom > 690);
    }

    void inGreyPlanesThatCrossDifferAndEveryNameIsOnALightGround() {
        // Planes through one line all cross each other.
        std::string constraints = R"("-n <= x, y, z <= n")";
        for (const char* form :
             {"x", "y", "x + y", "x - y", "x + 2y", "x - 2y", "2x + y", "2x - y", "3x + y"})
            constraints += ", \"" + std::string(form) + " != 0\"";
        const View view{.orientation = Orientation{{20}, {70}, {}}, .page = {.look = Look::Grey}};
        const Drawing figure = composeFigure(sceneFor(solved(problem(R"("x", "y", "z")", constraints)), view),
                                             view, typeface_, {});
        std::map<std::size_t, std::pair<int, int>> tones;
        for (const Mark& mark : figure.marks)
            if (const auto* flat = std::get_if<FlatId>(&mark.target);
                flat && mark.kind == Mark::Kind::Polygon)
                tones[flat->index()] = {figure[mark.style].ink.colour.red, figure[mark.style].ink.hatch};
        std::set<std::pair<int, int>> distinct;
        for (const auto& [flat, tone] : tones)
            distinct.insert(tone);
        QCOMPARE(distinct.size(), 9U);
        QVERIFY(std::ranges::any_of(figure.marks,
                                    [&](const Mark& m) { return figure[m.style].name == "hatching"; }));
        int onDark = 0;
        for (const Label& label : figure.labels) {
            const auto front = std::find_if(figure.marks.rbegin(), figure.marks.rend(), [&](const Mark& m) {
                return m.kind == Mark::Kind::Polygon && covers(m, label.box.centre());
            });
            if (front != figure.marks.rend() && figure[front->style].ink.colour.red < 150 && ++onDark > 0)
                QCOMPARE(label.halo.value_or(Ink()).colour.red, 255);
        }
        QVERIFY(onDark > 0);
    }
};

const Registered<AnnotationsTest> annotationsTest("annotations");

} // namespace insideout::test

#include "annotations_test.moc"
