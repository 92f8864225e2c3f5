#include "app/language/factor.h"
#include "tests/support/support.h"

namespace insideout::test {

class FactorTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void factorsAreRationalFunctionsOfX() {
        QVERIFY((readFactor({"x^2 / (1-x)^2"}, {}) == Factor{{1}, {1, 1}, 2}));
        QVERIFY((readFactor({"(1 - x³)/x³"}, {}) == Factor{{1, 0, 0, -1}, {}, -3}));
        QVERIFY((readFactor({"3/(1-x)(x^2-1)"}, {}) == Factor{{-3}, {1, 2}, 0}));
        VERIFY_CONTAINS(refusal([] { readFactor({"1/(1-2x)"}, {}); }), "denominator");
    }

    void powersInAFactorFollowTheBinomialTheorem() {
        for (const int n : {0, 1, 2, 5, 64, 913, 1000}) {
            Polynomial binomials{1};
            for (int k = 1; k <= n; ++k)
                binomials.push_back(binomials.back() * (n + 1 - k) / k);
            QVERIFY((readFactor({"(1 + x)^" + std::to_string(n)}, {}) == Factor{binomials, {}, 0}));
        }
        QCOMPARE(readFactor({"+ (11  +x)^913 "}, {}).numerator.front(), power(11, 913));
        QVERIFY((readFactor({"(1 - x^2)^(-5)"}, {}) == Factor{{1}, {2, 2, 2, 2, 2}, 0}));
        VERIFY_CONTAINS(refusal([] { readFactor({"(1 + x^2)^501"}, {}); }), "degree 1000");
    }
};

const Registered<FactorTest> factorTest("factor");

} // namespace insideout::test

#include "factor_test.moc"
