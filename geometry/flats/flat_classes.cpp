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
    const std::size_t count = orbits.orbits.size();
    if (count < fewOrbits || orbits.body.shape.walls.size() > manyWalls) {
        std::vector<FlatClass> each;
        each.reserve(count);
        for (const FlatOrbit& orbit : orbits.orbits)
            each.push_back({OrbitId(each.size()), orbit.mobius});
        return each;
    }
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
    std::vector<FlatWalk> walks(workerCount(count), FlatWalk(orbits, FlatWalk::Purpose::Walls, work));
    const auto compare = [&](std::size_t first, std::size_t end) {
        parallelRuns(end - first, [&](std::size_t from, std::size_t to, std::size_t worker) {
            work.report({"Comparing flats", first + from, count});
            for (std::size_t i = first + from; i < first + to; ++i)
                table.add(isomorphismKey(walks[worker].goTo(OrbitId(i)).shape),
                          {OrbitId(i), orbits.orbits[i].mobius});
        });
    };
    bookmark.inSlices(done, count, compare, note);
    bookmark.write(note);
    return table.listed();
}

} // namespace insideout
