#pragma once

#include "geometry/flats/flat_orbits.h"

namespace insideout {

/// The flats that one more plane or obstacle makes of an orbit's flat. One for each thread.
class FlatChildren {
public:
    struct Child {
        /// All the planes through it, and the first that cuts it out of its parent.
        IndexSet planes;
        PlaneId plane;
        /// How many do so.
        std::size_t ways = 1;
        PermutationGroup::Standard standard;
    };

    static std::unique_ptr<FlatChildren> of(const FlatOrbits& found, const Work& work);
    FlatChildren() = default;
    FlatChildren(const FlatChildren&) = delete;
    FlatChildren& operator=(const FlatChildren&) = delete;
    virtual ~FlatChildren() = default;

    /// Returns the planes through the orbit's own flat.
    virtual const IndexSet& visit(OrbitId orbit, const std::function<void(Child&)>& visitor) = 0;
};

/// Goes from one orbit's meet to another's, as a FlatWalk does for planes.
class MeetWalk {
public:
    explicit MeetWalk(const FlatOrbits& orbits) : orbits_(orbits), path_{{OrbitId(), orbits.whole.value()}} {}

    const Meet& goTo(OrbitId orbit);

private:
    const FlatOrbits& orbits_;
    std::vector<std::pair<OrbitId, Meet>> path_;
};

} // namespace insideout
