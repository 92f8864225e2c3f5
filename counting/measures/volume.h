#pragma once

#include "counting/statement/statement.h"

namespace insideout {

struct Volume {
    /// −1 when the polytope is empty.
    int dimension = -1;
    /// Relative to the lattice of the hull's directions; with a parameter n, the coefficient of n^dimension.
    Rational value;

    /// The dimension's factorial times that.
    Rational normalized() const;
};

/// Of the polyhedron less its solid obstacles, with no series. Throws an Error if a value is rounded.
Volume volumeOf(const Statement& statement, const Work& work);

/// The equations of the affine hull of the polyhedron's part with p ≥ 0. Precondition: there is such a part.
Matrix hullEquations(const Statement& statement, const Work& work);

} // namespace insideout
