#include "counting/chambers/floor_form.h"
#include "counting/chambers/simplification.h"
#include "counting/inversion/inversion.h"
#include "tests/support/support.h"

namespace insideout::test {

class ChambersTest : public QObject {
    Q_OBJECT

    static constexpr int reach = 7;

    static void forEachInBox(std::size_t size, int most, const std::function<void(const Vector&)>& visit) {
        for (Vector point(size);;) {
            visit(point);
            std::size_t i = 0;
            for (; i < size && point[i] == most; ++i)
                point[i] = 0;
            if (i == size)
                return;
            point[i] += 1;
        }
    }

    /// Each variable runs from 0 to a parameter or a constant, and some sides and obstacles are anything.
    static Obstructed randomBody(Random& random, const Space& space) {
        Obstructed body{space, space.fromZero()};
        for (std::size_t i = 0; i < space.variables; ++i) {
            const auto bound =
                static_cast<std::size_t>(between(random, 0, static_cast<int>(space.parameters)));
            Form top = bound < space.parameters ? space.parameter(bound)
                                                : Form{space.row({}, {}, between(random, 1, reach))};
            top.coefficients[i] = -1;
            body.polyhedron = body.polyhedron + System{{space.variable(i)}, {top}};
        }
        const auto constraint = [&](int inOneAnEquation) {
            return Constraint{
                randomForm(random, space.coordinates(), between(random, 1, space.parameters > 2 ? 2 : 3)),
                between(random, 1, inOneAnEquation) == 1 ? Sense::Zero : Sense::Nonnegative};
        };
        for (int more = between(random, 0, 2); more > 0; --more)
            body.polyhedron.push_back(constraint(4));
        for (int more = between(random, 0, space.parameters > 2 ? 1 : 2); more > 0; --more)
            body.obstacles.push_back(between(random, 0, 2) > 0 ? System{constraint(1)}
                                                               : System{constraint(9), constraint(9)});
        return body;
    }

    static Rational loop(const Obstructed& body, const Vector& at) {
        Rational count;
        forEachInBox(body.space.variables, reach, [&](const Vector& x) {
            const Vector point = body.space.row(x, at);
            const auto holds = [&](const System& system) { return holdsAt(system, point); };
            count += holds(body.polyhedron) && std::ranges::none_of(body.obstacles, holds) ? 1 : 0;
        });
        return count;
    }

    static Piecewise functionOf(const Obstructed& body) {
        const std::size_t parameters = body.space.parameters;
        return simplified(invertByChambers(orbitsOf(body, {}), {}).total(parameters, {}),
                          Domain::orthant(parameters, {}), {});
    }

    static Obstructed bodyWith(const Space& space, const std::vector<Vector>& walls) {
        Obstructed body{space, space.fromZero()};
        for (const Vector& wall : walls)
            body.polyhedron.push_back({{wall}});
        return body;
    }

private Q_SLOTS:
    void eachPointLiesInOneChamberWhoseFormulaGivesAPlainLoop() {
        Random random(31);
        int nonzero = 0;
        for (std::size_t round = 0; round < 150; ++round) {
            const Space space{round % 3 + (round % 5 == 0 ? 0 : 1), round % 7 < 4   ? 2
                                                                    : round % 7 < 6 ? 1U
                                                                                    : 3U};
            const Obstructed body = randomBody(random, space);
            const Piecewise function = functionOf(body);
            const Domain orthant = Domain::orthant(space.parameters, {});
            std::vector<std::pair<System, FloorForm>> printed;
            for (const auto& [domain, formula] : function)
                printed.emplace_back(conditionsOf(domain, orthant, {}), floorFormOf(formula, {}));
            nonzero += function.front().formula.isZero() ? 0 : 1;
            int wrong = 0;
            forEachInBox(space.parameters, space.parameters > 2 ? 3 : reach, [&](const Vector& at) {
                std::vector<Rational> values;
                for (const auto& [conditions, form] : printed)
                    if (holdsAt(conditions, Space{0, at.size()}.row({}, at)))
                        values.push_back(form.at(at));
                wrong += values == std::vector{loop(body, at)} ? 0 : 1;
            });
            QVERIFY2(wrong == 0, QByteArray::number(round));
        }
        QVERIFY(nonzero > 90);
    }

