#include "geometry/numbers/rational.h"

#include "geometry/numbers/gmp_bridge.h"

#include <cmath>

namespace insideout {

Rational::Rational(const Integer& numerator, const Integer& denominator) {
    const Integer common = gcd(numerator, denominator) * denominator.sign();
    numerator_ = numerator / common;
    denominator_ = denominator / common;
}

std::string Rational::text() const {
    return isInteger() ? numerator_.text() : numerator_.text() + "/" + denominator_.text();
}

double Rational::approximate() const {
    if (numerator_.isWord() && denominator_.isWord())
        return static_cast<double>(numerator_.word()) / static_cast<double>(denominator_.word());
    long above = 0;
    long below = 0;
    const double top = mpz_get_d_2exp(&above, GmpBridge::toGmp(numerator_).get_mpz_t());
    const double bottom = mpz_get_d_2exp(&below, GmpBridge::toGmp(denominator_).get_mpz_t());
    return std::ldexp(top / bottom, static_cast<int>(std::clamp(above - below, -2000L, 2000L)));
}

Rational operator+(const Rational& a, const Rational& b) {
    if (a.denominator_ == b.denominator_)
        return a.isInteger() ? Rational(a.numerator_ + b.numerator_)
                             : Rational(a.numerator_ + b.numerator_, a.denominator_);
    return {a.numerator_ * b.denominator_ + b.numerator_ * a.denominator_, a.denominator_ * b.denominator_};
}

Rational operator*(const Rational& a, const Rational& b) {
    return {a.numerator_ * b.numerator_, a.denominator_ * b.denominator_};
}

Rational operator/(const Rational& a, const Rational& b) {
    return {a.numerator_ * b.denominator_, a.denominator_ * b.numerator_};
}

Rational Rational::operator-() const {
    Rational result = *this;
    result.numerator_ = -numerator_;
    return result;
}

} // namespace insideout
