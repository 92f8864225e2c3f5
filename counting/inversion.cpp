#include "counting/inversion.h"

#include "counting/families.h"
#include "geometry/flat_walk.h"

namespace insideout {
namespace {

/// Neighbouring orbits, which share most of their cuts.
struct Batch {
    std::size_t first;
    std::size_t end;
    Share share;
};

/// Those of one part, shuffled so that the work done so far is a fair sample of the rest. Where a codimension
/// has too few orbits to deal out, each is split into shares first.
std::vector<Batch> batchesOf(const FlatOrbits& orbits, Share part) {
    std::vector<Batch> batches;
    std::size_t dealt = 0;
    for (std::size_t rank = 0; rank + 1 < orbits.ranks.size(); ++rank) {
        const std::size_t end = orbits.ranks[rank + 1];
        const std::size_t forAPart = (end - orbits.ranks[rank]) / part.count;
        const std::size_t size = std::clamp<std::size_t>(forAPart / 256, 1, 64);
        const std::size_t shares =
            std::clamp<std::size_t>(8 * part.count / (end - orbits.ranks[rank]), 1, part.count);
        for (std::size_t first = orbits.ranks[rank]; first < end; first += size, dealt += shares)
            if (const std::size_t turn = (part.index + part.count - dealt % part.count) % part.count;
                turn < shares)
                batches.push_back({first, std::min(first + size, end), {turn, shares}});
    }
    std::ranges::sort(batches, {}, [](const Batch& batch) { return mixHash(1, mixHash(0, batch.first)); });
    return batches;
}

/// Each flat spans its space, and comes with the sum of μ over its orbit.
void forEachFlat(const FlatOrbits& orbits, const std::vector<Batch>& batches, const Effort& effort,
                 const Work& work,
                 const std::function<void(const Shape&, const Integer&, Share, std::size_t worker)>& visit) {
    constexpr std::size_t fairSample = 100;
    constexpr double doubt = 3;
    std::vector<FlatWalk> walks(workerCount(batches.size()),
                                FlatWalk(orbits, FlatWalk::Purpose::Count, work));
    const bool open = orbits.body.shape.strict.size() == orbits.body.shape.walls.size();
    const auto began = std::chrono::steady_clock::now();
    parallelFor(batches.size(), walks.size(), [&](std::size_t b, std::size_t worker) {
        work.report({"Counting lattice points", b, batches.size(), began});
        if (b >= fairSample)
            effort.require(work.limits, static_cast<double>(batches.size()) / static_cast<double>(b) / doubt);
        for (std::size_t i = batches[b].first; i < batches[b].end; ++i) {
            const Shape& flat = walks[worker].goTo(OrbitId(i)).shape;
            if (open || orbits.central)
                visit(flat, orbits.orbits[i].mobius, batches[b].share, worker);
            else if (const std::optional<Shape> spanning = tightened(flat, work))
                visit(*spanning, orbits.orbits[i].mobius, batches[b].share, worker);
        }
    });
}

} // namespace

SeriesSum invert(const FlatOrbits& orbits, Effort& effort, const Work& work, Share share) {
    if (orbits.orbits.empty())
        return {};
    if (orbits.whole)
        return invertFamilies(orbits, effort, work, share);
    const std::vector<Batch> batches = batchesOf(orbits, share);
    std::vector<SeriesSum> sums(workerCount(batches.size()));
    forEachFlat(orbits, batches, effort, work,
                [&](const Shape& flat, const Integer& mobius, Share own, std::size_t worker) {
                    addPoints({sums[worker], mobius, effort, work, own}, flat);
                });
    for (std::size_t worker = 1; worker < sums.size(); ++worker)
        sums[0].add(1, std::exchange(sums[worker], {}), work);
    return std::move(sums[0]).fromOne(work);
}

Vector invertAt(const FlatOrbits& orbits, const Vector& at, Effort& effort, const Work& work) {
    if (orbits.orbits.empty())
        return Vector(at.size());
    if (orbits.whole)
        return invertFamiliesAt(orbits, at, effort, work);
    const std::vector<Batch> batches = batchesOf(orbits, {});
    Matrix sums(workerCount(batches.size()), Vector(at.size()));
    forEachFlat(orbits, batches, effort, work,
                [&](const Shape& flat, const Integer& mobius, Share, std::size_t worker) {
                    addMultiple(sums[worker], mobius, pointsAt(flat, at, effort, work));
                });
    for (const Vector& sum : std::span(sums).subspan(1))
        addMultiple(sums[0], 1, sum);
    return sums[0];
}

SeriesSum invert(const IntersectionPoset& poset, FlatId base, const Work& work) {
    std::vector<Form> planes;
    for (std::size_t p = 0; p < poset.vertices().planes().size(); ++p)
        if (!poset[base].planes.contains(p))
            planes.push_back(poset.vertices().planes()[p]);
    InsideOut body = insideOut(poset.verticesOf(base), poset.vertices().facets(), planes);
    body.shape = opened(std::move(body.shape));
    Effort effort;
    return invert(orbitsOf(std::move(body), work), effort, work);
}

Series invertedSeries(const IntersectionPoset& poset, FlatId base, const Work& work) {
    return invert(poset, base, work).total(work);
}

Series seriesOf(const Obstructed& body, const Work& work) {
    Effort effort;
    return invert(orbitsOf(body, work), effort, work).total(work);
}

} // namespace insideout
