#include "app/figure/hasse.h"
#include "app/figure/poset_diagram.h"
#include "app/report/plain_text.h"
#include "tests/support/pictures.h"

namespace insideout::test {

class HasseTest : public QObject {
    Q_OBJECT

    static Hasse hasseFor(const char* name, Hasse::Part part, const std::string& select = "") {
        return hasseOf(sceneFor(builtin(name), {.select = select, .projection = true}), part, {});
    }
    static QString remarkOf(const Hasse& hasse) {
        return QString::fromStdString(plainText(formula::row(hasse.remark)));
    }

private Q_SLOTS:
    void orbitsPartTheFlatsAndKeepTheirMobiusValuesAndCovers() {
        const Scene scene = sceneFor(builtin("queens-3"), {.projection = true});
        std::shared_ptr<const OrbitPoset> orbits;
        const Hasse hasse = hasseOf(scene, Hasse::Part::Orbits, orbits, {});
        std::size_t flats = 0;
        for (const Hasse::Node& node : hasse.nodes) {
            for (const IndexSet& member : orbits->membersOf(node.flat, SIZE_MAX, {})) {
                const Flat& flat = scene.poset()[scene.poset().find(member).value()];
                QCOMPARE(flat.mobius, node.mobius.value());
                std::set<NodeId> above;
                for (const FlatId parent : flat.parents)
                    above.emplace(orbits->orbitOf(scene.poset()[parent].planes).value().index());
                QVERIFY(std::ranges::equal(above, node.parents));
                ++flats;
            }
        }
        QCOMPARE(flats, scene.poset().size());
    }

    void aNodeGivesItsEquationsInTheAuthorsVariables() {
        const Hasse hasse = hasseFor("queens", Hasse::Part::Neighbours, "u1,3");
        QCOMPARE(plainText(formula::list(hasse[hasse.current.value()].details)), "x1 = x2 = x3");
    }

    void aFewHundredFlatsAreAllDrawnApartAndWithinTheWidth() {
        const Typeface typeface;
        for (const auto& [name, flats] : {std::pair{"golomb-4", 80U}, {"semimagic-cubic-unreduced", 307U}}) {
            const Drawing drawing =
                drawPoset(hasseFor(name, Hasse::Part::Flats), 338, {}, {Palette::forPage({}), typeface});
            std::map<NodeId, ScreenBox> plates;
            for (const Mark& mark : drawing.marks)
                if (const auto* node = std::get_if<NodeId>(&mark.target))
                    plates[*node] = {mark.points[0].x, mark.points[0].y, mark.points[1].x, mark.points[1].y};
            QCOMPARE(plates.size(), flats);
            QVERIFY(drawing.inkBox().width() < 340);
            for (const auto& [a, one] : plates)
                for (const auto& [b, other] : plates)
                    QVERIFY(a == b || !one.overlaps(other));
        }
    }

    void pastThatTheFigureSaysSoAndShowsOrbitsOrAnInterval() {
        const Hasse orbits = hasseFor("queens-4", Hasse::Part::Flats);
        QCOMPARE(orbits.nodes.size(), 85U);
        VERIFY_CONTAINS(remarkOf(orbits), "toomanytodraw");
        QVERIFY(hasseFor("queens-4", Hasse::Part::Flats, "u1,2,3").part == Hasse::Part::Interval);
    }

    void untanglingHalvesTheCrossings() {
        Hasse hasse = hasseFor("semimagic-cubic", Hasse::Part::Flats);
        const std::size_t untangled = crossingsOf(hasse);
        std::ranges::for_each(hasse.ranks, std::ranges::sort);
        QVERIFY(2 * untangled < crossingsOf(hasse));
    }
};

const Registered<HasseTest> hasseTest("hasse");

} // namespace insideout::test

#include "hasse_test.moc"
