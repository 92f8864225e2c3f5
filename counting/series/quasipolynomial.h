#pragma once

#include "counting/series/series.h"

namespace insideout {

/// Rational coefficients of 1, t, t², ….
using Constituent = std::vector<Rational>;
Rational evaluated(const Constituent& polynomial, const Integer& t);

/// The part of a quasipolynomial that comes from the poles at the primitive n-th roots of unity
/// (Sylvester's wave). Each of its coefficients is zero or has least period exactly n.
struct Wave {
    /// coefficients[k][t mod n] multiplies t^k. A coefficient that is zero is an empty list.
    std::vector<std::vector<Rational>> coefficients;
};

/// Held as a sum of waves, so its size does not grow with its period.
class Quasipolynomial {
public:
    Quasipolynomial(const Series& series, const Work& work);

    /// −1 for zero.
    int degree() const { return degree_; }
    const std::map<std::size_t, Wave>& waves() const { return waves_; }
    /// The coefficient of t^k at this residue.
    Rational coefficient(std::size_t k, const Integer& residue) const;
    /// The least period of the coefficient of t^k.
    Integer period(std::size_t k) const;
    Constituent constituent(const Integer& residue) const;
    Rational operator()(const Integer& t) const { return evaluated(constituent(t), t); }
    /// The mean of the coefficient of t^k over a period.
    Rational mean(std::size_t k) const;
    /// Whether the coefficients of t^k differ by a constant.
    friend bool varyAlike(const Quasipolynomial& a, const Quasipolynomial& b, std::size_t k);

private:
    std::map<std::size_t, std::vector<Rational>> partsOf(std::size_t k) const;

    std::map<std::size_t, Wave> waves_;
    int degree_;
};

/// The coefficient of x^t, for any t ≥ 0.
Rational coefficientAt(const Series& series, const Integer& t, const Work& work);
/// The same, where the series' divisor is 1.
Integer valueAt(const Series& series, const Integer& t, const Work& work);

} // namespace insideout
