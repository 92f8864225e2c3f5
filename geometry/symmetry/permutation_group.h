#pragma once

#include "geometry/numbers/index_set.h"
#include "geometry/work/work.h"

#include <memory>

namespace insideout {

/// The image of each index.
using Permutation = std::vector<std::size_t>;

/// A group of permutations, which tells when one set of indices is an image of another. Its elements are
/// listed, so of a very large group it keeps a subgroup.
class PermutationGroup {
public:
    PermutationGroup(std::size_t degree, const std::vector<Permutation>& generators, const Work& work);
    PermutationGroup(const PermutationGroup&) = delete;
    PermutationGroup& operator=(const PermutationGroup&) = delete;
    ~PermutationGroup();

    std::size_t order() const;
    /// Whether it has all that the generators make.
    bool isWhole() const { return whole_; }
    /// The first is the identity.
    Permutation element(std::size_t i) const;
    /// One element of each conjugacy class, with the size of the class.
    std::vector<std::pair<Permutation, std::size_t>> classes() const;

    struct Standard {
        /// The same for all sets of one orbit.
        IndexSet image;
        std::size_t orbitSize = 1;
    };
    /// May be called from many threads.
    Standard standardOf(const IndexSet& set) const;

private:
    struct Elements;
    struct Stabiliser;
    std::unique_ptr<Elements> elements_;
    std::unique_ptr<Stabiliser> root_;
    /// For each pair of indices, a number that depends only on its orbit.
    std::vector<std::uint32_t> pairColours_;
    bool whole_ = true;
};

} // namespace insideout
