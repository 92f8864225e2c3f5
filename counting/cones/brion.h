#pragma once

#include "counting/cones/residues.h"
#include "counting/cones/vertex_cones.h"
#include "counting/series/series.h"

#include <cmath>
#include <set>

namespace insideout {

/// A polytope's lattice points by Brion's theorem, as the sum over its vertices' cones. Making one goes
/// through the vertices, to weigh the work.
class BrionSum {
public:
    /// Gives up, at an infinite cost, once the vertices alone have taken `budget` steps. Throws Unbounded.
    /// Precondition: there is one parameter, or none and the same polytope at every m.
    BrionSum(ParametricPolytope polytope, const Work& work, double budget = HUGE_VAL);

    /// In steps, each about as long as one point of a fundamental cell takes.
    double costOfSeries() const;
    double costOfValues(const Vector& at) const;

    /// The series in m, not in lowest terms. Its numerator may have the greater degree.
    std::pair<Polynomial, Denominator> series(const Work& work) const;
    /// Precondition: for a dilation, each is positive.
    Vector values(const Vector& at, const Work& work) const;

private:
    /// The vertices with one range and period add up to one quasipolynomial on that range.
    using Range = std::tuple<Integer, std::optional<Integer>, Integer>;
    using Sums = std::map<Range, std::vector<Residue>>;
    /// The values of m at which a vertex is wanted, and the range under which they are summed.
    using Sampler = std::function<std::pair<Range, Vector>(const VertexCone&)>;

    void note(const VertexCone& vertex);
    /// On the lattice points up to this m.
    Integer boundAt(const Integer& m) const;
    Denominator denominator() const;
    Integer samplesIn(const Range& range) const;
    Sums sum(const Fields& fields, double cost, const Sampler& sampler, const Work& work) const;

    ParametricPolytope polytope_;
    double walk_ = 0;
    /// The cones of determinant 1 to expect.
    std::map<Range, double> cones_;
    /// Each coordinate is at most reach + growth·m in size.
    Vector reach_;
    Vector growth_;
    /// Of the lasting vertices with a period above 1, with that period last.
    std::set<Vector> rays_;
    /// From here on no vertex comes or goes.
    Integer settled_;
};

/// The volume of a shape by Lawrence's formula, the leading term of Brion's sum. It needs no rays, but the
/// shape must span its space. Throws Unbounded.
Rational volumeByCones(const Shape& shape, const Work& work);

} // namespace insideout
