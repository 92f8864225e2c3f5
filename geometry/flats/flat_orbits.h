#pragma once

#include "geometry/flats/meet.h"
#include "geometry/polytopes/shape.h"
#include "geometry/symmetry/permutation_group.h"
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

/// The flats of an inside-out polytope up to its symmetries. Here a flat is an intersection of planes that
/// has a point of the shape, which may be one of its boundary unless the walls are strict.
struct FlatOrbits {
    /// With only the planes that make flats, each once.
    InsideOut body;
    /// In its place, for a polyhedron with any obstacles; here a plane means one of those.
    std::optional<Meet> whole;
    /// For each of those, the given planes that it stands for.
    std::vector<IndexSet> given;
    /// A given plane that contains the whole shape, and so leaves no point and no orbit.
    std::optional<PlaneId> enclosedBy;
    /// In a poset of obstacles, all those that do.
    IndexSet enclosing;
    /// Whether all planes share an interior point, or the shape is the whole space. Then every intersection
    /// is a flat, and no vertex is needed to tell so.
    bool central = false;
    /// 0 if it was not found.
    Integer groupOrder;
    /// As it permutes the planes of `body`.
    std::shared_ptr<const PermutationGroup> group;
    /// By rising rank, and within one by parent and plane. The rank is the codimension, or with obstacles
    /// their number.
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

FlatOrbits orbitsOf(InsideOut body, const Work& work, const OrbitRequest& request = {});
/// It has no orbit if the polyhedron is empty. Unless the poset is wanted, flats with μ = 0 may be missing.
FlatOrbits orbitsOf(const Obstructed& body, const Work& work, const OrbitRequest& request = {});

} // namespace insideout
