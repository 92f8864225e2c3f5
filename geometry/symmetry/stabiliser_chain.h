#pragma once

#include "geometry/symmetry/permutation_group.h"

#include <string>

namespace insideout {

/// A permutation held as a string, which hashes and compares itself.
using Images = std::u16string;

Images identityOn(std::size_t degree);
Images composed(const Images& outer, Images inner);
Images inverted(const Images& images);

/// A group by Sims's base and strong generators. Each level is the stabiliser of the bases before it.
class StabiliserChain {
public:
    struct Level {
        struct Generator {
            Images forth;
            Images back;
            /// So many points of the orbit have had their Schreier generator sifted.
            std::size_t sifted = 0;
        };
        Level(char16_t base, std::size_t degree);
        /// Extends the orbit.
        void add(const Images& generator);

        /// The base comes first.
        Images orbit;
        /// By index: an element that takes it to the base, or nothing if it is outside the orbit.
        std::vector<Images> toBase;
        std::vector<Generator> generators;
    };

    explicit StabiliserChain(std::size_t degree) : identity_(identityOn(degree)) {}
    StabiliserChain(std::size_t degree, const std::vector<Images>& generators, const Work& work);

    /// Adds a generator, by the Schreier–Sims algorithm. With `most`, it gives up and returns false once the
    /// order is past that, and the chain is then of no use.
    bool extend(const Images& generator, const Work& work, const std::optional<Integer>& most = {});
    /// Adds an element unless it sifts through, and checks nothing: the chain is whole only when it has
    /// reached an order that is known otherwise. Returns whether it grew.
    bool absorb(Images element);

    Integer order() const;
    const std::vector<Level>& levels() const { return levels_; }
    /// The elements are numbered from 0, the identity. Precondition, for both: the order fits a word.
    Images element(std::size_t number) const;
    /// Of the element that takes the bases to these.
    std::size_t numberOf(Images& ofBases) const;

private:
    /// Adds what is left of an element after sifting from this level on. Returns the last level that changed.
    std::optional<std::size_t> sift(Images element, std::size_t first);
    std::optional<std::size_t> siftSchreierGenerators(std::size_t level, const Work& work);

    Images identity_;
    std::vector<Level> levels_;
};

} // namespace insideout
