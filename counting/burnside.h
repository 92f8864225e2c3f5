#pragma once

#include "counting/solution.h"

namespace insideout {

/// The points that one symmetry fixes, and the share of the group that is conjugate to it.
struct FixedSet {
    InsideOut body;
    Rational weight;
};

/// Burnside's lemma: the orbits of points number the weighted sum of these sets' counts. The first is the
/// whole. Throws an Error, with the reason, at a map that is no symmetry of the polytope and these planes.
std::vector<FixedSet> fixedSetsOf(const Problem& problem, const Polytope& polytope,
                                  const std::vector<Form>& planes, const Work& work);

} // namespace insideout
