#include "app/files/problem_file.h"
#include "counting/inversion/inversion.h"
#include "counting/inversion/values.h"
#include "counting/series/quasipolynomial.h"
#include "tests/support/statements.h"
#include "tests/support/support.h"

#include <numeric>
#include <set>

namespace insideout::test {

class InversionTest : public QObject {
    Q_OBJECT

    /// A cube about the origin, with a side and planes that a signed permutation carries among themselves.
    /// With `skewed`, x₀ then becomes 2x₀ + x₁, which leaves that symmetry rational but seldom unimodular.
    static Problem planted(Random& random, std::size_t n, bool skewed) {
        Permutation order(n);
        std::iota(order.begin(), order.end(), 0);
        std::ranges::shuffle(order, random);
        const Vector signs = randomForm(random, n, 1).coefficients;
        const auto orbitOf = [&](Vector form) {
            std::set<Vector> orbit;
            while (orbit.insert(form).second) {
                const Vector old = form;
                for (std::size_t i = 0; i < n; ++i)
                    form[order[i]] = signs[i].sign() < 0 ? -old[i] : old[i];
            }
            std::vector<Form> forms;
            for (Vector image : orbit) {
                image[1] += skewed ? image[0] : 0;
                image[0] *= skewed ? 2 : 1;
                forms.push_back({std::move(image)});
            }
            return forms;
        };
        Problem problem;
        const auto addSides = [&](const Vector& side) {
            const Sense sense = between(random, 0, 2) == 0 ? Sense::Positive : Sense::Nonnegative;
            for (const Form& form : orbitOf(side))
                problem.constraints.push_back({form, sense});
        };
        for (std::size_t i = 0; i < 2 * n; ++i) {
            Vector side = dilationForm(n).coefficients;
            side[i / 2] = i % 2 == 0 ? 1 : -1;
            addSides(side);
        }
        Vector cut = randomForm(random, n, 1).coefficients;
        cut.back() = 1;
        addSides(cut);
        for (int seeds = between(random, 1, 2); seeds > 0; --seeds)
            for (const Form& form : orbitOf(randomForm(random, n, n < 3 ? 2 : 1).coefficients))
                problem.obstacles.push_back(
                    {equationsFrom({form}), "h" + std::to_string(problem.obstacles.size())});
        while (problem.variables.size() < n)
            problem.variables.push_back("x" + std::to_string(problem.variables.size()));
        return dilationsOf(problem);
    }

    /// Σ μ·E over every flat of every face.
    static Vector plainSum(const Solution& solution, std::size_t terms) {
        Vector sum(terms);
        for (const Face& face :
             facesOf(solution.polytope, [&](const Face& f) { return admits(solution, f); }, {}))
            if (const auto own = arrangementOn(solution, face, {}); own->poset.enclosingPlanes().empty())
                addMultiple(sum, 1, invertedSeries(own->poset, IntersectionPoset::bottom, {}).terms(terms));
        sum.resize(terms);
        return sum;
    }

private Q_SLOTS:
    void plantedSymmetriesLeaveThePlainMobiusSumAndBruteForceUnchanged() {
        Random random(13);
        int merged = 0;
        int apart = 0;
        for (std::size_t round = 0; round < 90; ++round) {
            const std::size_t n = 2 + round % 3;
            const Solution solution = solve(planted(random, n, round % 2 == 1), {});
            const Vector terms = seriesOf(solution).terms(60);
            const Vector plain = plainSum(solution, terms.size());
            QVERIFY2(std::equal(terms.begin() + 1, terms.end(), plain.begin() + 1),
                     QByteArray::number(round));
            for (std::size_t t = 1; t + n < 8; ++t)
                QCOMPARE(terms[t], Integer(bruteForce(solution.problem, static_cast<int>(t)).size()));
            const FlatOrbits orbits = orbitsOf(
                insideOut(solution.polytope, facetForms(solution.polytope), solution.arrangement()), {});
            if (orbits.enclosedBy)
                continue;
            QCOMPARE(orbits.flatCount(), Integer(solution.whole->poset.size()));
            QCOMPARE(orbits.regionCount(), solution.whole->poset.regionCount());
            merged += orbits.orbits.size() < solution.whole->poset.size() ? 1 : 0;
            const IntersectionPoset& poset = solution.whole->poset;
            apart += poset.meet(poset.planesCutting(IntersectionPoset::bottom)) ? 0 : 1;
        }
        QVERIFY(merged > 25 && apart > 25);
    }

