#include "geometry/flats/flat_orbits.h"

#include "geometry/flats/flat_children.h"
#include "geometry/flats/flat_walk.h"
#include "geometry/flats/orbit_table.h"
#include "geometry/symmetry/symmetry.h"

#include <map>

namespace insideout {
namespace {

bool shareAnInteriorPoint(const InsideOut& body, const Work& work) {
    Shape common = opened({1, body.shape.walls, {}, Matrix(), {}});
    Matrix planes = body.planes;
    for (std::size_t p = 0; p < planes.size(); ++p) {
        if (!isFinite(planes[p])) {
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

/// Finds the orbits rank by rank, each from those below it.
class OrbitSearch {
public:
    OrbitSearch(FlatOrbits& found, const OrbitRequest& request, const Work& work)
        : found_(found), request_(request), work_(work), workers_(workerCount(SIZE_MAX)),
          pending_(found.whole ? found.given.size() + 1 : found.body.shape.rank()) {}

    void run() {
        if (PageReader page = request_.bookmark.read(); !page.bytes.empty())
            resume(page);
        else
            found_.orbits.emplace_back();
        const auto note = [this](PageWriter& page) { write(page); };
        for (; rank_ < pending_.size(); ++rank_) {
            pending_[rank_].moveTo(found_.orbits);
            if (found_.orbits.size() > found_.ranks.back())
                found_.ranks.push_back(found_.orbits.size());
            // What has the last rank has no children.
            if (rank_ + 1 < pending_.size())
                request_.bookmark.inSlices(
                    visited_, found_.orbits.size(),
                    [this](std::size_t first, std::size_t end) {
                        parallelRuns(end - first, [&](std::size_t from, std::size_t to, std::size_t worker) {
                            addChildren(first + from, first + to, workers_[worker]);
                        });
                    },
                    note);
            if (hasTooMany()) {
                found_.orbits.clear();
                found_.ranks = {0};
                return;
            }
        }
        request_.bookmark.write(note);
    }

private:
    struct Worker {
        std::unique_ptr<FlatChildren> children;
        /// By rank.
        std::map<std::size_t, OrbitTable::Batch> batches;
    };

    bool hasTooMany() const { return flats_ > request_.mostFlats || orbits_ > request_.mostOrbits; }

    void write(PageWriter& page) const {
        for (const std::size_t number : {rank_, visited_, orbits_.load(), flats_.load(), found_.ranks.size()})
            page.putSize(number);
        for (const std::size_t end : found_.ranks)
            page.putSize(end);
        for (const FlatOrbit& orbit : found_.orbits)
            put(page, orbit);
        for (const OrbitTable& table : pending_)
            table.write(page);
    }

    void resume(PageReader& page) {
        rank_ = page.size();
        visited_ = page.size();
        orbits_ = page.size();
        flats_ = page.size();
        found_.ranks.resize(page.size());
        for (std::size_t& end : found_.ranks)
            end = page.size();
        while (found_.orbits.size() < found_.ranks.back())
            found_.orbits.push_back(orbitIn(page));
        for (OrbitTable& table : pending_)
            table.read(page);
    }

    void addChildren(std::size_t first, std::size_t end, Worker& worker) {
        constexpr std::size_t orbitsForAFlat = 20;
        work_.report({request_.usesSymmetry ? "Finding orbits of flats" : "Finding flats", orbits_});
        if (!worker.children)
            worker.children = FlatChildren::of(found_, work_);
        for (std::size_t i = first; i < end && !hasTooMany(); ++i) {
            const Integer& mobius = found_.orbits[i].mobius;
            if (mobius.isZero() && !request_.ofPoset)
                continue;
            worker.children->visit(OrbitId(i), [&](FlatChildren::Child& child) {
                OrbitTable::note(worker.batches[found_.whole ? child.planes.size() : rank_ + 1],
                                 std::move(child.standard), OrbitId(i), child.plane,
                                 mobius * Integer(child.ways));
            });
        }
        for (auto& [own, batch] : worker.batches) {
            const OrbitTable::Gain gain = pending_[own].take(batch);
            orbits_ += gain.orbits;
            flats_ += gain.flats;
        }
        work_.limits.require(Limit::Flats, found_.whole ? orbits_.load() : orbits_ / orbitsForAFlat);
    }

    FlatOrbits& found_;
    const OrbitRequest& request_;
    const Work& work_;
    std::vector<Worker> workers_;
    /// By rank.
    std::vector<OrbitTable> pending_;
    std::size_t rank_ = 0;
    /// The orbits before this one have had their children noted.
    std::size_t visited_ = 0;
    std::atomic<std::size_t> orbits_ = 1;
    std::atomic<std::size_t> flats_ = 1;
};

FlatOrbits searched(FlatOrbits found, const GroupGenerators& symmetries, const OrbitRequest& request,
                    const Work& work) {
    found.group = std::make_shared<const PermutationGroup>(found.given.size(), symmetries.generators, work);
    found.groupOrder = symmetries.order;
    OrbitSearch(found, request, work).run();
    return found;
}

FlatOrbits prepared(InsideOut body, const OrbitRequest& request, const Work& work) {
    FlatOrbits found{{std::move(body.shape), Matrix(body.planes.width())}};
    Shape& shape = found.body.shape;
    for (std::size_t w = 0; w < shape.walls.size(); ++w)
        makePrimitive(shape.walls[w]);
    const bool isSpace = shape.walls.empty() && shape.rays.empty();
    std::vector<std::size_t> hashes;
    for (std::size_t p = 0; p < body.planes.size() && !found.enclosedBy; ++p) {
        if (!request.ofPoset && isZero(body.planes[p]))
            found.enclosedBy = PlaneId(p);
        IndexSet own;
        own.insert(p);
        found.body.planes.append(body.planes[p]);
        gatherPlane(found.body.planes, found.given, hashes, own,
                    [&](RowView plane) { return isSpace ? isFinite(plane) : meets(shape, plane); });
    }
    found.central = isSpace || found.given.empty() || shareAnInteriorPoint(found.body, work);
    return found;
}

} // namespace

void put(PageWriter& page, const FlatOrbit& orbit) {
    for (const std::size_t number : {orbit.parent.index(), orbit.plane.index(), orbit.size})
        page.putSize(number);
    page.putInteger(orbit.mobius);
}

FlatOrbit orbitIn(PageReader& page) {
    return {OrbitId(page.size()), PlaneId(page.size()), page.size(), page.integer()};
}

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
    return searched(std::move(found), symmetries, request, work);
}

FlatOrbits orbitsOf(const Obstructed& body, const Work& work, const OrbitRequest& request) {
    FlatOrbits found;
    std::optional<Meet> whole = Meet::of(body);
    if (!whole || !whole->isFeasible(work))
        return found;
    found.enclosing = whole->inside();
    if (!found.enclosing.empty() && !request.ofPoset) {
        found.enclosedBy = PlaneId(found.enclosing.first());
        return found;
    }
    found.given = whole->gatherObstacles();
    const bool moves = request.usesSymmetry && (request.ofPoset || found.given.size() > 1);
    const GroupGenerators symmetries = moves ? symmetriesOf(*whole, work) : GroupGenerators{{}, 0};
    found.whole = std::move(whole);
    return searched(std::move(found), symmetries, request, work);
}

} // namespace insideout
