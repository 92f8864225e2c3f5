#include "app/window/panels/mode_bar.h"
#include "tests/window/driver.h"

#include <QLineEdit>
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
        user.openTab("Formula");
        VERIFY_CONTAINS(user.panelText(), "N(m = 6, n = 5) = 6");
        QVERIFY(!user.the<QLineEdit>("Residue").isVisible());
    }

    void aClickOnAValueMovesThePoint() {
        Driver user("magic-cubic");
        user.document().setText("{ (a, b) : 1 <= a <= m, 1 <= b <= n + k }");
        user.settle();
        user.document().editView([](View& view) {
            view.values = "m=40,n=3,k=2";
            view.mapAxes = "m,k";
        });
        user.openTab("Values");
        user.settle();
        VERIFY_CONTAINS(user.panelText(), "Held fixed: n = 3.");
        auto& view = user.the<ReportView>("Values");
        const Table table = std::get<Table>(view.report().back());
        for (const std::vector<Cell>& row : table.rows)
            for (std::size_t c = 1; c < row.size(); ++c)
                QCOMPARE(std::stoi(row[c].value.text),
                         std::stoi(row[0].value.text) * (3 + std::stoi(table.header[c].text)));
        const auto& items = view.typesetting().items;
        const auto cell = std::ranges::find(items, Link{"", "1,41,3"}, &ReportLayout::Item::link);
        QVERIFY(cell != items.end() && QRectF(view.viewport()->rect()).contains(cell->box));
        QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, cell->box.center().toPoint());
        user.settle();
        QCOMPARE(user.the<QSpinBox>("Parameter m").value(), 41);
        QCOMPARE(user.the<QSpinBox>("Parameter k").value(), 1);
    }

    void theSliderShowsTheRanges() {
        Driver user("magic-cubic");
        const auto* line = user.window.findChild<TallyLine*>("range");
        QVERIFY(!line->isVisible());
        user.document().setText("{ (x, y, z) : 1 <= x, y, z <= 6, x + y + z <= n }");
        user.settle();
        QCOMPARE(user.document().scene().solution->polytope.facets.size(), 7U);
        auto& slider = user.the<MarkedSlider>("Parameter n");
        QCOMPARE(slider.value(), 10);
        QCOMPARE(slider.bands().size(), 4U);
        // The throws of three dice with at most this sum.
        for (const auto& [n, value] :
             {std::pair(5, "N(5) = 10."), {10, "N(10) = 108."}, {25, "N(25) = 216."}}) {
            slider.setValue(n);
            user.settle();
            QVERIFY(line->isVisible());
            VERIFY_CONTAINS(line->accessibleName(), value);
        }
        user.document().setText("{ (x, y, z) : 1 <= x, y, z <= n }");
        user.settle();
        QVERIFY(!line->isVisible() && slider.bands().empty());
    }
};

const Registered<ModeBarTest> modeBarTest("mode_bar");

} // namespace insideout::test

#include "mode_bar_test.moc"
