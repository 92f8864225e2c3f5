#pragma once

#include "geometry/symmetry/permutation_group.h"

namespace insideout {

/// The lengths of a permutation's cycles, falling.
using CycleType = std::vector<std::size_t>;

struct ConjugacyClass {
    Permutation element;
    Integer size = 1;
    /// Where the group is a product of symmetric groups: the element's in each, on the things it relabels.
    std::vector<CycleType> types{};
};

/// The identity comes first. The group is split into direct factors by its generators. A factor whose
/// generators are a symmetric group's exchanges of neighbours, in order, has a class for each partition; any
/// other is gone through by its chain. Empty if such a factor is too large, or the classes are too many.
std::vector<ConjugacyClass> conjugacyClassesOf(std::size_t degree, const std::vector<Permutation>& generators,
                                               const Work& work);

/// With those of length 1; each begins at its least index.
std::vector<std::vector<std::size_t>> cyclesOf(const Permutation& permutation);

} // namespace insideout
