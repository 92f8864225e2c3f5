#include "geometry/flats/walk.h"

namespace insideout {

PermutationGroup::Standard Walk::standardOf(const IndexSet& planes) {
    const PermutationGroup& group = *orbits_.group;
    constexpr std::size_t manySymmetries = 4;
    constexpr std::size_t mostKept = 200'000;
    if (group.order() < manySymmetries)
        return group.standardOf(planes);
    if (const auto known = symmetric_.find(planes); known != symmetric_.end())
        return known->second;
    PermutationGroup::Standard standard = group.standardOf(planes);
    if (standard.orbitSize * manySymmetries <= group.order() && symmetric_.size() < mostKept)
        symmetric_.emplace(planes, standard);
    return standard;
}

} // namespace insideout
