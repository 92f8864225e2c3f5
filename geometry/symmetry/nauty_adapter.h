#pragma once

#include "geometry/symmetry/permutation_group.h"

namespace insideout {

struct GroupGenerators {
    std::vector<Permutation> generators;
    Integer order = 1;
};

namespace nauty {

/// Of the complete graph with these colours on its vertices and, row by row, on its edges. Edge colours are
/// small numbers. The first generators make a stabiliser, and each later one a larger.
GroupGenerators automorphisms(const std::vector<std::size_t>& vertexColours,
                              const std::vector<std::uint8_t>& edgeColours);

} // namespace nauty
} // namespace insideout
