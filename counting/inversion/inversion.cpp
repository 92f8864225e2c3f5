#include "counting/inversion/inversion.h"

#include "counting/inversion/families.h"
#include "geometry/flats/flat_classes.h"
#include "geometry/flats/flat_walk.h"

namespace insideout {
namespace {

/// Neighbouring classes, which share most of their cuts.
struct Batch {
    std::size_t first;
    std::size_t end;
    Share share;
};

/// Those of one part, shuffled so that the work done so far is a fair sample of the rest. Where a codimension
/// has too few classes to deal out, each is split into shares first.
std::vector<Batch> batchesOf(const FlatOrbits& orbits, const std::vector<FlatClass>& classes, Share part) {
    std::vector<Batch> batches;
    std::size_t dealt = 0;
    const auto placeOf = [&](std::size_t orbit) {
        return static_cast<std::size_t>(
            std::ranges::lower_bound(classes, OrbitId(orbit), {}, &FlatClass::first) - classes.begin());
    };
    for (std::size_t rank = 0; rank + 1 < orbits.ranks.size(); ++rank) {
        const std::size_t start = placeOf(orbits.ranks[rank]);
        const std::size_t end = placeOf(orbits.ranks[rank + 1]);
        if (start == end)
            continue;
        const std::size_t forAPart = (end - start) / part.count;
        const std::size_t size = std::clamp<std::size_t>(forAPart / 256, 1, 64);
        const std::size_t shares = std::clamp<std::size_t>(8 * part.count / (end - start), 1, part.count);
        for (std::size_t first = start; first < end; first += size, dealt += shares)
            if (const std::size_t turn = (part.index + part.count - dealt % part.count) % part.count;
                turn < shares)
                batches.push_back({first, std::min(first + size, end), {turn, shares}});
    }
    std::ranges::sort(batches, {}, [](const Batch& batch) { return mixHash(1, mixHash(0, batch.first)); });
    return batches;
}

/// Visits a flat of each of one part's classes, spanning its space, with the sum of μ over the class.
class FlatTour {
public:
    using Visitor = std::function<void(const Shape&, const Integer&, Share, std::size_t worker)>;

    FlatTour(const FlatOrbits& orbits, Share part, const Effort& effort, const Work& work,
             const Bookmark& bookmark = {})
        : orbits_(orbits), effort_(effort), work_(work), classes_(classesOf(orbits, bookmark, work)),
          batches_(batchesOf(orbits, classes_, part)),
          walks_(workerCount(size()), FlatWalk(orbits, FlatWalk::Purpose::Count, work)) {}

    /// In batches.
    std::size_t size() const { return batches_.size(); }

    void visit(std::size_t from, std::size_t to, const Visitor& visitor) {
        constexpr std::size_t fairSample = 100;
        constexpr double doubt = 3;
        const bool open = orbits_.body.shape.strict.size() == orbits_.body.shape.walls.size();
        start_ = std::min(start_, from);
        parallelFor(to - from, walks_.size(), [&](std::size_t b, std::size_t worker) {
            const std::size_t done = from + b - start_;
            work_.report({"Counting lattice points", done, size() - start_, began_});
            if (done >= fairSample)
                effort_.require(work_.limits,
                                static_cast<double>(size()) / static_cast<double>(done) / doubt);
            const Batch& batch = batches_[from + b];
            for (std::size_t i = batch.first; i < batch.end; ++i) {
                const Shape& flat = walks_[worker].goTo(classes_[i].first).shape;
                if (open || orbits_.central)
                    visitor(flat, classes_[i].mobius, batch.share, worker);
                else if (const std::optional<Shape> spanning = tightened(flat, work_))
                    visitor(*spanning, classes_[i].mobius, batch.share, worker);
            }
        });
    }

private:
    const FlatOrbits& orbits_;
    const Effort& effort_;
    const Work& work_;
    std::vector<FlatClass> classes_;
    std::vector<Batch> batches_;
    std::vector<FlatWalk> walks_;
    /// The first batch that this run has visited.
    std::size_t start_ = SIZE_MAX;
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

} // namespace

SeriesSum invert(const FlatOrbits& orbits, Effort& effort, const Work& work, Share share,
                 const Bookmark& bookmark) {
    if (orbits.orbits.empty())
        return {};
    const Bookmark ofSum =
        bookmark.named("sum " + std::to_string(share.index) + "/" + std::to_string(share.count));
    if (orbits.whole)
        return invertFamilies(orbits, effort, work, share, ofSum);
    FlatTour tour(orbits, share, effort, work, bookmark.named("classes"));
    const auto add = [&](std::size_t from, std::size_t to, std::span<SeriesSum> sums) {
        tour.visit(from, to, [&](const Shape& flat, const Integer& mobius, Share own, std::size_t worker) {
            addPoints({sums[worker], mobius, effort, work, own}, flat);
        });
    };
    return sumInSlices(tour.size(), ofSum, work, add).fromOne(work);
}

Vector invertAt(const FlatOrbits& orbits, const Vector& at, Effort& effort, const Work& work) {
    if (orbits.orbits.empty())
        return Vector(at.size());
    if (orbits.whole)
        return invertFamiliesAt(orbits, at, effort, work);
    FlatTour tour(orbits, {}, effort, work);
    std::vector<Vector> sums(workerCount(tour.size()), Vector(at.size()));
    tour.visit(0, tour.size(), [&](const Shape& flat, const Integer& mobius, Share, std::size_t worker) {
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
