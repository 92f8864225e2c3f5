#include "counting/enumeration/elimination.h"
#include "geometry/polytopes/dictionary.h"
#include "tests/support/support.h"

#include <set>

namespace insideout::test {

class DictionaryTest : public QObject {
    Q_OBJECT

    static Matrix rowsOf(const std::vector<Form>& forms, std::size_t width) {
        Matrix rows(width);
        for (const Form& form : forms)
            rows.append(form.coefficients);
        return rows;
    }

private Q_SLOTS:
    void theSearchReachesTheVerticesOfAHullAndNoOthers() {
        Random random(5);
        for (int round = 0; round < 60; ++round) {
            const auto n = static_cast<std::size_t>(between(random, 1, 4));
            const Polytope polytope = randomPolytope(random, n, n + 4);
            if (std::cmp_less(polytope.dimension, n))
                continue;
            std::vector<Form> axes(n, {Vector(n + 1)});
            for (std::size_t k = 0; k < n; ++k)
                axes[k].coefficients[k] = 1;
            std::array<std::set<Point>, 2> found;
            Dictionary(rowsOf(facetForms(polytope), n + 1), {}, rowsOf(axes, n + 1), {})
                .forEachVertex(round % 2 == 0 ? 1 : 2, [&](const Dictionary& at, std::size_t worker) {
                    Vector ray(n + 1, at.determinant());
                    for (std::size_t k = 0; k < n; ++k)
                        ray[k] = at.rows()[k].back();
                    found.at(worker).insert(Point::onRay(ray));
                });
            found[0].merge(found[1]);
            QVERIFY(std::ranges::equal(found[0], polytope.vertices));
        }
    }

    void feasibilityAgreesWithElimination() {
        Random random(6);
        std::array<int, 2> verdicts{};
        for (int round = 0; round < 600; ++round) {
            const auto n = static_cast<std::size_t>(between(random, 1, 3));
            std::vector<Form> walls;
            std::vector<Constraint> constraints;
            IndexSet strict;
            for (int count = between(random, 1, 7); count > 0; --count) {
                if (between(random, 0, 2) == 0)
                    strict.insert(walls.size());
                constraints.push_back({randomForm(random, n, 1),
                                       strict.contains(walls.size()) ? Sense::Positive : Sense::Nonnegative});
                walls.push_back(constraints.back().form);
            }
            const bool expected =
                std::ranges::all_of(eliminate(constraints, n, 0, {}).rest, [](const Constraint& c) {
                    return holds(c.sense, c.form.coefficients.back());
                });
            QCOMPARE(isFeasible(rowsOf(walls, n + 1), strict, {}), expected);
            ++verdicts.at(expected ? 1 : 0);
        }
        QVERIFY(std::ranges::min(verdicts) > 100);
    }
};

const Registered<DictionaryTest> dictionaryTest("dictionary");

} // namespace insideout::test

#include "dictionary_test.moc"
