#include "geometry/numbers/gmp_bridge.h"
#include "tests/support/support.h"

namespace insideout::test {

class IntegerTest : public QObject {
    Q_OBJECT

    static std::vector<mpz_class> awkwardValues() {
        std::vector<mpz_class> values;
        for (const unsigned bits : {0U, 1U, 5U, 31U, 32U, 62U, 63U, 64U, 130U})
            for (const int sign : {1, -1})
                for (const int offset : {-1, 0, 1})
                    values.emplace_back(sign * (mpz_class(1) << bits) + offset);
        return values;
    }

private Q_SLOTS:
    void wordsAndGmpAgreeAtEveryOverflow() {
        for (const mpz_class& x : awkwardValues()) {
            for (const mpz_class& y : awkwardValues()) {
                const Integer a = Integer::parse(x.get_str()).value();
                const Integer b = Integer::parse(y.get_str()).value();
                const auto same = [](const Integer& ours, const mpz_class& theirs) {
                    return ours.text() == theirs.get_str() && ours.isWord() == theirs.fits_slong_p() &&
                           ours.sign() == sgn(theirs);
                };
                const QByteArray input = QByteArray::fromStdString(x.get_str() + ", " + y.get_str());
                QVERIFY2(same(a + b, x + y) && same(a - b, x - y) && same(a * b, x * y) && same(-a, -x),
                         input);
                QVERIFY2(same(Integer(a) += b, x + y) && same(Integer(a) -= b, x - y), input);
                QVERIFY2(same(Integer(a).addProduct(a, b), x + x * y) && same(gcd(a, b), ::gcd(x, y)), input);
                QVERIFY2((a < b) == (x < y) && (a == b) == (x == y), input);
                if (y == 0)
                    continue;
                mpz_class quotient;
                mpz_class rest;
                mpz_fdiv_qr(quotient.get_mpz_t(), rest.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
                QVERIFY2(same(a / b, quotient) && same(a % b, rest), input);
            }
        }
    }

    void fractionsAgreeWithGmp() {
        const std::vector<mpz_class> values = awkwardValues();
        Random random(1);
        const auto pick = [&] {
            mpq_class value(values[random() % values.size()], abs(values[random() % values.size()]) + 1);
            value.canonicalize();
            return std::pair(
                value, Rational(GmpBridge::fromGmp(-value.get_num()), GmpBridge::fromGmp(-value.get_den())));
        };
        for (int round = 0; round < 2000; ++round) {
            const auto [x, a] = pick();
            const auto [y, b] = pick();
            QCOMPARE((a + b).text(), mpq_class(x + y).get_str());
            QCOMPARE((a * b - a).text(), mpq_class(x * y - x).get_str());
            QCOMPARE(a < b, x < y);
        }
    }

    void aQuotientOfHugeNumbersHasAnOrdinaryApproximation() {
        QCOMPARE(Rational(power(10, 900) + 1, 4 * power(10, 900)).approximate(), 0.25);
    }
};

const Registered<IntegerTest> integerTest("integer");

} // namespace insideout::test

#include "integer_test.moc"
