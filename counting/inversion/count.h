#pragma once

#include "counting/inversion/saved_count.h"
#include "counting/solution/solution.h"
#include <variant>

namespace insideout {

/// One open face in a count; or, where the count is not made face by face, all of it.
struct FaceTerm {
    Face face;
    /// Includes the count's own weight.
    Rational weight;
    Integer flats;
    Integer regions;
    /// A plane that contains the face, which then counts 0.
    std::optional<PlaneId> enclosedBy;
    /// Σ μ·E on the face.
    SeriesSum inversion;
};

/// factor · terms / divisor, not yet brought over one denominator.
struct WeightedSum {
    SeriesSum terms;
    Integer divisor = 1;
    Factor factor;

    /// Empty if that is no power series with integer coefficients.
    std::optional<Series> total(const Work& work) const { return scaled(terms.total(work), work); }
    std::optional<Series> scaled(const Series& sum, const Work& work) const;
};

struct Count {
    /// Face by face; the polyhedron with its closed sides at once; or over the sets that symmetries fix.
    enum class Method { Faces, AtOnce, Burnside };
    /// Those of a flat's points that are on no further plane, inside it, or in its closure; or those that its
    /// term of the inversion counts, which in a dilation are the ones inside it.
    enum class Points { Inverted, Open, Closed, Term };
    struct Section {
        Face face;
        IndexSet planes;
        Points points = Points::Inverted;
    };

    Method method = Method::Faces;
    CountDefinition definition;
    std::vector<FaceTerm> faces;
    /// In place of the faces, for the count of one flat.
    std::optional<Section> section;
    /// The polytope is closed and nothing is removed from it, so its dilation 0 has one point.
    bool hasOrigin = false;
    /// The constraints have no solution.
    bool isOfNothing = false;
    /// The problem has no parameter, so its answer is the value at 1.
    bool isOneNumber = false;
    /// The terms are series of a polytope's dilations; and those are not the parameter's values.
    bool inDilation = false;
    bool isShifted = false;
    WeightedSum sum;
    /// In the parameter, which is named here.
    Series series;
    std::string parameter = "t";
};

using Body = std::variant<InsideOut, Obstructed>;
/// What a count sums over. It gets a term for each, and its method.
std::vector<Body> bodiesOf(const Solution& solution, Count& count, const Work& work);

/// See Count::hasOrigin.
bool hasOrigin(const Solution& solution, const CountDefinition& definition);

/// The value, before the factor, at the n at which a dilation has shrunk to its apex.
Rational valueAtApex(const Problem& problem, const CountDefinition& definition, const Work& work);

/// Takes the sum from the problem's saved count, if it has this one.
/// With a journal it goes on from where that stands; the orbits there serve every part.
Count countOf(const Solution& solution, const CountDefinition& definition, const Work& work,
              Journal* journal = nullptr);
SavedCount partOf(const Solution& solution, const CountDefinition& definition, Share share, const Work& work,
                  Journal* journal = nullptr);

} // namespace insideout
