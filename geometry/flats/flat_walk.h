#pragma once

#include "geometry/flats/flat_orbits.h"

namespace insideout {

/// Goes from one orbit's flat to another's, cutting anew only from where their paths part. One for each
/// thread.
class FlatWalk {
public:
    /// For finding flats, for comparing their walls, or for counting in them.
    enum class Purpose { Search, Walls, Count };

    struct Stop {
        OrbitId orbit;
        /// For counting it has rays unless it is a large product.
        Shape shape;
        /// For a search: the planes through the flat; and the hyperplanes that the others cut out in it, each
        /// with the planes that do so.
        IndexSet planes;
        Matrix children;
        std::vector<IndexSet> childPlanes;
        std::optional<Restriction> fromParent;
    };

    FlatWalk(const FlatOrbits& orbits, Purpose purpose, const Work& work);
    const Stop& goTo(OrbitId orbit) { return stops_[reach(orbit)]; }

private:
    std::size_t reach(OrbitId orbit);
    void cut(std::size_t depth, PlaneId plane);

    const FlatOrbits& orbits_;
    Purpose purpose_;
    const Work& work_;
    /// By codimension.
    std::vector<Stop> stops_;
    std::size_t reached_ = 1;
};

/// Whether a form in (y, t) vanishes somewhere with t > 0, but not everywhere.
inline bool isFinite(RowView plane) {
    return !isZero(plane.first(plane.size() - 1));
}

/// Whether a shape is better counted by its factors than by its rays.
bool isLargeProduct(const Shape& shape);

/// Adds the last of the rows, normalised, to those before it as a hyperplane that these planes cut out: joins
/// it to an equal one, or drops it if it is zero or `wanted` says no.
void gatherPlane(Matrix& rows, std::vector<IndexSet>& owners, std::vector<std::size_t>& hashes,
                 const IndexSet& planes, const std::function<bool(RowView)>& wanted);

} // namespace insideout
