#include "counting/cones/brion.h"
#include "counting/ehrhart/ehrhart.h"
#include "counting/series/quasipolynomial.h"
#include "tests/support/support.h"

namespace insideout::test {

class BrionTest : public QObject {
    Q_OBJECT

    /// The points of the box [−reach, reach]^d on the right side of every wall at m.
    static int loop(const ParametricPolytope& polytope, int m, int reach) {
        Vector point(polytope.space.variables, -reach);
        point.insert(point.end(), {m, 1});
        for (int count = 0;;) {
            bool inside = true;
            for (std::size_t w = 0; w < polytope.walls.size() && inside; ++w)
                inside = dot(polytope.walls[w], point).sign() >= 0;
            count += inside ? 1 : 0;
            std::size_t i = 0;
            for (; i < polytope.space.variables && point[i] == reach; ++i)
                point[i] = -reach;
            if (i == polytope.space.variables)
                return count;
            point[i] += 1;
        }
    }

private Q_SLOTS:
    void aPolytopeWithConstantsAgreesWithAPlainLoop() {
        Random random(11);
        int nonzero = 0;
        for (int round = 0; round < 150; ++round) {
            const auto d = static_cast<std::size_t>(between(random, 0, 3));
            ParametricPolytope polytope{{d, 1}, Matrix(d + 2)};
            for (std::size_t k = 0; k < 2 * d; ++k) {
                Vector side(d + 2);
                side[k / 2] = between(random, 1, 3) * (k % 2 == 0 ? 1 : -1);
                side[d] = between(random, -1, 3) > 0 ? 1 : 0;
                side[d + 1] = between(random, -1, 3);
                polytope.walls.append(side);
            }
            for (int more = between(random, 0, 3); more > 0; --more) {
                const Vector wall = randomForm(random, d + 1, round % 3 == 0 ? 5 : 2).coefficients;
                polytope.walls.append(wall);
                if (between(random, 0, 5) == 0)
                    polytope.walls.append(negated(wall));
            }
            const BrionSum cones(polytope, {});
            const auto [numerator, denominator] = cones.series({});
            const Vector terms = Series(numerator, denominator).terms(300);
            for (const int m : {0, 1, 2, 3, 5})
                QCOMPARE(terms[static_cast<std::size_t>(m)], Integer(loop(polytope, m, m + 3)));
            QVERIFY((cones.values({299, 2, 57}, {}) == Vector{terms[299], terms[2], terms[57]}));
            nonzero += isZero(terms) ? 0 : 1;
        }
        QVERIFY(nonzero > 70);
    }

    void conesAndCellsGiveOneSeriesAndOneVolume() {
        Random random(12);
        for (int round = 0; round < 120; ++round) {
            const auto n = static_cast<std::size_t>(between(random, 1, 4));
            Shape shape = shapeOf(randomPolytope(random, n, static_cast<std::size_t>(between(random, 1, 7))));
            QCOMPARE(volumeByCones(shape, {}), volume(shape, {}));
            const bool closed = round % 2 == 0;
            shape = closed ? shape : opened(shape);
            SeriesSum cells;
            Effort effort;
            addInGivenOrder({cells, 1, effort, {}, {}}, shape, closed);
            const auto [numerator, denominator] = BrionSum(insideout::dilationsOf(shape), {}).series({});
            const Series cones(numerator, denominator);
            const Series expected = cells.total({});
            for (const int m : {1, 2, 3, 4, 7, 30})
                QCOMPARE(valueAt(cones, m, {}), valueAt(expected, m * shape.index, {}));
        }
    }

    void aTriangleWithHugeEntriesAgreesWithPicksTheorem() {
        for (const std::size_t digits : {4U, 12U, 40U}) {
            const Integer a = power(10, digits) + 7;
            const Integer b = 3 * power(10, digits) + 19;
            const Integer c = power(7, digits);
            const Shape shape =
                shapeOf(convexHull({Point::at({0, 0}), Point::at({a, c}), Point::at({c, b})}, {}));
            const Integer boundary = gcd(a, c) + gcd(b, c) + gcd(a - c, b - c);
            QCOMPARE(BrionSum(insideout::dilationsOf(shape), {}).values({1}, {}).front(),
                     (a * b - c * c + boundary) / 2 + 1);
        }
    }
};

const Registered<BrionTest> brionTest("brion");

} // namespace insideout::test

#include "brion_test.moc"