    void everyStrategyThatAppliesGivesTheSameCount() {
        using Strategy = FlatCounter::Strategy;
        Random random(30);
        int dilations = 0;
        for (unsigned round = 0; round < 240; ++round) {
            const Problem problem = round % 4 == 1 ? planted(random, 2 + round % 2, round % 8 == 1)
                                                   : parseProblem(RandomStatement(2 * round).text, {});
            if (!problem.dilation || problem.hull)
                continue;
            Statement byWalls = problem;
            byWalls.dilation.reset();
            const Vector at{1, 2, 3, 7, 12, 1001};
            const std::vector<Rational> expected = valuesByCones(byWalls, plainCount(), at, {});
            QVERIFY2(valuesByCones(problem, plainCount(), at, {}) == expected, QByteArray::number(round));
            for (const Series& series : {countOf(byWalls, plainCount(), {}).series,
                                         countOf(problem, plainCount(), {}, nullptr, Strategy::Cells).series,
                                         countOf(problem, plainCount(), {}, nullptr, Strategy::Cones).series})
                for (std::size_t i = 0; i < at.size(); ++i)
                    QVERIFY2(valueAt(series, at[i], {}) == expected[i], QByteArray::number(round));
            ++dilations;
        }
        QVERIFY(dilations > 80);
    }

    void eitherWalkKeepsAFlatsMapToTheVariables() {
        // The flat x = 2y of a triangle, at n = 3.
        const Problem triangle =
            parseProblem(problem("'x', 'y', 'z'", "'x, y, z >= 0', 'x + y + z = 2n', 'x != 2y'"), {});
        const Solution solution = solve(triangle, {});
        for (const FlatOrbits& orbits :
             {orbitsOf(triangle.less(triangle.constraints), {}),
              orbitsOf(insideOut(solution.polytope, {}, solution.arrangement()), {})}) {
            const Work work;
            const LatticeFlat flat = *Walks(orbits, WalkFor::Counting, work)[0].flatOf(OrbitId(1));
            std::set<Vector> points;
            for (int y = -30; y <= 30; ++y) {
                const Vector own{y, 3, 1};
                if (std::ranges::all_of(flat.walls, [&](RowView wall) { return dot(wall, own).sign() >= 0; }))
                    points.insert({dot(flat.variables[0], own), dot(flat.variables[1], own),
                                   dot(flat.variables[2], own), dot(flat.parameters[0], own)});
            }
            QVERIFY(points == std::set<Vector>({{0, 0, 6, 3}, {2, 1, 3, 3}, {4, 2, 0, 3}}));
        }
    }

    void fiveQueensHaveTheirKnownFlatsAndOrbits() {
        const Solution solution = solve(problemOf({.text = builtinText("queens-5")}, {}), {}, Extent::Names);
        const FlatOrbits orbits =
            orbitsOf(insideOut(solution.polytope, facetForms(solution.polytope), solution.arrangement()), {});
        const QJsonValue expected = referenceData("large.json").value("queens-5");
        QCOMPARE(Rational(orbits.flatCount()), rationalOf(expected["flats"]));
        QCOMPARE(Rational(orbits.regionCount()), rationalOf(expected["regions"]));
        QCOMPARE(orbits.orbits.size(), 632U);
    }

    void thePetersenGraphHasItsChromaticPolynomial() {
        const Problem petersen =
            problemOf({.text = problem("'u[0..4]', 'v[0..4]'",
                                       "'1 <= u[i], v[i] <= n for i in 0..4', 'u[(i+1) % 5] != u[i] and u[i] "
                                       "!= v[i] and v[i] != v[(i+2) % 5] for i in 0..4'")},
                      {});
        // n(n − 1)(n − 2)(n⁷ − 12n⁶ + 67n⁵ − 230n⁴ + 529n³ − 814n² + 775n − 352).
        QCOMPARE(seriesOf(solve(petersen, {}, Extent::Names)).terms(6),
                 Vector({0, 0, 0, 120, 12960, 332880}));
    }
};

const Registered<InversionTest> inversionTest("inversion");

} // namespace insideout::test

#include "inversion_test.moc"
