#include "geometry/flats/flat_classes.h"

#include "geometry/flats/flat_walk.h"
#include "geometry/symmetry/symmetry.h"

#include <mutex>
#include <unordered_map>

namespace insideout {
namespace {

class ClassTable {
public:
    void add(std::string key, const FlatClass& own) {
        const std::lock_guard lock(guard_);
        FlatClass& known = classes_.try_emplace(std::move(key), FlatClass{own.first, 0}).first->second;
        known.first = std::min(known.first, own.first);
        known.mobius += own.mobius;
    }

    void write(PageWriter& page, bool withKeys) const {
        for (const auto& [key, own] : classes_) {
            page.putText(withKeys ? key : std::to_string(own.first.index()));
            page.putSize(own.first.index());
            page.putInteger(own.mobius);
        }
    }

    void read(PageReader& page) {
        while (!page.bytes.empty()) {
            std::string key(page.text());
            add(std::move(key), {OrbitId(page.size()), page.integer()});
        }
    }

    std::vector<FlatClass> listed() const {
        std::vector<FlatClass> list;
        for (const auto& [key, own] : classes_)
            if (!own.mobius.isZero())
                list.push_back(own);
        std::ranges::sort(list, {}, &FlatClass::first);
        return list;
    }

private:
    std::mutex guard_;
    std::unordered_map<std::string, FlatClass> classes_;
};

} // namespace

std::vector<FlatClass> classesOf(const FlatOrbits& orbits, const Bookmark& bookmark, const Work& work) {
    constexpr std::size_t fewOrbits = 500;
    constexpr std::size_t manyWalls = 64;
    // A flat of lower rank is counted sooner than it is compared.
    constexpr std::size_t leastRank = 5;
    const Shape& whole = orbits.body.shape;
    const bool isWorthIt =
        orbits.orbits.size() >= fewOrbits && whole.walls.size() <= manyWalls && whole.rank() >= leastRank;
    const std::size_t count =
        isWorthIt ? orbits.ranks[std::min(whole.rank() - leastRank + 1, orbits.ranks.size() - 1)] : 0;
    ClassTable table;
    std::size_t done = 0;
    if (PageReader page = bookmark.read(); !page.bytes.empty()) {
        done = page.size();
        table.read(page);
    }
    const auto note = [&](PageWriter& page) {
        page.putSize(done);
        table.write(page, done < count);
    };
    std::vector<std::optional<FlatWalk>> walks(workerCount(count));
    const auto compare = [&](std::size_t first, std::size_t end) {
        parallelRuns(end - first, [&](std::size_t from, std::size_t to, std::size_t worker) {
            work.report({"Comparing flats", first + from, count});
            FlatWalk& walk = walks[worker] ? *walks[worker]
                                           : walks[worker].emplace(orbits, FlatWalk::Purpose::Walls, work);
            for (std::size_t i = first + from; i < first + to; ++i)
                table.add(isomorphismKey(walk.goTo(OrbitId(i)).shape), {OrbitId(i), orbits.orbits[i].mobius});
        });
    };
    bookmark.inSlices(done, count, compare, note);
    bookmark.write(note);
    std::vector<FlatClass> classes = table.listed();
    for (std::size_t i = count; i < orbits.orbits.size(); ++i)
        classes.push_back({OrbitId(i), orbits.orbits[i].mobius});
    return classes;
}

} // namespace insideout
