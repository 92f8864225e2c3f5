#include "app/names/names.h"
#include "app/names/squares.h"
#include "app/solution/lattice_points.h"
#include "counting/inversion/inversion.h"
#include "geometry/flats/regions.h"
#include "tests/support/support.h"

#include <set>

namespace insideout::test {

class SquaresTest : public QObject {
    Q_OBJECT

    /// By the definitions of the three kinds of square, and nothing of the problem's file.
    static bool isValid(const Entries& e, const QString& kind) {
        std::vector<std::array<std::size_t, 3>> lines{{0, 1, 2}, {3, 4, 5}, {6, 7, 8},
                                                      {0, 3, 6}, {1, 4, 7}, {2, 5, 8}};
        if (kind.startsWith("magic"))
            lines.insert(lines.end(), {{0, 4, 8}, {2, 4, 6}});
        return std::ranges::all_of(lines,
                                   [&](auto l) {
                                       return e[l[0]] + e[l[1]] + e[l[2]] == e[0] + e[1] + e[2] &&
                                              std::set{e[l[0]], e[l[1]], e[l[2]]}.size() == 3;
                                   }) &&
               (kind.startsWith("magilatin") || std::set(e.begin(), e.end()).size() == 9) &&
               (kind.startsWith("magic") ? std::ranges::min(e) > 0 : std::ranges::min(e) == 0);
    }

    /// Returns how many different squares the point stands for.
    static std::size_t imagesFoundAgain(const Solution& solution, const Vector& ray) {
        const SquareDefinition& square = solution.problem.square.value();
        const Vector point = solution.statedPoint(ray);
        const Entries entries = entriesAt(square, point);
        std::set<Entries> images;
        for (const Permutation& symmetry : symmetryGroup(square)) {
            Entries image;
            for (const std::size_t from : symmetry)
                image.push_back(entries[from] + (square.reduced ? 3 : 0));
            if (pointOfSquare(solution, image, ray.back()) == point)
                images.insert(image);
        }
        return images.size();
    }

private Q_SLOTS:
    void theTallyIsTheCoefficientOnEveryFlatUpToThirty() {
        for (const QString& name : sixProblems) {
            const auto solution = builtin(name.toStdString());
            for (const CountTerm& term :
                 countOf(solution->problem, solution->problem.count("all"), {}).terms) {
                const auto arrangement = arrangementOn(*solution, term.face, {});
                for (const FlatId flat : arrangement->poset.ids()) {
                    const Vector inverted = invertedSeries(arrangement->poset, flat, {}).terms(31);
                    const Vector open = openSeries(shapeOf(arrangement->poset, flat), {}).terms(31);
                    for (std::size_t t = 1; t <= 30; ++t) {
                        const LatticePoints found =
                            latticePointsOf(*solution, *arrangement, flat, Integer(t), {});
                        QCOMPARE(found.clear.value(), inverted[t]);
                        QCOMPARE(Integer(found.points.size()), open[t]);
                    }
                }
            }
        }
    }

    void pastTheStatedNumberOnlyTheTallyIsKept() {
        const auto solution = builtin("colourings-triangle");
        const LatticePoints found =
            latticePointsOf(*solution, *solution->whole, IntersectionPoset::bottom, 61, {});
        QVERIFY(found.points.empty() && !found.listed());
        QCOMPARE(found.clear.value(), Integer(60 * 59 * 58));
    }

    void thePointsOfACountIncludeTheBoundaryThatItTakes() {
        for (const auto& [name, count, entry] : {std::tuple{"magic-4x4-weak", "all", "A093199"},
                                                 {"magilatin-cubic", "reduced", "A174019"},
                                                 {"magilatin-cubic", "classes", "A174019"}}) {
            const auto solution = builtin(name);
            const QJsonValue expected = referenceData("oeis.json").value(entry);
            const CountDefinition each = unweighted(solution->problem, solution->problem.count(count), {});
            for (int t = 2; t <= 6; ++t)
                QCOMPARE(Rational(latticePointsOf(*solution, each, t, {}).clear.value()),
                         rationalOf(expected["terms"][t - expected["offset"].toInt()]));
        }
    }

