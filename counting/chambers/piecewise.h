#pragma once

#include "counting/chambers/multi_quasipolynomial.h"
#include "geometry/polytopes/domain.h"

namespace insideout {

/// The lattice points of a domain, whose walls are rounded, and a function's formula there.
struct Chamber {
    Domain domain;
    MultiQuasipolynomial formula;
};

/// A function on the lattice points of a polyhedron, as a rule those with no negative coordinate. Each lies
/// in just one chamber, so those on which it is 0 are here too.
using Piecewise = std::vector<Chamber>;

Piecewise constantFunction(const Rational& value, std::size_t parameters, const Work& work);
/// Precondition: the point is in some chamber.
Rational valueAt(const Piecewise& function, RowView point);
/// The chambers that two functions have in common, each with a formula made from theirs.
Piecewise overlay(const Piecewise& a, const Piecewise& b,
                  const std::function<MultiQuasipolynomial(const MultiQuasipolynomial&,
                                                           const MultiQuasipolynomial&)>& combine,
                  const Work& work);

/// A sum of functions, collected by their chambers and only laid over each other at the end.
class PiecewiseSum {
public:
    void add(const Rational& weight, const Piecewise& term);
    void add(const Rational& weight, const PiecewiseSum& other, const Work& work);
    /// It needs no common chambers, so no limit on those stops it.
    Rational at(RowView point) const;
    /// Its chambers are as they come; see `simplified`.
    Piecewise total(std::size_t parameters, const Work& work) const;

    /// As integers alone. Saved counts hold these, so their order is a promise; see docs/large-counts.md.
    void write(PageWriter& page) const;
    /// Adds what was written. Throws an Error if the page is damaged.
    void read(PageReader& page, const Work& work);

private:
    /// By the walls of their chambers, ascending.
    std::map<std::vector<Matrix>, Piecewise> terms_;
};

} // namespace insideout
