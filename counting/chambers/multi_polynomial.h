#pragma once

#include "geometry/numbers/vectors.h"

#include <functional>
#include <memory>

namespace insideout {

/// A polynomial in several variables, with rational coefficients. Two that meet in an operation have the same
/// number of variables.
class MultiPolynomial {
public:
    using Exponents = std::vector<std::size_t>;
    struct Term {
        Rational coefficient;
        Exponents exponents;
    };

    explicit MultiPolynomial(std::size_t variables, const Rational& constant = 0);
    /// The terms may come in any order.
    MultiPolynomial(std::size_t variables, std::span<const Term> terms);
    /// Σ numerators[i]·x^monomials[i] / denominator.
    MultiPolynomial(std::size_t variables, std::span<const Exponents> monomials, RowView numerators,
                    const Integer& denominator);
    /// From the variables' coefficients, and last a constant.
    static MultiPolynomial linear(std::span<const Rational> form);

    MultiPolynomial(const MultiPolynomial& other);
    MultiPolynomial(MultiPolynomial&& other) noexcept;
    MultiPolynomial& operator=(MultiPolynomial other) noexcept;
    ~MultiPolynomial();

    std::size_t variables() const;
    /// The number of terms.
    std::size_t size() const;
    bool isZero() const { return size() == 0; }
    /// −1 for zero.
    int degree() const;
    /// By falling degree, and within one in dictionary order.
    void forEachTerm(const std::function<void(const Term&)>& visit) const;
    Rational at(RowView point) const;

    void add(const Rational& times, const MultiPolynomial& other);
    /// With a polynomial in so many variables for each of its own.
    MultiPolynomial substituted(std::span<const MultiPolynomial> values, std::size_t variables) const;

    struct Factorization;
    Factorization factors() const;

    friend MultiPolynomial operator*(const MultiPolynomial& a, const MultiPolynomial& b);
    friend bool operator==(const MultiPolynomial& a, const MultiPolynomial& b);

private:
    struct Held;
    std::unique_ptr<Held> held_;
};

struct MultiPolynomial::Factorization {
    Rational content;
    /// Irreducible, with whole coefficients of which the first is positive; the shorter come first.
    std::vector<std::pair<MultiPolynomial, std::size_t>> powers;
};

} // namespace insideout
