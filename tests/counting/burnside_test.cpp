#include "app/figure/caption.h"
#include "app/files/problem_file.h"
#include "app/report/count_report.h"
#include "app/report/plain_text.h"
#include "app/scene/fixed_part.h"
#include "counting/inversion/burnside.h"
#include "tests/support/support.h"

#include <QJsonDocument>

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

    /// Each row of Burnside's table, with bars between its cells.
    static QStringList tableOf(const std::string& text) {
        const auto solution = solved(text);
        const Problem& own = solution->problem;
        QStringList rows;
        for (const Block& block : countReport(*solution, countOf(own, own.counts.front(), {}), {}))
            if (const Table* table = std::get_if<Table>(&block); table && table->key == "classes")
                for (const std::vector<Cell>& row : table->rows) {
                    QStringList cells;
                    for (const Cell& cell : std::span(row).subspan(1))
                        cells << QString::fromStdString(plainText(cell.value)).remove(' ');
                    rows << cells.join('|');
                }
        return rows;
    }

private Q_SLOTS:
    void groupsByNameGiveThePublishedSequences() {
        const QJsonObject cases =
            QJsonDocument::fromJson(contentsOf(sourcePath("tests/data/groups/expected.json"))).object();
        QCOMPARE(cases.size(), 10);
        for (const QString& key : cases.keys()) {
            const QStringList words = key.split(' ');
            std::string text = contentsOf(sourcePath("tests/data/groups/" + words[0])).toStdString();
            if (words.size() > 1)
                text = withSize(text, "k", words.last().mid(2).toInt(), {});
            const Problem own = parseProblem(text, {});
            const Vector terms = countOf(own, own.counts.front(), {}).series.terms(100);
            for (const auto& pair : cases[key].toArray())
                QCOMPARE(terms.at(static_cast<std::size_t>(pair[0][0].toInt())),
                         rationalOf(pair[1]).numerator());
        }
    }

    void eachFormNamesItsGroup() {
        for (const auto& [entries, order] : std::vector<std::pair<std::string, int>>{
                 {"'permute x'", 24},
                 {"'permute x1, ..., x4'", 24},
                 {"'permute (x1, x2), (x3, x4)'", 2},
                 {"'rotate i in x[i]'", 4},
                 {"'rotate i in x[i]', 'reverse x1, x2, x3, x4'", 8},
                 {"'reverse i in x[i]', ['x2', 'x1', 'x3', 'x4', 'a[i,j] for i, j in 1..3']", 8},
                 {"'permute i in a[i,j]', 'rotate j in a[i,j]'", 18},
                 {"'permute i, j in a[i,j]'", 6},
                 {"'permute j in a[1,j]', 'permute i in x[i]'", 144}}) {
            const Problem own = parseProblem(
                problem("'x[1..4]', 'a[1..3, 1..3]'", "'0 <= x[i] <= n', '0 <= a[i,j] <= n'", upTo(entries)),
                {});
            QCOMPARE(burnsideSumOf(own, {}).order(), Integer(order));
        }
    }

    void aGroupThatIsNamedAmissIsRefusedWithTheCause() {
        for (const auto& [entry, cause] : std::vector<std::pair<std::string, QString>>{
                 {"permute", "say what to permute"},
                 {"permute x1, x1", "'x1' is listed twice"},
                 {"rotate x1, 2x2", "takes variables"},
                 {"rotate x1, n", "takes variables"},
                 {"permute i in x[i], y[i]", "takes y[2] to y[3], which is no variable"},
                 {"permute i, j in x[i]", "'j' stands in none"},
                 {"permute i in z[i]", "no variable is a member of 'z'"},
                 {"permute i in x[i + 1]", "one letter or number"},
                 {"permute n in x[n]", "'n' is taken"}})
            VERIFY_CONTAINS(refusal([&given = entry] {
                                parseProblem(problem("'x[1..3]', 'y[1..2]'",
                                                     "'0 <= x[i] <= n', '0 <= y[i] <= n'",
                                                     upTo("'" + given + "'")),
                                             {});
                            }),
                            cause);
    }

    void classesWithLikeFixedSetsShareACount() {
        // A turn of twelve beads by k fixes what the turn by gcd(k, 12) does, and 12 has six divisors.
        const BurnsideSum sum = burnsideSumOf(
            parseProblem(problem("'x[1..12]'", "'0 <= x[i] <= n'", upTo("'rotate i in x[i]'")), {}), {});
        QCOMPARE(sum.classes.size(), 12U);
        QCOMPARE(sum.sets.size(), 6U);
    }

    void theTableHasEachClassWithItsFixedPoints() {
        const std::string group = "symmetries = ['permute a, b, c']\nup_to_symmetry = true\n";
        QCOMPARE(tableOf("{ (a, b, c) : 1 <= a, b, c <= 5 }\n" + group),
                 QStringList({"identity|1|125", "(a,b)|3|25", "(a,b,c)|2|5"}));
        QCOMPARE(tableOf("{ (a, b, c) : 1 <= a, b, c <= n }\n" + group).value(2), "(a,b,c)|2|n");
        VERIFY_CONTAINS(tableOf("{ (a, b, c) : m <= a, b, c < m + n }\n" + group).value(2), "(a,b,c)|2|n");
    }

    void aChosenClassShowsJustItsFixedPoints() {
        // The half turn of k gaps fixes those that repeat, and k/2 gaps add up to 3 in (k/2 + 2 choose 3)
        // ways.
        for (const auto& [k, points] : {std::pair(4, 4U), {6, 10U}}) {
            const auto solution = solved(withSize(builtinText("necklaces"), "k", k, {}));
            const BurnsideSum sum = burnsideSumOf(solution->problem, {});
            const auto half = std::ranges::find_if(sum.classes.begin() + 1, sum.classes.end(),
                                                   [](const ConjugacyClass& own) { return own.size == 1; });
            View view;
            view.mode = Mode::Lattice;
            view.at = 6;
            view.fixed = static_cast<int>(half - sum.classes.begin()) + 1;
            const Scene scene = sceneOf(solution, view, {}, {});
            QCOMPARE(scene.fixed->drawn.dimension, k / 2 - 1);
            QCOMPARE(scene.points->lattice.points.size(), points);
            VERIFY_CONTAINS(QString::fromStdString(latexOf(captionSentences(scene, view, true))),
                            "is fixed by");
            view.fixed = 99;
            VERIFY_CONTAINS(refusal([&] { sceneOf(solution, view, {}, {}); }), "no class 99");
            QCOMPARE(reconciled(view, *solution, {}).fixed, 0);
        }
    }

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
