#include "geometry/flats/flat_walk.h"

namespace insideout {

bool isLargeProduct(const Shape& shape) {
    constexpr std::size_t leastRank = 6;
    return shape.rank() >= leastRank && !factorsOf(shape).empty();
}

void gatherPlane(Matrix& rows, std::vector<IndexSet>& owners, std::vector<std::size_t>& hashes,
                 const IndexSet& planes, const std::function<bool(RowView)>& wanted) {
    const std::size_t last = rows.size() - 1;
    const std::span<Integer> row = rows[last];
    rows.truncate(last);
    if (!normalizePlane(row))
        return;
    const std::size_t hash = hashOf(row);
    for (std::size_t i = 0; i < last; ++i) {
        if (hashes[i] == hash && std::ranges::equal(rows[i], row)) {
            owners[i] |= planes;
            return;
        }
    }
    if (!wanted(row))
        return;
    rows.truncate(last + 1);
    owners.push_back(planes);
    hashes.push_back(hash);
}

FlatWalk::FlatWalk(const FlatOrbits& orbits, Purpose purpose, const Work& work)
    : orbits_(orbits), purpose_(purpose), work_(work), stops_(orbits.body.shape.rank()) {
    Stop& whole = stops_.front();
    whole.shape = orbits.body.shape;
    whole.children = orbits.body.planes;
    whole.childPlanes.resize(whole.children.size());
    for (std::size_t p = 0; p < whole.children.size(); ++p)
        whole.childPlanes[p].insert(p);
    if (orbits.central && isLargeProduct(whole.shape))
        whole.shape.rays.truncate(0);
}

std::size_t FlatWalk::reach(OrbitId orbit) {
    for (std::size_t depth = 0; depth < reached_; ++depth)
        if (stops_[depth].orbit == orbit)
            return depth;
    const FlatOrbit& own = orbits_.orbits[orbit.index()];
    const std::size_t depth = reach(own.parent) + 1;
    reached_ = depth;
    cut(depth, own.plane);
    stops_[depth].orbit = orbit;
    return reached_++;
}

void FlatWalk::cut(std::size_t depth, PlaneId plane) {
    const Stop& parent = stops_[depth - 1];
    Stop& stop = stops_[depth];
    Vector equation = vectorOf(orbits_.body.planes[plane.index()]);
    for (std::size_t d = 1; d < depth; ++d) {
        stops_[d].fromParent.value().form(equation, std::span(equation).first(equation.size() - 1));
        equation.pop_back();
    }
    const Restriction& restriction = stop.fromParent.emplace(equation);
    if (purpose_ == Purpose::Walls) {
        cutShape(parent.shape, equation, restriction, false, stop.shape, work_);
    } else if (!orbits_.central) {
        cutShape(parent.shape, equation, restriction, true, stop.shape, work_);
    } else if (purpose_ == Purpose::Count) {
        cutShape(parent.shape, equation, restriction, !parent.shape.rays.empty(), stop.shape, work_);
        if (stop.shape.rays.empty() && !isLargeProduct(stop.shape))
            findRays(stop.shape, work_);
    }
    if (purpose_ != Purpose::Search)
        return;
    stop.children.reset(equation.size() - 1);
    stop.childPlanes.clear();
    std::vector<std::size_t> hashes;
    hashes.reserve(parent.children.size());
    const std::function<bool(RowView)> isFlat = [&](RowView child) {
        return orbits_.central ? isFinite(child) : meets(stop.shape, child);
    };
    for (std::size_t c = 0; c < parent.children.size(); ++c) {
        if (parent.childPlanes[c].contains(plane.index())) {
            stop.planes = parent.planes | parent.childPlanes[c];
            continue;
        }
        restriction.form(parent.children[c], stop.children.append());
        gatherPlane(stop.children, stop.childPlanes, hashes, parent.childPlanes[c], isFlat);
    }
}

} // namespace insideout
