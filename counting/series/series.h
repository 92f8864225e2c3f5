#pragma once

#include "counting/series/polynomial.h"
#include "geometry/work/work.h"

#include <map>

namespace insideout {

/// The exponents k of a product of factors 1 − x^k, ascending.
using Denominator = std::vector<std::size_t>;
/// For each n, the order of the pole at the primitive n-th roots of unity.
using Poles = std::map<std::size_t, std::size_t>;

Poles polesOf(const Denominator& denominator);
/// A product of factors 1 − x^k with at least these poles, taking the largest n first.
Denominator denominatorCovering(Poles poles);
std::size_t degreeOf(const Denominator& denominator);
/// As a power series of unchanged length.
void multiplyBy(Polynomial& series, const Denominator& factors, const Work& work);

/// A rational generating function: a polynomial over a product of factors 1 − x^k, and over a whole divisor.
/// Canonical: the denominator is denominatorCovering(the true poles), so equal functions compare equal.
class Series {
public:
    Series() = default;
    Series(Polynomial numerator, Denominator denominator, const Work& work = {});

    const Polynomial& numerator() const { return numerator_; }
    const Denominator& denominator() const { return denominator_; }
    const Poles& poles() const { return poles_; }
    bool isZero() const { return numerator_.empty(); }

    /// The least common denominator of the coefficients. Only a sum of weights has one above 1, and the
    /// operations below this class take none that has.
    const Integer& divisor() const { return divisor_; }
    /// Precondition: the number is positive.
    Series over(const Integer& number) const;
    /// Times its divisor.
    Series cleared() const;

    /// The coefficients of x^0 … x^(count − 1).
    std::vector<Rational> values(std::size_t count) const;
    /// The same, where the divisor is 1.
    Vector terms(std::size_t count) const;
    /// Of the quasipolynomial; −1 if that is zero.
    int degree() const;
    /// The least period of the quasipolynomial.
    Integer period() const;
    /// The least t from which every coefficient is the quasipolynomial's value.
    std::size_t regularFrom() const;

    friend bool operator==(const Series&, const Series&) = default;

private:
    Polynomial numerator_;
    Denominator denominator_;
    Poles poles_;
    Integer divisor_ = 1;
};

/// x^shift · numerator / denominator, by which a series can be multiplied.
struct Factor {
    Polynomial numerator{1};
    Denominator denominator;
    std::ptrdiff_t shift = 0;

    bool isOne() const { return *this == Factor(); }
    friend bool operator==(const Factor&, const Factor&) = default;
};

/// A numerator over a denominator, not in lowest terms.
using UnreducedSeries = std::pair<Polynomial, Denominator>;

/// Its coefficients are the products of theirs.
UnreducedSeries termwiseProduct(std::span<const Series* const> factors, const Work& work);
/// The series of the coefficients at stride·n + shift, which are 0 below 0, and `atZero` there.
Series resampled(const Series& series, const Integer& stride, const Integer& shift, const Integer& atZero,
                 const Work& work);
/// Empty if the product has a negative power of x.
std::optional<Series> multiply(const Factor& factor, const Series& series, const Work& work);
/// Empty if a coefficient is not a multiple of the divisor.
std::optional<Series> divide(const Series& series, const Integer& divisor, const Work& work);

/// The first terms of the factor times a series that begins so; fewer if it divides by a power of x.
std::vector<Rational> convolve(const Factor& factor, const std::vector<Rational>& terms);

} // namespace insideout
