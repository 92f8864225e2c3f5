#include "app/files/naming.h"
#include "app/names/names.h"
#include "app/report/geometry_report.h"
#include "app/report/plain_text.h"
#include "tests/support/support.h"

namespace insideout::test {

class NamingTest : public QObject {
    Q_OBJECT

    static std::shared_ptr<const Solution> square(const std::string& planes) {
        return solved(problem("'x', 'y'", "'0 < x < 1', '0 < y < 1'", "exclude = [" + planes + "]"));
    }

private Q_SLOTS:
    void aPlaneAddedInFrontMovesNoLetterLabelOrSwitch() {
        const auto before = square("'x = 1/2'");
        const auto after = square("'y = 1/3', 'x = 1/2'");
        const Point top = Point::at({{1, 2}, 1});
        QVERIFY(nameOf(*before, top) != nameOf(*after, top));
        View view;
        view.renamedLabels = {{nameOf(*before, top).text(), "apex"}, {"pi1", "h"}};
        view.hidden = {"1"};
        view = pinned(view, *before);
        view.letters = steadyLetters(*after, *before);
        const auto shown = namedAsIn(view, *after);
        for (const auto& [vertex, name] : before->vertexNames)
            QCOMPARE(nameOf(*shown, vertex).text(), vertex == top ? "apex" : name.name.text());
        std::set<std::string> names;
        for (const auto& [vertex, name] : shown->original().vertexNames)
            names.insert(name.name.text());
        QCOMPARE(names.size(), 9U);
        QCOMPARE(shown->problem.obstacles[0].name.text() + " " + shown->problem.obstacles[1].name.text(),
                 "pi1 h");
        QVERIFY(findPlane(after->problem, *view.hidden.begin()) == PlaneId(1));
    }

    void exchangedNamesShowInReportsAndLinksStillLeadHome() {
        const auto stated = builtin("semimagic-cubic");
        View view;
        view.renamedLabels = {{"O", "A"}, {"A", "O"}, {"D", "P_1"}};
        const auto shown = namedAsIn(view, *stated);
        const Table table = std::get<Table>(geometryReport(*shown, {}).front());
        QCOMPARE(plainText(table.rows[0][0].value) + plainText(table.rows[0][1].value), "A(0, 0, 0)");
        QVERIFY(findVertex(*shown, table.rows[0][0].link.value().select) == Point::at({0, 0, 0}));
        for (const char* name : {"DG", "P_1G"})
            QVERIFY(findFlat(*shown, *shown->whole, name) == findFlat(*stated, *stated->whole, "l356"));
    }
};

const Registered<NamingTest> namingTest("naming");

} // namespace insideout::test

#include "naming_test.moc"
