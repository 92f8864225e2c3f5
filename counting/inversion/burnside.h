#pragma once

#include "counting/statement/count_definition.h"

namespace insideout {

/// The points that one symmetry fixes, and the share of the group that is conjugate to it.
struct FixedSet {
    System equations;
    Rational weight;
};

/// Burnside's lemma: the orbits of points number the weighted sum of these sets' counts. The first is the
/// whole. Throws an Error, with the reason, at a map that does not permute the points that are counted at
/// each value of the parameters.
std::vector<FixedSet> fixedSetsOf(const Statement& statement, const Work& work);

/// The end of a refusal for want of symmetry; empty unless some obstacles are switched out.
std::string brokenSymmetry(const Statement& statement);

} // namespace insideout
