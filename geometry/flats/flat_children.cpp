#include "geometry/flats/flat_children.h"

#include "geometry/flats/flat_walk.h"

#include <boost/unordered_map.hpp>

namespace insideout {
namespace {

/// A flat with many symmetries is slow to standardise, and is met again and again.
class Standardiser {
public:
    explicit Standardiser(const PermutationGroup& group) : group_(group) {}

    PermutationGroup::Standard operator()(const IndexSet& planes) {
        constexpr std::size_t manySymmetries = 4;
        constexpr std::size_t mostKept = 200'000;
        if (group_.order() < manySymmetries)
            return group_.standardOf(planes);
        if (const auto known = symmetric_.find(planes); known != symmetric_.end())
            return known->second;
        PermutationGroup::Standard standard = group_.standardOf(planes);
        if (standard.orbitSize * manySymmetries <= group_.order() && symmetric_.size() < mostKept)
            symmetric_.emplace(planes, standard);
        return standard;
    }

private:
    const PermutationGroup& group_;
    boost::unordered_map<IndexSet, PermutationGroup::Standard, IndexSet::Hash> symmetric_;
};

/// The fast case: planes that cut a flat alike make one child, and its rays tell which meet it.
class PlaneChildren : public FlatChildren {
public:
    PlaneChildren(const FlatOrbits& found, const Work& work)
        : walk_(found, FlatWalk::Purpose::Search, work), standardOf_(*found.group) {}

    const IndexSet& visit(OrbitId orbit, const std::function<void(Child&)>& visitor) override {
        const FlatWalk::Stop& flat = walk_.goTo(orbit);
        for (const IndexSet& further : flat.childPlanes) {
            Child child{flat.planes | further, PlaneId(further.first()), further.size()};
            child.standard = standardOf_(child.planes);
            visitor(child);
        }
        return flat.planes;
    }

private:
    FlatWalk walk_;
    Standardiser standardOf_;
};

class ObstacleChildren : public FlatChildren {
public:
    ObstacleChildren(const FlatOrbits& found, const Work& work)
        : walk_(found), standardOf_(*found.group), work_(work) {}

    const IndexSet& visit(OrbitId orbit, const std::function<void(Child&)>& visitor) override {
        const Meet& flat = walk_.goTo(orbit);
        for (const Meet::Live& obstacle : flat.live()) {
            const std::optional<Meet> part = flat.within(obstacle, false);
            if (!part)
                continue;
            Child child{part->inside(), obstacle.id, 1, standardOf_(part->inside())};
            const auto [known, isNew] = feasible_.try_emplace(child.standard.image);
            if (isNew)
                known->second = part->isFeasible(work_);
            if (known->second)
                visitor(child);
        }
        return flat.inside();
    }

private:
    MeetWalk walk_;
    Standardiser standardOf_;
    const Work& work_;
    boost::unordered_map<IndexSet, bool, IndexSet::Hash> feasible_;
};

} // namespace

std::unique_ptr<FlatChildren> FlatChildren::of(const FlatOrbits& found, const Work& work) {
    if (found.whole)
        return std::make_unique<ObstacleChildren>(found, work);
    return std::make_unique<PlaneChildren>(found, work);
}

const Meet& MeetWalk::goTo(OrbitId orbit) {
    if (const auto stop = std::ranges::find(path_, orbit, &std::pair<OrbitId, Meet>::first);
        stop != path_.end()) {
        path_.erase(stop + 1, path_.end());
        return path_.back().second;
    }
    const FlatOrbit& own = orbits_.orbits[orbit.index()];
    const Meet& parent = goTo(own.parent);
    Meet meet = parent.within(*std::ranges::find(parent.live(), own.plane, &Meet::Live::id), true).value();
    return path_.emplace_back(orbit, std::move(meet)).second;
}

} // namespace insideout
