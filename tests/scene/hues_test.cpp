#include "app/scene/hues.h"
#include "app/scene/inked_scene.h"
#include "tests/support/pictures.h"

namespace insideout::test {

class HuesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void planesThatMissOrRepeatUseUpNoHue() {
        // On x + y + z = t the third plane is the second; the first misses, and the fourth holds a side.
        Problem triangle = solved(problem("'x', 'y', 'z'", "'x > 0', 'y > 0', 'z > 0', 'x + y + z = t'",
                                          "exclude = ['x = 2t', 'x = y', '2x + z = t', 'z = 0', 'y = z']"))
                               ->problem;
        const std::vector expected{Hue(2), Hue(0), Hue(0), Hue(3), Hue(1)};
        QVERIFY(huesOf(solve(triangle, {})) == expected);
        triangle.obstacles[1].active = false;
        triangle.obstacles[2].active = false;
        QVERIFY(huesOf(solve(triangle, {})) == expected);
    }

    void theFifteenPlanesOfAGolombRulerDifferInColourHoweverItIsTyped() {
        for (const char* name : {"golomb", "golomb-4"}) {
            const InkedScene inked = inkedSceneOf(sceneFor(builtin(name), {}), {}, Palette());
            std::map<std::size_t, Colour> colours;
            for (const InkedScene::Sheet& screen : inked.screens)
                colours[screen.plane] = inked[screen.style].ink.colour;
            QCOMPARE(colours.size(), 15U);
            for (const auto& [p, a] : colours)
                for (const auto& [q, b] : colours)
                    QVERIFY2(p == q || std::hypot(a.red - b.red, a.green - b.green, a.blue - b.blue) > 20,
                             name);
        }
    }
};

const Registered<HuesTest> huesTest("hues");

} // namespace insideout::test

#include "hues_test.moc"
