#pragma once

#include "geometry/polytopes/polytope.h"

namespace insideout {

/// The same for all rows that cut one hyperplane out of the span's kernel.
Vector traceOf(const Echelon& span, RowView row);

/// The linear dependencies among planes on a polytope's hull. They tell what lies about one flat, with no
/// poset and no vertices. A flat is given as the set of all planes through it.
class Matroid {
public:
    Matroid(const Polytope& polytope, const std::vector<Form>& planes);

    /// All the planes through the intersection of these.
    IndexSet closure(const IndexSet& planes) const;
    /// Those of the planes, in the order given, that the earlier ones do not imply.
    std::vector<std::size_t> basisOf(const std::vector<std::size_t>& planes) const;
    /// The flats of one dimension less that the planes `cutting` make in it.
    std::vector<IndexSet> childrenOf(const IndexSet& flat, const IndexSet& cutting) const;

    struct Parents {
        std::vector<IndexSet> flats;
        bool areAll = true;
    };
    Parents parentsOf(const IndexSet& flat, std::size_t most) const;
    /// By deletion and contraction; empty if that takes more steps.
    std::optional<Integer> mobius(const IndexSet& flat, std::size_t steps) const;

private:
    Echelon spanOf(const IndexSet& planes) const;

    Matrix rows_;
};

} // namespace insideout
