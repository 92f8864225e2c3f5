#pragma once

#include "geometry/numbers/id.h"
#include "geometry/symmetry/nauty_adapter.h"
#include "geometry/work/journal.h"

namespace insideout {

using OrbitId = Id<struct OrbitKind>;

/// An orbit of flats, known by one of them: the section of an earlier orbit's flat by a plane.
struct FlatOrbit {
    OrbitId parent;
    PlaneId plane;
    /// How many flats it has, and the sum of μ over them.
    std::size_t size = 1;
    Integer mobius = 1;
};

void put(PageWriter& page, const FlatOrbit& orbit);
FlatOrbit orbitIn(PageReader& page);

class Walk;
/// What a walk must know of each flat: its children, its walls, or all.
enum class WalkFor { Searching, Comparing, Counting };

/// The flats of a polyhedron less some obstacles, up to its symmetries. Here a plane is any obstacle.
struct FlatOrbits {
    /// By the strategy that found them.
    std::function<std::unique_ptr<Walk>(const FlatOrbits&, WalkFor, const Work&)> newWalk;
    /// Of the whole. It is set where each obstacle that cuts a flat lowers its dimension by one.
    std::optional<std::size_t> dimension;
    /// Equal obstacles are searched as one. For each that is searched, the given ones that it stands for.
    std::vector<IndexSet> given;
    /// A given one that holds the whole, and so leaves no point and no orbit.
    std::optional<PlaneId> enclosedBy;
    /// In a poset of obstacles, all those that do.
    IndexSet enclosing;
    /// 0 if it was not found.
    Integer groupOrder;
    /// As it permutes the obstacles that are searched.
    std::shared_ptr<const PermutationGroup> group;
    /// By rising rank, and within one by parent and plane. The rank is the codimension, or with no
    /// `dimension` the number of obstacles that hold the flat.
    std::vector<FlatOrbit> orbits;
    /// Where each rank begins, and where the last ends.
    std::vector<std::size_t> ranks{0};

    Integer flatCount() const;
    /// Σ|μ|; for an open shape, the number of regions.
    Integer regionCount() const;
    /// The planes that cut out an orbit's flat, in order.
    std::vector<PlaneId> pathTo(OrbitId orbit) const;
};

struct OrbitRequest {
    /// The search is given up, with no orbits, once it has found more than this.
    std::size_t mostFlats = SIZE_MAX;
    std::size_t mostOrbits = SIZE_MAX;
    /// The intersection poset itself is wanted: only flats through the interior, as if no plane contained the
    /// shape, and the group even where there is no plane for it to move.
    bool ofPoset = false;
    /// Without, each flat is an orbit by itself.
    bool usesSymmetry = true;
    Bookmark bookmark;
};

/// The one search, for the strategies to call: it gives `found` its group and its orbits.
FlatOrbits searched(FlatOrbits found, const std::function<GroupGenerators()>& symmetries,
                    const OrbitRequest& request, const Work& work);

} // namespace insideout