    void aRectangleIsOneChamberWithNoCondition() {
        const Piecewise rectangle = functionOf(
            bodyWith({2, 2}, {{1, 0, 0, 0, -1}, {-1, 0, 1, 0, 0}, {0, 1, 0, 0, -1}, {0, -1, 0, 1, 0}}));
        QCOMPARE(rectangle.size(), 1U);
        QVERIFY(conditionsOf(rectangle[0].domain, Domain::orthant(2, {}), {}).empty());
        QCOMPARE(upToExchange(rectangle, {}).blocks.size(), 1U);
    }

    void aFormulaHasAsFewFloorsAsAPersonWouldWrite() {
        const auto floorsIn = [](const Obstructed& body) {
            std::set<Floor> floors;
            for (const auto& [sum, exponent] : floorFormOf(functionOf(body).front().formula, {}).powers)
                for (const auto& term : sum)
                    floors.insert(term.first.begin(), term.first.end());
            return floors.size();
        };
        // ⌊m/3⌋·⌊n/5⌋; and Σ (m + 2n − 10y + 1), over y up to ⌊(m + 2n)/10⌋.
        QCOMPARE(floorsIn(bodyWith({2, 2},
                                   {{1, 0, 0, 0, -1}, {-3, 0, 1, 0, 0}, {0, 1, 0, 0, -1}, {0, -5, 0, 1, 0}})),
                 2U);
        QCOMPARE(floorsIn(bodyWith({2, 2}, {{1, 0, 0, 0, 0}, {0, 1, 0, 0, 0}, {-1, -10, 1, 2, 0}})), 1U);
    }

    void aConstantThatVariesLittleIsRoundedAway() {
        // The partitions of n into at most three parts number ⌊(n² + 6n + 12)/12⌋.
        const FloorForm form = floorFormOf(
            functionOf(bodyWith({2, 1}, {{1, 0, 0, 0}, {0, 1, 0, 0}, {-2, -3, 1, 0}})).front().formula, {});
        QVERIFY(form.isRounded);
        for (int n = 0; n < 13; ++n)
            QCOMPARE(form.at(Vector{n}), Rational((n * n + 6 * n + 12) / 12));
    }

    void aThinChamberKeepsItsEquation() {
        // With 1 ≤ x ≤ n ≤ 1 and 1 ≤ y ≤ m the count is m·n, but only for n = 1 is it more than 0.
        const Piecewise strip = functionOf(bodyWith(
            {2, 2},
            {{1, 0, 0, 0, -1}, {-1, 0, 0, 1, 0}, {0, 0, 0, -1, 1}, {0, 1, 0, 0, -1}, {0, -1, 1, 0, 0}}));
        QVERIFY(conditionsOf(strip.front().domain, Domain::orthant(2, {}), {}) ==
                System({{{{0, 1, -1}}, Sense::Zero}}));
        int degree = -1;
        for (const auto& [character, table] : strip.front().formula.waves())
            for (const MultiPolynomial& polynomial : table)
                degree = std::max(degree, polynomial.degree());
        QCOMPARE(degree, 1);
    }

    void aSumIsReadBackFromItsPage() {
        const Obstructed body =
            bodyWith({2, 2}, {{1, 0, 0, 0, 0}, {0, 1, 0, 0, 0}, {-2, -3, 1, 0, 0}, {-1, -1, 0, 1, 0}});
        PageWriter page;
        invertByChambers(orbitsOf(body, {}), {}).write(page);
        PageReader reader{page.bytes};
        PiecewiseSum sum;
        sum.read(reader, {});
        for (const Vector& at : {Vector{7, 3}, Vector{5, 7}, Vector{7, 1}})
            QCOMPARE(sum.at(at), loop(body, at));
    }
};

const Registered<ChambersTest> chambersTest("chambers");

} // namespace insideout::test

#include "chambers_test.moc"
