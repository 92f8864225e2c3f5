#pragma once

#include "counting/chambers/piecewise.h"
#include "counting/series/series_sum.h"
#include "counting/statement/count_definition.h"
#include "geometry/polytopes/face.h"

namespace insideout {

/// One Möbius sum of a count: over an open face, a set that a symmetry fixes, or the whole polyhedron.
struct CountTerm {
    /// Of a dilation's polytope. A fixed set has all the vertices, and its own dimension.
    Face face;
    /// Includes the count's own weight.
    Rational weight;
    Integer flats;
    Integer regions;
    /// An obstacle that holds all of it, so that it counts 0.
    std::optional<PlaneId> enclosedBy;
    /// Σ μ·E: as a series, or with several parameters by chambers.
    SeriesSum inversion;
    PiecewiseSum byChambers;
    /// In Burnside's sum, its place among the fixed sets. One that is plainly empty has no term.
    std::size_t fixedSet = 0;
};

/// factor · terms / divisor, not yet brought over one denominator.
struct WeightedSum {
    SeriesSum terms;
    Integer divisor = 1;
    Factor factor;

    /// Empty if that is no power series with integer coefficients.
    std::optional<Series> total(const Work& work) const { return scaled(terms.total(work), work); }
    std::optional<Series> scaled(const Series& sum, const Work& work) const {
        const std::optional<Series> product = multiply(factor, sum, work);
        return product ? divide(*product, divisor, work) : std::nullopt;
    }
};

/// A count at every value of the parameters, and the terms that it was summed from.
struct CountingFunction {
    /// Face by face; the polyhedron with its closed sides at once; or over the sets that symmetries fix.
    enum class Method { Faces, AtOnce, Burnside };
    /// What the terms are series in: the parameter; the dilation t of a polytope, which is the parameter; or
    /// a dilation t = a·n + b, from which the series in n is taken afterwards.
    enum class Variable { Parameter, Dilation, ShiftedDilation };
    /// Those of a flat's points that are on no further plane, inside it, or in its closure; or those that its
    /// term of the inversion counts, which in a dilation are the ones inside it.
    enum class Points { Inverted, Open, Closed, Term };
    struct Section {
        Face face;
        IndexSet planes;
        Points points = Points::Inverted;
    };

    Method method = Method::Faces;
    Variable termsIn = Variable::Parameter;
    CountDefinition definition;
    std::vector<CountTerm> terms;
    /// Of a count up to symmetry.
    std::shared_ptr<const struct BurnsideSum> burnside;
    /// In place of the terms, for the count of one flat.
    std::optional<Section> section;
    /// See the function of this name.
    bool hasOrigin = false;
    /// The constraints have no solution.
    bool isOfNothing = false;
    WeightedSum sum;
    /// With several parameters, in place of a series. It is simplified.
    Piecewise chambers;
    /// In the one parameter, which is named here.
    Series series;
    std::string parameter = "t";

    bool inDilation() const { return termsIn != Variable::Parameter; }
};

} // namespace insideout
