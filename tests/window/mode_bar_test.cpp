#include "app/window/panels/mode_bar.h"
#include "tests/window/driver.h"

#include <QComboBox>
#include <QSignalSpy>
#include <QSpinBox>

namespace insideout::test {

class ModeBarTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theSliderChangesThePolytopeAndNotTheCount() {
        Driver user("magic-cubic");
        Document& document = user.document();
        document.setText(problem("'a', 'b'", "'0 <= a, b <= 4', 'a + b <= n', 'a != b + 3'"));
        user.settle();
        const auto count = document.count();
        const QSignalSpy recounts(&document, &Document::countChanged);
        auto& slider = user.the<MarkedSlider>("Parameter n");
        // The line a + b = n passes (3, 0), (4, 0), (4, 1) and (4, 4).
        QVERIFY((slider.marks() == std::vector<double>{3, 4, 5, 8}));
        document.follow({"", document.scene().linkTo(FlatId(1))});
        const Scene& scene = document.scene();
        for (const char* mode : {"Planes", "Lattice points", "Inversion", "Regions"}) {
            user.choose(mode);
            for (const auto& [n, corners] : {std::pair(2, 3U), {6, 5U}, {9, 4U}}) {
                QVERIFY(slider.isVisible());
                slider.setValue(n);
                user.settle();
                QCOMPARE(scene.solution->polytope.vertices.size(), corners);
                QCOMPARE(scene.selection.flat, FlatId(1));
                QCOMPARE(scene.uncut.flat().isEmpty(), n == 2);
            }
        }
        QVERIFY(count && document.count() == count && recounts.empty());
    }

    void severalParametersHaveABoxEach() {
        Driver user("magic-cubic");
        Document& document = user.document();
        document.setText("{ (a, b, c) : 1 <= a, b, c <= m, a + b + c = n }");
        user.settle();
        const auto count = document.count();
        user.choose("Lattice points");
        user.the<QSpinBox>("Parameter m").setValue(6);
        // The ways to throw these sums with three dice.
        for (const auto& [n, ways] : {std::pair(10, 27U), {19, 0U}, {5, 6U}}) {
            user.the<QSpinBox>("Parameter n").setValue(n);
            user.settle();
            QVERIFY(user.the<QSpinBox>("Parameter n").isVisible());
            QCOMPARE(document.scene().points ? document.scene().points->lattice.points.size() : 0, ways);
            if (ways == 0)
                QCOMPARE(user.the<PolytopeView>().message(), "The set is empty at m = 6, n = 19.");
        }
        QVERIFY(count && document.count() == count);
        user.openTab("Points");
        VERIFY_CONTAINS(user.panelText(), "6 points at m = 6, n = 5");
        for (const char* tab : {"Formula", "Values"}) {
            user.openTab(tab);
            VERIFY_CONTAINS(user.panelText(), "needs one parameter");
            QVERIFY(!user.the<QComboBox>("Which sequence").isVisible());
        }
    }
};

const Registered<ModeBarTest> modeBarTest("mode_bar");

} // namespace insideout::test

#include "mode_bar_test.moc"