    void everyCountedPointIsASquareAndEveryImageLeadsBackToIt() {
        for (const QString& name : sixProblems) {
            const auto solution = builtin(name.toStdString());
            const int last = name == "magic-affine"                             ? 30
                             : name.endsWith("affine") || name == "magic-cubic" ? 14
                                                                                : 9;
            std::size_t tried = 0;
            for (const CountTerm& term :
                 countOf(solution->problem, solution->problem.count("all"), {}).terms) {
                const auto arrangement = arrangementOn(*solution, term.face, {});
                for (int t = 1; t <= 30; ++t) {
                    const LatticePoints found =
                        latticePointsOf(*solution, *arrangement, IntersectionPoset::bottom, t, {});
                    for (const LatticePoint& point : found.points) {
                        const bool counted = found.planesOn(point).empty();
                        QCOMPARE(isValid(entriesAt(solution->problem.square.value(),
                                                   solution->statedPoint(point.ray)),
                                         name),
                                 counted);
                        // The weight of a face is the number of images of each of its squares.
                        if (counted && t <= last && ++tried > 0)
                            QCOMPARE(Rational(Integer(imagesFoundAgain(*solution, point.ray))), term.weight);
                    }
                }
            }
            QVERIFY(tried > 2);
        }
    }

    void aSquareWithUnequalSumsHasNoPoint() {
        VERIFY_CONTAINS(refusal([] {
                            pointOfSquare(*builtin("semimagic-cubic"), {1, 2, 3, 4, 5, 6, 7, 8, 9}, 9);
                        }),
                        "line sums");
    }

    void eachPlaneEqualsTheCellsThatThePaperSays() {
        const auto solution = builtin("semimagic-affine");
        const std::vector<CellPair> expected{{7, 8}, {5, 8}, {4, 7}, {4, 5}, {1, 7}, {1, 4}, {3, 4}};
        for (std::size_t p = 0; p < expected.size(); ++p)
            QVERIFY2(std::ranges::count(cellsMadeEqual(*solution, PlaneId(p)), expected[p]) == 1,
                     QByteArray::number(p));
    }

    void theRegionsAreTheOrderTypes() {
        for (const auto& [name, count] : {std::pair{"semimagic-cubic", 18U}, {"magic-affine", 2U}}) {
            const auto solution = builtin(name);
            std::set<std::vector<std::size_t>> types;
            for (const Region& region : regionsOf(solution->polytope, solution->whole->poset, {}))
                QCOMPARE(types.insert(orderType(*solution, region.polytope)).first->size(), 9U);
            QCOMPARE(types.size(), count);
        }
    }

    void onTheTripleLineTheWeightFallsToMinusTwoAndMobiusMendsIt() {
        const auto solution = builtin("semimagic-cubic");
        const IntersectionPoset& poset = solution->whole->poset;
        const FlatId line = findFlat(*solution, *solution->whole, "l356").value();
        const std::vector<MobiusTerm> terms = poset.mobiusFrom(IntersectionPoset::bottom);
        const LatticePoints lattice =
            latticePointsOf(*solution, *solution->whole, IntersectionPoset::bottom, 20, {});
        const auto onLine =
            std::ranges::find(lattice.incidences, poset[line].planes) - lattice.incidences.begin();
        QCOMPARE(runningWeights(poset, terms, 8, lattice).at(static_cast<std::size_t>(onLine)), Integer(-2));
        const Vector last = runningWeights(poset, terms, terms.size(), lattice);
        for (const LatticePoint& point : lattice.points)
            QCOMPARE(last[point.on.index()], Integer(lattice.planesOn(point).empty() ? 1 : 0));
    }
};

const Registered<SquaresTest> squaresTest("squares");

} // namespace insideout::test

#include "squares_test.moc"
