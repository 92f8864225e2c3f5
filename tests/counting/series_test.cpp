#include "app/checks/normaliz_adapter.h"
#include "counting/inversion/inversion.h"
#include "counting/series/flint_adapter.h"
#include "counting/series/quasipolynomial.h"
#include "tests/support/support.h"

namespace insideout::test {

class SeriesTest : public QObject {
    Q_OBJECT

    static std::pair<Polynomial, Denominator> randomFraction(Random& random) {
        Denominator denominator(static_cast<std::size_t>(between(random, 1, 5)));
        for (std::size_t& k : denominator)
            k = static_cast<std::size_t>(between(random, 1, 12));
        return {randomForm(random, static_cast<std::size_t>(between(random, 0, 20)), 2).coefficients,
                denominator};
    }

private Q_SLOTS:
    void equalFunctionsAreEqualHoweverTheyAreWritten() {
        Random random(6);
        for (int round = 0; round < 300; ++round) {
            auto [numerator, denominator] = randomFraction(random);
            const Series series(numerator, denominator);
            Vector expanded = numerator;
            expanded.resize(90);
            for (const std::size_t k : denominator)
                for (std::size_t i = k; i < expanded.size(); ++i)
                    expanded[i] += expanded[i - k];
            QVERIFY(series.terms(90) == expanded);

            Polynomial binomial(denominator.emplace_back(between(random, 1, 15)) + 1);
            binomial.front() = 1;
            binomial.back() = -1;
            QCOMPARE(Series(flint::product(numerator, binomial), denominator), series);
        }
    }

    void theWavesAddUpToTheCoefficients() {
        Random random(7);
        for (int round = 0; round < 150; ++round) {
            const auto [numerator, denominator] = randomFraction(random);
            const Series series(numerator, denominator);
            const Quasipolynomial quasipolynomial(series, {});
            const Vector terms = series.terms(100);
            for (std::size_t t = series.regularFrom(); t < terms.size(); ++t)
                QCOMPARE(quasipolynomial(Integer(t)), Rational(terms[t]));
        }
    }

    void eachCoefficientsPeriodIsTheLeast() {
        Random random(8);
        for (int round = 0; round < 60; ++round) {
            const auto [numerator, denominator] = randomFraction(random);
            const Series series(numerator, denominator);
            const Quasipolynomial quasipolynomial(series, {});
            const std::int64_t whole = series.period().word();
            for (std::size_t k = 0; std::cmp_less_equal(k, series.degree()) && whole < 200; ++k) {
                std::vector<Rational> values;
                for (std::int64_t r = 0; r < 2 * whole; ++r)
                    values.push_back(quasipolynomial.coefficient(k, r));
                std::int64_t least = 1;
                while (!std::equal(values.begin(), values.begin() + whole, values.begin() + least))
                    ++least;
                QCOMPARE(quasipolynomial.period(k), Integer(least));
            }
        }
    }

    void aPeriodInTheTrillionsGivesValuesAndConstituents() {
        const std::int64_t a = 10007;
        const std::int64_t b = 10009;
        const std::int64_t c = 10037;
        const Series series = seriesOf(*solved(
            problem("'x', 'y', 'z'", "'x >= 0', 'y >= 0', 'z >= 0', '10007x + 10009y + 10037z <= t'")));
        QCOMPARE(series.period(), Integer(a * b * c));
        const std::int64_t t = 12'345'678;
        std::int64_t direct = 0;
        for (std::int64_t x = 0; a * x <= t; ++x)
            for (std::int64_t y = 0; a * x + b * y <= t; ++y)
                direct += (t - a * x - b * y) / c + 1;
        const Quasipolynomial quasipolynomial(series, {});
        QCOMPARE(quasipolynomial(t), Rational(direct));
        QCOMPARE(quasipolynomial.constituent(power(10, 11)).back(), Rational(1, 6 * a * b * c));
    }

    void theValueAtAGoogolIsExact() {
        const Integer t = power(10, 100);
        QCOMPARE(valueAt(seriesOf(*builtin("colourings-triangle")), t, {}), (t - 1) * (t - 2) * (t - 3));
        // 10^100 ≡ 4 (mod 12), for which the paper gives (t − 4)(t² − 12t + 28)/6.
        QCOMPARE(valueAt(seriesOf(*builtin("magic-cubic")), t, {}), (t - 4) * (t * t - 12 * t + 28) / 6);
    }

    void closedSeriesAgreeWithNormaliz() {
        Random random(9);
        for (std::size_t round = 0; round < 120; ++round) {
            const Polytope polytope = randomPolytope(random, 1 + round % 5, 1 + round % 9);
            Matrix walls;
            for (const Constraint& constraint : systemOf(polytope, Sense::Nonnegative)) {
                Vector wall = constraint.form.coefficients;
                wall.emplace_back();
                walls.append(wall);
                if (constraint.sense == Sense::Zero)
                    walls.append(negated(wall));
            }
            walls.append(Space{polytope.vertices.front().size(), 1}.parameter(0).coefficients);
            const auto [numerator, denominator] = normaliz::rawSeries(walls);
            QCOMPARE(closedSeries(shapeOf(polytope), {}), Series(numerator, denominator));
        }
    }

    void normalizIsNotAskedAboutAVeryLargeSimplex() {
        const Polytope large =
            convexHull({Point::at({0, 0}), Point::at({3000, 1}), Point::at({7, 2999})}, {});
        const Rational area = volume(shapeOf(large), {});
        QVERIFY(!normaliz::closedSeries(dilationsOf(shapeOf(large)), {}));
        // Pick's theorem; the vertices are the only lattice points on the boundary.
        QCOMPARE(Rational(closedSeries(shapeOf(large), {}).terms(2)[1]), area + Rational(3, 2) + 1);
    }

    void oneSeriesForEachOrbitGivesThePlainSum() {
        for (const char* name : {"queens-3", "golomb-4", "magilatin-affine-unreduced"}) {
            const auto solution = builtin(name);
            const IntersectionPoset& poset = solution->whole->poset;
            Vector plain(60);
            for (const FlatId flat : poset.ids())
                addMultiple(plain, poset[flat].mobius,
                            openSeries(shapeOf(polytopeOf(*solution->whole, flat, {})), {}).terms(60));
            QVERIFY2(invertedSeries(poset, IntersectionPoset::bottom, {}).terms(60) == plain, name);
        }
    }

    void aPolytopeOfVeryManyFacetsIsCountedInCoordinates() {
        // The cross-polytope has 2^d facets, and the series (1 + x)^d / (1 − x)^(d + 1); doubled, its even
        // terms.
        std::vector<Point> vertices;
        for (std::size_t i = 0; i < 14; ++i) {
            Coordinates vertex(7);
            vertex[i / 2] = i % 2 == 0 ? 2 : -2;
            vertices.push_back(Point::at(vertex));
        }
        const Vector terms = closedSeries(shapeOf(convexHull(vertices, {})), {}).terms(10);
        const Vector unit = Series({1, 7, 21, 35, 35, 21, 7, 1}, Denominator(8, 1)).terms(20);
        for (std::size_t t = 0; t < terms.size(); ++t)
            QCOMPARE(terms[t], unit[2 * t]);
    }
};

const Registered<SeriesTest> seriesTest("series");

} // namespace insideout::test

#include "series_test.moc"
