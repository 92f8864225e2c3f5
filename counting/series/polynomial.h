#pragma once

#include "geometry/numbers/linear.h"

namespace insideout {

/// Integer coefficients, ascending.
using Polynomial = Vector;

/// Drops leading zeros; the zero polynomial has no coefficients.
template <class Number>
void trim(std::vector<Number>& polynomial) {
    while (!polynomial.empty() && polynomial.back().isZero())
        polynomial.pop_back();
}
/// sum += weight·term.
void addMultiple(Polynomial& sum, const Integer& weight, const Polynomial& term);
/// As power series of unchanged length: times, and over, 1 − x^k.
void multiplyByBinomial(Polynomial& series, std::size_t k);
void divideByBinomial(Polynomial& series, std::size_t k);
/// Divides by 1 − x^k if that leaves no remainder. Precondition: trimmed and not zero.
bool divideExactly(Polynomial& polynomial, std::size_t k);
/// The least exponent with a coefficient. Precondition: not zero.
std::size_t orderOf(const Polynomial& polynomial);
/// The gcd of the coefficients, with the sign of the lowest. Precondition: not zero.
Integer contentOf(const Polynomial& polynomial);

std::vector<std::size_t> divisorsOf(std::size_t n);
std::vector<std::size_t> primesOf(std::size_t n);

/// The remainder modulo x^n − 1.
Vector fold(const Polynomial& polynomial, std::size_t n);
/// Of a remainder modulo x^n − 1, keeps the component that lives at the primitive n-th roots of unity,
/// scaled by the product of the primes of n. It is zero just when the n-th cyclotomic polynomial divides.
Vector primitivePart(Vector folded);

} // namespace insideout
