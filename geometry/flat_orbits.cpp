#include "geometry/flat_orbits.h"

#include "geometry/flat_walk.h"
#include "geometry/orbit_table.h"
#include "geometry/symmetry.h"

#include <boost/unordered_map.hpp>

namespace insideout {
namespace {

bool shareAnInteriorPoint(const InsideOut& body, const Work& work) {
    Shape common = opened({1, body.shape.walls, {}, RowBlock(), {}});
    RowBlock planes = body.planes;
    for (std::size_t p = 0; p < planes.size(); ++p) {
        if (std::ranges::all_of(planes[p].first(planes.width() - 1), &Integer::isZero)) {
            if (!planes[p].back().isZero())
                return false;
            continue;
        }
        const Restriction restriction(planes[p]);
        common.walls = restriction.forms(common.walls);
        planes = restriction.forms(planes);
    }
    findRays(common, work);
    IndexSet around = IndexSet::below(common.walls.size());
    for (const IndexSet& walls : common.tight)
        around &= walls;
    return !common.rays.empty() && around.empty() &&
           std::ranges::any_of(common.tight, [&, v = std::size_t{0}](const IndexSet&) mutable {
               return !common.rays[v++].back().isZero();
           });
}

class Searcher {
public:
    Searcher(const FlatOrbits& found, const PermutationGroup& group, const Work& work)
        : found_(found), group_(group), walk_(found, FlatWalk::Purpose::Search, work) {}

    void addChildren(std::size_t first, std::size_t end, OrbitTable& table) {
        for (std::size_t i = first; i < end; ++i) {
            const FlatWalk::Stop& flat = walk_.goTo(OrbitId(i));
            for (const IndexSet& further : flat.childPlanes)
                OrbitTable::note(batch_, standardOf(flat.planes | further), OrbitId(i),
                                 PlaneId(further.first()), found_.orbits[i].mobius * Integer(further.size()));
        }
        table.take(batch_);
    }

private:
    /// A flat with many symmetries is slow to standardise, and is met again and again.
    PermutationGroup::Standard standardOf(const IndexSet& planes) {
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

    const FlatOrbits& found_;
    const PermutationGroup& group_;
    FlatWalk walk_;
    OrbitTable::Batch batch_;
    boost::unordered_map<IndexSet, PermutationGroup::Standard, IndexSet::Hash> symmetric_;
};

FlatOrbits prepared(InsideOut body, const OrbitRequest& request, const Work& work) {
    FlatOrbits found{{std::move(body.shape), RowBlock(body.planes.width())}};
    Shape& shape = found.body.shape;
    for (std::size_t w = 0; w < shape.walls.size(); ++w)
        makePrimitive(shape.walls[w]);
    std::vector<std::size_t> hashes;
    for (std::size_t p = 0; p < body.planes.size() && !found.enclosedBy; ++p) {
        if (!request.ofPoset && std::ranges::all_of(body.planes[p], &Integer::isZero))
            found.enclosedBy = PlaneId(p);
        IndexSet own;
        own.insert(p);
        found.body.planes.append(body.planes[p]);
        gatherPlane(found.body.planes, found.given, hashes, own,
                    [&](RowView plane) { return meets(shape, plane); });
    }
    found.central = found.given.empty() || shareAnInteriorPoint(found.body, work);
    return found;
}

} // namespace

Integer FlatOrbits::flatCount() const {
    Integer count;
    for (const FlatOrbit& orbit : orbits)
        count += Integer(orbit.size);
    return count;
}

Integer FlatOrbits::regionCount() const {
    Integer count;
    for (const FlatOrbit& orbit : orbits)
        count += abs(orbit.mobius);
    return count;
}

std::vector<PlaneId> FlatOrbits::pathTo(OrbitId orbit) const {
    std::vector<PlaneId> path;
    for (; orbit.index() > 0; orbit = orbits[orbit.index()].parent)
        path.insert(path.begin(), orbits[orbit.index()].plane);
    return path;
}

FlatOrbits orbitsOf(InsideOut body, const Work& work, const OrbitRequest& request) {
    constexpr std::size_t orbitsForAFlat = 20;
    const IndexSet strict = body.shape.strict;
    if (request.ofPoset)
        body.shape = opened(std::move(body.shape));
    FlatOrbits found = prepared(std::move(body), request, work);
    if (found.enclosedBy)
        return found;
    GroupGenerators symmetries{{}, 0};
    if (request.usesSymmetry && (request.ofPoset || found.given.size() > 1)) {
        work.report({"Finding symmetries"});
        InsideOut stated = found.body;
        stated.shape.strict = strict;
        symmetries = symmetriesOf(stated, work);
    }
    found.group = std::make_shared<const PermutationGroup>(found.given.size(), symmetries.generators, work);
    found.groupOrder = symmetries.order;
    found.orbits.emplace_back();
    std::size_t flats = 1;
    std::vector<std::optional<Searcher>> searchers(workerCount(SIZE_MAX));
    while (found.ranks.back() < found.orbits.size()) {
        const std::size_t first = found.ranks.back();
        const std::size_t end = found.ranks.emplace_back(found.orbits.size());
        // A point has no children.
        if (found.ranks.size() > found.body.shape.rank())
            break;
        OrbitTable next;
        const auto tooMany = [&] {
            return flats + next.flats() > request.mostFlats || end + next.size() > request.mostOrbits;
        };
        parallelRuns(end - first, [&](std::size_t from, std::size_t to, std::size_t worker) {
            work.report(
                {request.usesSymmetry ? "Finding orbits of flats" : "Finding flats", end + next.size()});
            if (!searchers[worker])
                searchers[worker].emplace(found, *found.group, work);
            if (!tooMany())
                searchers[worker]->addChildren(first + from, first + to, next);
            work.limits.require(Limit::Flats, (end + next.size()) / orbitsForAFlat);
        });
        if (tooMany()) {
            found.orbits.clear();
            found.ranks = {0};
            return found;
        }
        flats += next.flats();
        next.moveTo(found.orbits);
    }
    return found;
}

} // namespace insideout
