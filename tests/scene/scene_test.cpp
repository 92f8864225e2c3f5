#include "tests/support/pictures.h"

namespace insideout::test {

class SceneTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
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
                    names.insert(nameOf(*solution, *scene.arrangement, flat).text());
            return names;
        };
        QVERIFY(incident("") ==
                std::set<std::string>({"Q", "pi3", "pi4", "pi5", "pi6", "pi7", "l356", "l45", "l57"}));
        QVERIFY(incident("OAC").contains("OAC"));
        QVERIFY(incident("ABC").empty());
    }
};

const Registered<SceneTest> sceneTest("scene");

} // namespace insideout::test

#include "scene_test.moc"
