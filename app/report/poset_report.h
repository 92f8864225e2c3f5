#pragma once

#include "app/report/report.h"
#include "counting/solution.h"

namespace insideout {

/// An intersection poset in numbers.
struct Census {
    struct Rank {
        int dimension = 0;
        Integer flats;
        Integer orbits;
    };
    /// By falling dimension.
    std::vector<Rank> ranks;
    Integer flats;
    Integer regions;
    Integer groupOrder = 1;
    /// The group is too large to hold or to measure, so the order and the orbits are those of a part of it.
    bool ofSubgroup = false;
    /// Σ μ(u)·λ^(dim u), ascending.
    Polynomial characteristic;
};

Census censusOf(const Solution& solution, const Arrangement& arrangement, const Work& work);
Report censusReport(const Census& census);
constexpr const char* subgroupWarning =
    "the symmetries are too many to hold, so the order and the orbits are those of a subgroup";

/// As few of the planes as cut a flat out, the simplest first, in the author's own variables; equal variables
/// make one chain.
std::vector<Formula> equationsOf(const Solution& solution, const Arrangement& arrangement,
                                 const IndexSet& flat);

} // namespace insideout
