#pragma once

#include "counting/chambers/piecewise.h"

namespace insideout {

/// The same function in few chambers: neighbours with one formula are joined where their union is convex, and
/// a thin chamber goes to a neighbour whose formula gives its values. The large ones come first. `whole` is
/// their union.
Piecewise simplified(Piecewise function, const Domain& whole, const Work& work);

/// Whether two formulas agree at every lattice point of a domain. It may say no where the domain is bounded
/// in some direction, but wide.
bool agreeOn(const MultiQuasipolynomial& a, const MultiQuasipolynomial& b, const Domain& domain,
             const Work& work);

/// Its equations, and then those of its walls that shut out some lattice point of `whole` which the others do
/// not.
System conditionsOf(const Domain& domain, const Domain& whole, const Work& work);

/// A function that does not change when some parameters are exchanged, given only where those fall.
struct UpToExchange {
    /// Each has two or more parameters, which may be permuted in any way.
    std::vector<IndexSet> blocks;
    /// Where the parameters of each block do not rise.
    Domain whole;
    Piecewise function;
};
/// With no block if there is no such symmetry.
UpToExchange upToExchange(const Piecewise& function, const Work& work);

} // namespace insideout
