#include "geometry/flats/wall_walk.h"

#include "geometry/flats/walk.h"
#include "geometry/symmetry/symmetry.h"

namespace insideout {
namespace {

/// Changes the basis of a meet's lattice until the parameters depend on as few coordinates as can be, and
/// makes those the last. It mixes only coordinates that a parameter names, so a product stays one.
LatticeFlat parametrised(const Meet& meet) {
    LatticeFlat flat{{{}, meet.walls()}, meet.variables(), meet.parameters()};
    const std::array all{&flat.walls, &flat.variables, &flat.parameters};
    const auto subtract = [&](std::size_t target, const Integer& times, std::size_t source) {
        for (Matrix* rows : all)
            for (std::size_t r = 0; r < rows->size() && !times.isZero(); ++r)
                (*rows)[r][target] -= times * (*rows)[r][source];
    };
    std::size_t free = flat.walls.width() - 1;
    for (std::size_t p = 0; p < flat.parameters.size(); ++p) {
        const RowView form = flat.parameters[p];
        // Euclid's algorithm, on the columns that no earlier parameter has taken.
        for (IndexSet named; !(named = supportOf(form.first(free))).empty();) {
            const std::size_t least =
                std::ranges::min(named.elements(), {}, [&](std::size_t i) { return abs(form[i]); });
            subtract(least, form[least].sign() < 0 ? 2 : 0, least);
            for (std::size_t i = 0; i < form.size(); ++i)
                if (i != least && (i < free || named.size() == 1))
                    subtract(i, form[i] / form[least], least);
            if (named.size() > 1)
                continue;
            for (Matrix* rows : all)
                for (std::size_t r = 0; r < rows->size(); ++r) {
                    const std::span<Integer> tail = (*rows)[r].subspan(least, form.size() - 1 - least);
                    std::rotate(tail.begin(), tail.begin() + 1, tail.end());
                }
            --free;
        }
    }
    flat.space = {free, flat.walls.width() - 1 - free};
    return flat;
}

class WallWalk : public Walk {
public:
    WallWalk(const FlatOrbits& orbits, const Meet& whole, const Work& work)
        : Walk(orbits), work_(work), path_{{OrbitId(), whole}} {}

    const IndexSet& forEachChild(OrbitId orbit, const std::function<void(Child&)>& visit) override {
        const Meet& flat = reach(orbit);
        for (const Meet::Live& obstacle : flat.live()) {
            const std::optional<Meet> part = flat.within(obstacle, Meet::Detail::Inside);
            if (!part)
                continue;
            Child child{part->inside(), obstacle.id, 1, standardOf(part->inside())};
            const auto [known, isNew] = feasible_.try_emplace(child.standard.image);
            if (isNew)
                known->second = part->isFeasible(work_);
            if (known->second)
                visit(child);
        }
        return flat.inside();
    }

    const LatticeFlat* flatOf(OrbitId orbit) override {
        return &(flat_ = parametrised(orbit.index() == 0 ? reach(orbit) : cut(orbit, Meet::Detail::Map)));
    }

private:
    const Meet& reach(OrbitId orbit) {
        if (const auto stop = std::ranges::find(path_, orbit, &std::pair<OrbitId, Meet>::first);
            stop != path_.end()) {
            path_.erase(stop + 1, path_.end());
            return path_.back().second;
        }
        Meet meet = cut(orbit, Meet::Detail::All);
        return path_.emplace_back(orbit, std::move(meet)).second;
    }

    Meet cut(OrbitId orbit, Meet::Detail detail) {
        const Meet& parent = reach(orbitAt(orbit).parent);
        return parent.within(*std::ranges::find(parent.live(), orbitAt(orbit).plane, &Meet::Live::id), detail)
            .value();
    }

    const Work& work_;
    std::vector<std::pair<OrbitId, Meet>> path_;
    boost::unordered_map<IndexSet, bool, IndexSet::Hash> feasible_;
    LatticeFlat flat_;
};

} // namespace

FlatOrbits orbitsOf(const Obstructed& body, const Work& work, const OrbitRequest& request) {
    std::optional<Meet> whole = Meet::of(body);
    if (!whole || !whole->isFeasible(work))
        return {};
    FlatOrbits found{.enclosing = whole->inside()};
    if (!found.enclosing.empty() && !request.ofPoset)
        return {.enclosedBy = PlaneId(found.enclosing.first())};
    found.given = whole->gatherObstacles();
    found.newWalk = [meet = *whole](const FlatOrbits& orbits, WalkFor, const Work& own) {
        return std::make_unique<WallWalk>(orbits, meet, own);
    };
    return searched(
        std::move(found), [&] { return symmetriesOf(*whole, work); }, request, work);
}

} // namespace insideout
