#include "geometry/flats/flat_classes.h"

#include "geometry/flats/walk.h"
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

/// The values of the parameters at which it has points, and its factors up to isomorphism.
std::string keyOf(const LatticeFlat& flat) {
    constexpr std::size_t manyWalls = 64;
    std::vector<std::string> factors;
    for (const ParametricPolytope& factor : factorsOf(flat))
        factors.push_back(factor.space.variables < 2 || factor.walls.size() > manyWalls
                              ? "=" + literalKey(factor)
                              : "~" + isomorphismKey(factor));
    std::ranges::sort(factors);
    PageWriter key;
    key.putSize(flat.space.parameters);
    for (const RowView parameter : flat.parameters)
        for (const Integer& entry : parameter.subspan(flat.space.variables))
            key.putInteger(entry);
    for (const std::string& factor : factors)
        key.putText(factor);
    return std::move(key.bytes);
}

/// How many of the orbits, from the first, are worth comparing.
std::size_t comparedAmong(const FlatOrbits& orbits) {
    constexpr std::size_t fewOrbits = 500;
    // A flat of lower dimension is counted sooner than it is compared.
    constexpr std::size_t leastDimension = 4;
    if (orbits.orbits.size() < fewOrbits || orbits.dimension.value_or(leastDimension) < leastDimension)
        return 0;
    return orbits.dimension
               ? orbits.ranks[std::min(*orbits.dimension - leastDimension + 1, orbits.ranks.size() - 1)]
               : orbits.orbits.size();
}

} // namespace

std::vector<FlatClass> classesOf(const FlatOrbits& orbits, const Bookmark& bookmark, const Work& work) {
    const std::size_t count = comparedAmong(orbits);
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
    Walks walks(orbits, WalkFor::Comparing, work);
    const auto compare = [&](std::size_t first, std::size_t end) {
        parallelRuns(end - first, [&](std::size_t from, std::size_t to, std::size_t worker) {
            work.report({"Comparing flats", first + from, count});
            for (std::size_t i = first + from; i < first + to; ++i)
                if (const Integer& mobius = orbits.orbits[i].mobius; !mobius.isZero())
                    table.add(keyOf(*walks[worker].flatOf(OrbitId(i))), {OrbitId(i), mobius});
        });
    };
    bookmark.inSlices(done, count, compare, note);
    bookmark.write(note);
    std::vector<FlatClass> classes = table.listed();
    for (std::size_t i = count; i < orbits.orbits.size(); ++i)
        if (!orbits.orbits[i].mobius.isZero())
            classes.push_back({OrbitId(i), orbits.orbits[i].mobius});
    return classes;
}

} // namespace insideout
