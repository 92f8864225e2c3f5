#include "geometry/orbit_poset.h"

#include "geometry/flat_walk.h"

#include <unordered_set>

namespace insideout {

OrbitPoset::OrbitPoset(FlatOrbits found, const Work& work) : found_(std::move(found)) {
    FlatWalk walk(found_, FlatWalk::Purpose::Search, work);
    std::unordered_map<IndexSet, std::vector<OrbitId>, IndexSet::Hash> parents;
    for (const FlatOrbit& orbit : found_.orbits) {
        work.checkpoint();
        const OrbitId id(orbits_.size());
        const FlatWalk::Stop& flat = walk.goTo(id);
        const IndexSet image = found_.group->standardOf(flat.planes).image;
        byImage_.emplace(image, id);
        orbits_.push_back({asGiven(flat.planes),
                           found_.pathTo(id).size(),
                           orbit.mobius / Integer(orbit.size),
                           orbit.size,
                           {}});
        if (auto known = parents.extract(image))
            orbits_.back().parents = std::move(known.mapped());
        for (const IndexSet& further : flat.childPlanes)
            if (std::vector<OrbitId>& list = parents[found_.group->standardOf(flat.planes | further).image];
                list.empty() || list.back() != id)
                list.push_back(id);
    }
}

IndexSet OrbitPoset::asFound(const IndexSet& flat) const {
    IndexSet planes;
    for (std::size_t p = 0; p < found_.given.size(); ++p)
        if (flat.contains(found_.given[p].first()))
            planes.insert(p);
    return planes;
}

IndexSet OrbitPoset::asGiven(const IndexSet& planes) const {
    IndexSet flat;
    planes.forEach([&](std::size_t p) { flat |= found_.given[p]; });
    return flat;
}

std::optional<OrbitId> OrbitPoset::orbitOf(const IndexSet& flat) const {
    const auto entry = byImage_.find(standardOf(flat).image);
    return entry == byImage_.end() ? std::nullopt : std::optional(entry->second);
}

std::vector<IndexSet> OrbitPoset::membersOf(const IndexSet& flat, std::size_t most, const Work& work) const {
    const IndexSet own = asFound(flat);
    const std::size_t wanted = std::min(most, sizeOfOrbit(flat));
    std::unordered_set<IndexSet, IndexSet::Hash> seen;
    std::vector<IndexSet> members;
    for (std::size_t i = 0; members.size() < wanted; ++i) {
        work.checkpoint();
        const Permutation element = found_.group->element(i);
        IndexSet image;
        own.forEach([&](std::size_t p) { image.insert(element[p]); });
        if (seen.insert(image).second)
            members.push_back(asGiven(image));
    }
    return members;
}

} // namespace insideout
