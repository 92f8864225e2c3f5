#include "app/window/panels/poset_panel.h"
#include "tests/window/driver.h"

#include <QComboBox>
#include <QLineEdit>
#include <QSlider>
#include <QToolButton>

namespace insideout::test {

class SliceBarTest : public QObject {
    Q_OBJECT

    static Slicing slicingIn(Driver& user) {
        user.settle();
        return user.document().scene().slicing.value();
    }

private Q_SLOTS:
    void aSliderMovesTheSliceAndNotTheCamera() {
        Driver user("queens-3");
        const Slice before = slicingIn(user).shown;
        const Orientation camera = user.document().scene().model->opening;
        QTest::keyClick(&user.the<QSlider>("Slice 2"), Qt::Key_End);
        const Slice after = slicingIn(user).shown;
        QVERIFY(after.gauges == before.gauges && after.position[0] == before.position[0] &&
                after.position[1] > before.position[1]);
        QVERIFY(user.document().view().orientation == camera);
        QTest::mouseClick(&user.the<QToolButton>("Clearest slice"), Qt::LeftButton);
        QVERIFY(slicingIn(user).shown == before);
    }

    void aQuickDragEndsWhereTheSliderDoes() {
        Driver user("queens-4");
        user.document().editView(
            [](View& view) { view.slice = "x3 = 1/2, y3 = 1/2, x4 = 1/4, y4 = 1/3, y2 = 1/5"; });
        user.settle();
        for (int step = 0; step < 20; ++step)
            QTest::keyClick(&user.the<QSlider>("Slice 1"), Qt::Key_Right);
        QTRY_COMPARE(slicingIn(user).shown.position[0], Rational(2, 3));
    }

    void theUserChoosesWhichDirectionsAreKept() {
        Driver user("colourings-4-cycle");
        user.document().editView([](View& view) { view.slice = "d = 1/3"; });
        user.settle();
        QCOMPARE(user.the<QComboBox>("Direction 3").currentText(), "c");
        QTest::keyClick(&user.the<QComboBox>("Direction 3"), Qt::Key_Down);
        QVERIFY((slicingIn(user).shown.gauges == std::vector<Form>{{{0, 0, 1, 0, 0}}}));
    }

    void aClickSelectsTheWholeFlatAndAFlatMovesTheSlice() {
        Driver user("queens-5");
        auto& view = user.the<PolytopeView>();
        const Mark trace = *std::ranges::find_if(view.drawing().marks,
                                                 [](const Mark& mark) { return mark.target != Target(); });
        user.click(view, 0.5 * (trace.points[0] + trace.points[1]));
        const Scene& scene = user.document().scene();
        QVERIFY(scene.selection.flat != IntersectionPoset::bottom);
        QCOMPARE(scene.uncut.flat().dimension, scene.poset()[scene.selection.flat].dimension + 7);
        VERIFY_CONTAINS(user.panelText(), "Closed Ehrhart series");

        QTest::keyClicks(&user.the<QLineEdit>("Find a flat"), "u1,10,11,20,25\r");
        QVERIFY(slicingIn(user).showsSelection && !user.document().view().slice.empty());
        QCOMPARE(scene.uncut.flat().dimension, 5);
    }

    void anOrbitOpensToItsMembersAndAnyFlatLeadsUpAndDown() {
        Driver user("queens-4");
        auto& diagram = user.the<PosetView>();
        QCOMPARE(diagram.hasse().nodes.size(), 85U);
        QTest::keyClick(&diagram, Qt::Key_Up);
        user.settle();
        QTest::keyClick(&diagram, Qt::Key_Return);
        user.settle();
        // Six pairs of queens, in two directions.
        QCOMPARE(diagram.hasse().nodes.size(), 12U);
        QTest::keyClick(&user.the<QComboBox>("Part of the poset"), Qt::Key_Down);
        user.settle();
        QCOMPARE(diagram.hasse().nodes.size(), user.document().scene().uncut.flat().children.size() + 2);
    }

    void latticePointsOpensOnPointsWhereverTheSliceIs() {
        Driver user("bishops");
        for (const char* slice : {"x3 = 119/120, y1 = 1/4, y2 = 3/4", "x3 = 1/120, y1 = 1/120, y2 = 119/120",
                                  "x3 = 1/2, y1 = 1/2, y3 = 1/2"}) {
            user.document().editView([&](View& view) {
                view.slice = slice;
                view.mode = Mode::Lattice;
            });
            QVERIFY2(slicingIn(user).parameter < 20, slice);
            QVERIFY2(!user.document().scene().points->at.empty(), slice);
        }
    }

    void latticePointsOpensOnPointsHoweverRareTheyAre() {
        Driver user("magic-cubic");
        for (const char* constraints : {"'7x = t'", "'97x = t'", "'0 < 1000x < t'"}) {
            user.document().setText(problem("'x'", constraints));
            user.settle();
            user.choose("Lattice points");
            QVERIFY2(!user.document().scene().points->at.empty(), constraints);
        }
    }

    void piecesAreDraggedFromCellToCell() {
        Driver user("queens-3");
        QTest::mouseClick(&user.the<QToolButton>("Two-dimensional slice"), Qt::LeftButton);
        const Board before = slicingIn(user).board.value();
        QCOMPARE(before.height, Integer(9));
        auto& view = user.the<PolytopeView>();
        user.drag(view, user.placeOf(before.pointOn(1)),
                  user.placeOf(before.pointAt(Rational(21, 90), Rational(79, 90))));
        const Board after = slicingIn(user).board.value();
        QVERIFY((after.slice().position ==
                 Coordinates{Rational(2, 9), Rational(8, 9), before.at[4], before.at[5]}));
        // Past the corner it stops on the last cell.
        user.drag(view, user.placeOf(after.pointOn(1)),
                  user.placeOf(after.pointAt(Rational(21, 20), Rational(-1, 20))));
        QVERIFY((slicingIn(user).shown.position ==
                 Coordinates{Rational(8, 9), Rational(1, 9), before.at[4], before.at[5]}));

        QTest::keyClick(&user.the<QComboBox>("Free piece"), Qt::Key_Down);
        const Board other = slicingIn(user).board.value();
        QVERIFY(other.free == 1 && other.at[4] == before.at[4] && other.at[5] == before.at[5]);
        QVERIFY(user.document().scene().poset().enclosingPlanes().empty());
        QTest::mouseClick(&user.the<QToolButton>("Two-dimensional slice"), Qt::LeftButton);
        QVERIFY(!slicingIn(user).board);
    }
};

const Registered<SliceBarTest> sliceBarTest("slice_bar");

} // namespace insideout::test

#include "slice_bar_test.moc"
