#include "geometry/intersection_poset.h"

#include "geometry/matroid.h"

namespace insideout {
namespace {

IndexSet planesContaining(const VertexTable& table, const Section& section) {
    IndexSet planes = table[section.vertices.front()].planes;
    for (const VertexId id : section.vertices)
        planes &= table[id].planes;
    return planes;
}

bool flatPrecedes(const Flat& a, const Flat& b) {
    return precedes(a.planes, b.planes);
}

} // namespace

IntersectionPoset::IntersectionPoset(const Polytope& polytope, const std::vector<Form>& planes,
                                     const Work& work)
    : IntersectionPoset(polytope, planes, cutFor(polytope, planes.size(), work), work) {}

IntersectionPoset::IntersectionPoset(const Polytope& polytope, std::vector<Form> planes)
    : table_(facetForms(polytope), std::move(planes)) {
    Flat& whole = flats_.emplace_back();
    whole.dimension = polytope.dimension;
    for (const Point& vertex : polytope.vertices)
        whole.vertices.push_back(table_.add(vertex));
    whole.planes = planesContaining(table_, whole);
    whole.mobius = 1;
}

IntersectionPoset IntersectionPoset::outline(const Polytope& polytope, std::vector<Form> planes,
                                             const IndexSet& through, const Work& work) {
    constexpr std::size_t mostSteps = 2000;
    const Matroid matroid(polytope, planes);
    IntersectionPoset poset(polytope, std::move(planes));
    poset.outline_ = !poset.planesCutting(bottom).empty();
    const Cut cut = generalCut(work);
    for (const std::size_t plane : matroid.basisOf(matroid.closure(through).elements())) {
        const FlatId last(poset.size() - 1);
        if (!poset.planesCutting(last).contains(plane))
            break;
        Section section = cut(poset.table_, poset[last], PlaneId(plane));
        const IndexSet own = planesContaining(poset.table_, section);
        poset.flats_.back().children.emplace_back(poset.size());
        poset.flats_.push_back(
            {std::move(section), own, {last}, {}, matroid.mobius(own, mostSteps).value_or(0)});
    }
    return poset;
}

/// A plane meets the relative interior properly just when it has vertices on both sides.
IndexSet IntersectionPoset::planesCutting(FlatId id) const {
    const std::vector<VertexId>& vertices = (*this)[id].vertices;
    IndexSet someAbove;
    IndexSet noneBelow = table_[vertices.front()].above | table_[vertices.front()].planes;
    for (const VertexId vertex : vertices) {
        someAbove |= table_[vertex].above;
        noneBelow &= table_[vertex].above | table_[vertex].planes;
    }
    return someAbove - noneBelow;
}

IntersectionPoset::IntersectionPoset(const Polytope& polytope, std::vector<Form> planes, const Cut& cut,
                                     const Work& work)
    : IntersectionPoset(polytope, std::move(planes)) {

    for (std::size_t begin = 0; begin < flats_.size();) {
        const std::size_t end = flats_.size();
        addRank(begin, cut, work);
        begin = end;
    }
    for (const FlatId id : ids())
        for (const FlatId parent : (*this)[id].parents)
            flats_[parent.index()].children.push_back(id);
    for (MobiusTerm& term : mobiusFrom(bottom))
        flats_[term.flat.index()].mobius = std::move(term.mobius);
}

void IntersectionPoset::addRank(std::size_t begin, const Cut& cut, const Work& work) {
    constexpr std::size_t verticesPerFlat = 4;
    std::vector<Flat> rank;
    std::unordered_map<IndexSet, std::size_t, IndexSet::Hash> byPlanes;
    for (std::size_t parent = begin; parent < flats_.size(); ++parent) {
        for (IndexSet left = planesCutting(FlatId(parent)); !left.empty();) {
            work.report({"Finding flats", flats_.size() + rank.size()});
            Section section = cut(table_, flats_[parent], PlaneId(left.first()));
            IndexSet planes = planesContaining(table_, section);
            left -= planes;
            const auto [entry, isNew] = byPlanes.try_emplace(planes, rank.size());
            if (isNew) {
                rank.push_back({std::move(section), std::move(planes), {}, {}, {}});
                work.limits.require(Limit::Flats,
                                    std::max(flats_.size() + rank.size(), table_.size() / verticesPerFlat));
            }
            rank[entry->second].parents.emplace_back(parent);
        }
    }
    std::ranges::sort(rank, flatPrecedes);
    std::ranges::move(rank, std::back_inserter(flats_));
}

std::vector<FlatId> IntersectionPoset::ids() const {
    std::vector<FlatId> list;
    list.reserve(size());
    for (std::size_t i = 0; i < size(); ++i)
        list.emplace_back(i);
    return list;
}

std::optional<FlatId> IntersectionPoset::find(const IndexSet& planes) const {
    const std::optional<FlatId> flat = meet(planes);
    return flat && (*this)[*flat].planes == planes ? flat : std::nullopt;
}

std::optional<FlatId> IntersectionPoset::meet(const IndexSet& planes) const {
    FlatId at = bottom;
    for (const std::size_t plane : planes.elements()) {
        if ((*this)[at].planes.contains(plane))
            continue;
        const std::vector<FlatId>& children = (*this)[at].children;
        const auto next = std::ranges::find_if(
            children, [&](FlatId child) { return (*this)[child].planes.contains(plane); });
        if (next == children.end())
            return std::nullopt;
        at = *next;
    }
    return at;
}

std::vector<MobiusTerm> IntersectionPoset::mobiusFrom(FlatId base) const {
    // Weisner's theorem: for any plane h through u but not base, μ(base, u) = −Σ μ(base, p) over the
    // parents p of u that do not lie in h.
    Vector mobius(size());
    mobius[base.index()] = 1;
    std::vector<MobiusTerm> terms{{base, 1}};
    for (std::size_t u = base.index() + 1; u < size(); ++u) {
        if (!contains(base, FlatId(u)))
            continue;
        const std::size_t plane = (flats_[u].planes - (*this)[base].planes).first();
        for (const FlatId parent : flats_[u].parents)
            if (!(*this)[parent].planes.contains(plane))
                mobius[u] -= mobius[parent.index()];
        terms.push_back({FlatId(u), mobius[u]});
    }
    return terms;
}

Integer IntersectionPoset::regionCount() const {
    Integer count;
    if (enclosingPlanes().empty())
        for (const Flat& flat : flats_)
            count += abs(flat.mobius);
    return count;
}

Integer IntersectionPoset::denominator() const {
    Integer common = 1;
    for (std::size_t i = 0; i < table_.size(); ++i)
        common = lcm(common, table_[VertexId(i)].point.denominator());
    return common;
}

} // namespace insideout
