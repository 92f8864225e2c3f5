#pragma once

#include "geometry/flats/flat_orbits.h"

namespace insideout {

/// The orbits of flats with their covers, and the way between a flat and its orbit. A flat is given as the
/// set of the planes that cut it out, in the numbering that they were given in.
class OrbitPoset {
public:
    struct Orbit {
        /// One of its flats, with the length of the longest chain down to it, and its μ.
        IndexSet flat;
        std::size_t rank = 0;
        Integer mobius;
        std::size_t size = 1;
        /// The orbits with a flat just above it.
        std::vector<OrbitId> parents;
    };

    /// Precondition: no plane contains the shape.
    OrbitPoset(FlatOrbits found, const Work& work);

    /// Empty if the search was given up; members can be had all the same.
    const std::vector<Orbit>& orbits() const { return orbits_; }
    std::optional<OrbitId> orbitOf(const IndexSet& flat) const;
    std::size_t sizeOfOrbit(const IndexSet& flat) const { return standardOf(flat).orbitSize; }
    /// The flat itself, then others of its orbit.
    std::vector<IndexSet> membersOf(const IndexSet& flat, std::size_t most, const Work& work) const;

private:
    PermutationGroup::Standard standardOf(const IndexSet& flat) const {
        return found_.group->standardOf(asFound(flat));
    }
    IndexSet asFound(const IndexSet& flat) const;
    IndexSet asGiven(const IndexSet& planes) const;

    FlatOrbits found_;
    std::vector<Orbit> orbits_;
    std::unordered_map<IndexSet, OrbitId, IndexSet::Hash> byImage_;
};

} // namespace insideout
