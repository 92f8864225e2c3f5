#pragma once

#include "counting/statement/count_definition.h"
#include "geometry/symmetry/conjugacy.h"

namespace insideout {

/// The points that one symmetry fixes, and the share of the group that fixes them or an image of them.
struct FixedSet {
    System equations;
    Rational weight;
};

/// Burnside's lemma: the orbits of points number the weighted sum of the fixed sets' counts.
struct BurnsideSum {
    /// The first is the whole.
    std::vector<FixedSet> sets;
    /// The first is the identity. There are none if there is plainly no point to act on.
    std::vector<ConjugacyClass> classes{};
    /// For each class, the set of which its own fixed set is an image.
    std::vector<std::size_t> setOf{};
    /// What the elements permute: the variables and their images. Those that agree on the polyhedron are one.
    std::vector<Affine> forms{};
    std::vector<std::size_t> formOfVariable{};

    Integer order() const;
    System equationsOf(const Permutation& element) const;
};

/// Throws an Error, with the reason, at a map that does not permute the points that are counted at each value
/// of the parameters.
BurnsideSum burnsideSumOf(const Statement& statement, const Work& work);

/// The end of a refusal for want of symmetry; empty unless some obstacles are switched out.
std::string brokenSymmetry(const Statement& statement);

} // namespace insideout
