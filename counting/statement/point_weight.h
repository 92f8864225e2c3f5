#pragma once

#include "counting/statement/expression.h"
#include "geometry/polytopes/space.h"
#include "geometry/work/limits.h"

#include <map>

namespace insideout {

/// A polynomial in numbered factors: for each product, by its factors' numbers in rising order, a coefficient
/// that is not 0.
using Products = std::map<std::vector<std::size_t>, Rational>;

Products constantProducts(const Rational& value);
/// sum += times·more.
void addMultiple(Products& sum, const Rational& times, const Products& more);
/// Throws a PastLimit if the terms are too many, or of too high a degree.
Products productOf(const Products& a, const Products& b, const Limits& limits);

/// What a point adds to a sum: a polynomial in piecewise linear values. Its rows are (x, p, q, 1), with the
/// author's variables x and quotients q of its own, so a weight changes nothing in the statement.
struct PointWeight {
    /// As its author wrote it.
    std::string text;
    Place place;
    /// Without the quotients.
    Space space;
    /// Each is rounded down, and names only those before it.
    std::vector<Affine> quotients;
    /// None is a Sum or holds a Multiple, and a linear one is primitive.
    std::vector<Expression> factors;
    Products terms;

    /// The point begins with the author's variables.
    Rational at(RowView point, RowView parameters) const;

    // These add the factors and quotients that they need.
    Products productsOf(const Expression& value);
    /// A linear value as the sum of its coordinates' multiples.
    Products byCoordinates(const Affine& value);
    /// Another weight, with these rows for its variables and parameters.
    Products pulledBack(const PointWeight& other, std::vector<Affine> images, const Limits& limits);

private:
    std::size_t numberOf(Expression factor);
};

/// With a polynomial for each factor.
Products substituted(const Products& terms, const std::vector<Products>& factors, const Limits& limits);
/// Where the parameters are t times these values.
PointWeight alongRay(const PointWeight& weight, RowView direction, const Limits& limits);

} // namespace insideout
