#pragma once

#include "geometry/polytopes/point.h"
#include "geometry/work/work.h"

namespace insideout {

/// The generators of a polyhedral cone, kept up as constraints are added (Motzkin's double description).
class Cone {
public:
    /// The whole space.
    explicit Cone(std::size_t coordinates);
    /// Precondition: no half-space has been added yet.
    void restrictTo(const Vector& equation);
    void clip(const Vector& halfspace, const Work& work);

    const std::vector<Vector>& rays() const { return rays_; }
    const std::vector<Vector>& lines() const { return lines_; }

private:
    std::optional<Vector> takeLineOff(const Vector& form);

    std::vector<Vector> lines_;
    std::vector<Vector> rays_;
    /// For each ray, the half-spaces on whose boundary it lies.
    std::vector<IndexSet> tight_;
    std::size_t halfspaces_ = 0;
    /// Of the half-spaces: the dimension of the space once its lines are factored out.
    std::size_t rank_ = 0;
    std::uint64_t comparisons_ = 0;
};

/// The combinatorial test of adjacency, given the walls on which each vertex of a polytope is tight: a and b
/// span an edge when no third vertex is tight on all they share. Adds its cost to `comparisons`.
inline bool spanAnEdge(const std::vector<IndexSet>& tight, std::size_t a, std::size_t b,
                       std::size_t dimension, std::uint64_t& comparisons) {
    ++comparisons;
    if (tight[a].sharedWith(tight[b]) + 1 < dimension)
        return false;
    // At a simple vertex, any walls but one meet in an edge.
    if (tight[a].size() == dimension || tight[b].size() == dimension)
        return true;
    const IndexSet shared = tight[a] & tight[b];
    for (std::size_t other = 0; other < tight.size(); ++other, ++comparisons)
        if (other != a && other != b && shared.isSubsetOf(tight[other]))
            return false;
    return true;
}

} // namespace insideout
