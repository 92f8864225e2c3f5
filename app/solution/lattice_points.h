#pragma once

#include "app/solution/solution.h"

namespace insideout {

/// Past this many points in a dilation, only the tally is kept.
constexpr std::size_t mostLatticePoints = 200'000;

using IncidenceId = Id<struct IncidenceKind>;

struct LatticePoint {
    /// (y, t), as it is drawn.
    Vector ray;
    IncidenceId on;
};

/// The lattice points of some faces, or of a flat, at one value of the parameter.
struct LatticePoints {
    Integer n;
    /// The different sets of planes that pass through a point.
    std::vector<IndexSet> incidences;
    /// Empty when there are more than mostLatticePoints.
    std::vector<LatticePoint> points;
    /// Found one by one; empty when even that is past the limit on enumeration.
    std::optional<Integer> total;
    /// Those on no excluded plane, apart from the planes that contain the whole flat.
    std::optional<Integer> clear;

    bool listed() const { return total && *total == Integer(points.size()); }
    const IndexSet& planesOn(const LatticePoint& point) const { return incidences[point.on.index()]; }
};

/// With `within`, here and below, only those on some further hyperplanes.
LatticePoints latticePointsOf(const Solution& solution, const Arrangement& arrangement, FlatId section,
                              const Integer& n, const Work& work, const std::vector<Form>& within = {});
/// On all the faces that a count sums over. Precondition: it lists none twice.
LatticePoints latticePointsOf(const Solution& solution, const CountDefinition& count, const Integer& n,
                              const Work& work, const std::vector<Form>& within = {});

/// The count of the same points, each once: with no weight, no factor and no face twice.
CountDefinition unweighted(const Statement& statement, const CountDefinition& count, const Work& work);

/// A point's running weight, by its incidence, once the first `steps` terms are summed.
std::vector<Integer> runningWeights(const IntersectionPoset& poset, std::span<const MobiusTerm> terms,
                                    std::size_t steps, const LatticePoints& lattice);

} // namespace insideout
