#include "tests/support/support.h"

#include <set>

namespace insideout::test {

class BurnsideTest : public QObject {
    Q_OBJECT

    static std::string upTo(const std::string& symmetries) {
        return "symmetries = [" + symmetries + "]\n[counts.classes]\nup_to_symmetry = true\n";
    }

    static Integer orbitsByWalking(const Problem& problem, int t) {
        std::set<Vector> seen;
        const std::function<void(const Vector&)> walk = [&](const Vector& point) {
            for (const Symmetry& map :
                 seen.insert(point).second ? problem.symmetries : std::vector<Symmetry>()) {
                Vector image = point;
                for (std::size_t i = 0; i < map.images.size(); ++i)
                    image[i] =
                        std::inner_product(point.begin(), point.end(), map.images[i].begin(), Rational())
                            .numerator();
                walk(image);
            }
        };
        Integer orbits;
        for (const Vector& point : bruteForce(problem, t)) {
            orbits += seen.contains(point) ? 0 : 1;
            walk(point);
        }
        return orbits;
    }

private Q_SLOTS:
    void orbitsAreCountedAlsoWherePointsHaveStabilisers() {
        for (const std::string sides : {"'0 <= x, y, z <= t'", "'0 < x, y, z < t', 'x != y != z != x'",
                                        "'|x| + |y| + |z| < t', '2x, 2y, 2z != t'"})
            for (const std::string maps : {"['y', 'z', 'x']", "['y', 'x', 'z'], ['y', 'z', 'x']",
                                           "['t - x', 't - y', 't - z'], ['y', 'x', 'z']"}) {
                if (sides.starts_with("'|") && maps.starts_with("['t"))
                    continue;
                const auto solution = solved(problem("'x', 'y', 'z'", sides, upTo(maps)));
                const Vector terms = seriesOf(*solution, "classes").terms(7);
                for (std::size_t t = 1; t < terms.size(); ++t)
                    QCOMPARE(terms[t], orbitsByWalking(solution->problem, static_cast<int>(t)));
            }
    }

    void nineCellsGiveThePapersClasses() {
        for (const QString& name : sixProblems) {
            std::string text = builtinText(name.toStdString() + "-unreduced");
            if (!name.startsWith("magilatin"))
                text = text.substr(0, text.find("[square]")) +
                       upTo(std::string("'x[j,i] for i, j in 1..3', 'x[4-i,j] for i, j in 1..3'") +
                            (name.startsWith("semi") ? ", 'x[i%3+1,j] for i, j in 1..3'" : ""));
            QCOMPARE(seriesOf(*solved(text), "classes"),
                     seriesFrom(referenceData("squares.json").value(name)["classes"]["series"]));
        }
    }

    void aMapThatIsNoSymmetryIsRefusedWithTheReason() {
        for (const auto& [map, reason] :
             std::vector<std::pair<std::string, QString>>{{"['x + y', 'y', 'z']", "onto itself"},
                                                          {"['2y', 'x/2', 'z']", "fractions"},
                                                          {"['x', 'y', 't - z']", "a side that is counted"},
                                                          {"['t - x', 'y', 'z']", "the plane pi1"}}) {
            const QString message = refusal([&given = map] {
                seriesOf(
                    *solved(problem("'x', 'y', 'z'", "'0 < x, 2y < t', '0 < z <= t', 'x != y'", upTo(given))),
                    "classes");
            });
            VERIFY_CONTAINS(message, "file:3:15: this map is no symmetry");
            VERIFY_CONTAINS(message, reason);
        }
    }
};

const Registered<BurnsideTest> burnsideTest("burnside");

} // namespace insideout::test

#include "burnside_test.moc"
