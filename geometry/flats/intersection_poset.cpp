#include "geometry/flats/intersection_poset.h"

#include "geometry/flats/matroid.h"
#include "geometry/flats/orbit_poset.h"
#include "geometry/flats/ray_walk.h"
#include "geometry/flats/wall_walk.h"

namespace insideout {
namespace {

IndexSet planesContaining(const VertexTable& table, const Section& section) {
    IndexSet planes = table[section.vertices.front()].planes;
    for (const VertexId id : section.vertices)
        planes &= table[id].planes;
    return planes;
}

/// With their planes, covers and μ, but no vertices.
std::vector<Flat> flatsOf(FlatOrbits found, int dimension, const IndexSet& enclosing, const Work& work) {
    const OrbitPoset listed(std::move(found), work);
    const std::vector<OrbitPoset::Orbit>& orbits = listed.orbits();
    std::vector<std::size_t> order(orbits.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, [&](std::size_t a, std::size_t b) {
        return orbits[a].rank != orbits[b].rank ? orbits[a].rank < orbits[b].rank
                                                : precedes(orbits[a].flat, orbits[b].flat);
    });
    std::vector<Flat> flats;
    flats.reserve(order.size());
    std::vector<FlatId> ids(order.size());
    for (const std::size_t i : order) {
        const OrbitPoset::Orbit& orbit = orbits[i];
        ids[i] = FlatId(flats.size());
        Flat flat{{dimension - static_cast<int>(orbit.rank), {}},
                  orbit.flat | enclosing,
                  {},
                  {},
                  orbit.mobius,
                  orbit.rank};
        for (const OrbitId parent : orbit.parents)
            flats[flat.parents.emplace_back(ids[parent.index()]).index()].children.push_back(ids[i]);
        std::ranges::sort(flat.parents);
        flats.push_back(std::move(flat));
    }
    return flats;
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
            {std::move(section), own, {last}, {}, matroid.mobius(own, mostSteps).value_or(0), poset.size()});
    }
    return poset;
}

/// A plane meets the relative interior properly just when it has vertices on both sides.
IndexSet IntersectionPoset::planesCutting(FlatId id) const {
    const std::vector<VertexId>& vertices = (*this)[id].vertices;
    if (vertices.empty())
        return {};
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
    constexpr std::size_t verticesPerFlat = 4;
    FlatOrbits orbits =
        orbitsOf(insideOut(polytope, {}, table_.planes()), work,
                 {.mostFlats = work.limits[Limit::Flats], .ofPoset = true, .usesSymmetry = false});
    if (orbits.orbits.empty())
        work.limits.refuse(Limit::Flats);
    std::vector<Flat> found = flatsOf(std::move(orbits), polytope.dimension, enclosingPlanes(), work);
    found.front().vertices = std::move(flats_.front().vertices);
    flats_ = std::move(found);
    // Each flat is cut from its first parent. Vertices are named in the order in which they are met here.
    for (const FlatId id : ids()) {
        work.report({"Finding the flats' vertices", id.index(), size()});
        const Flat& parent = (*this)[id];
        for (const FlatId child : parent.children)
            if (Flat& flat = flats_[child.index()]; flat.parents.front() == id)
                flat.vertices = cut(table_, parent, PlaneId((flat.planes - parent.planes).first())).vertices;
        work.limits.require(Limit::Flats, table_.size() / verticesPerFlat);
    }
}

IntersectionPoset::IntersectionPoset(const Polytope& polytope, std::vector<Form> planes,
                                     const Obstructed& body, const Depiction& depict, std::size_t most,
                                     const IndexSet& through, const Work& work)
    : IntersectionPoset(polytope, std::move(planes)) {
    const OrbitRequest request{.mostFlats = most, .ofPoset = true, .usesSymmetry = false};
    FlatOrbits orbits = orbitsOf(body, work, request);
    const bool enclosed = !enclosingPlanes().empty();
    flats_.front().planes = orbits.enclosing;
    outline_ = orbits.orbits.empty();
    regions_ =
        outline_ || enclosed
            ? 0
            : orbitsOf(insideOut(polytope, {}, table_.planes()), work, {.ofPoset = true}).regionCount();
    if (!outline_) {
        std::vector<Flat> found = flatsOf(std::move(orbits), polytope.dimension, enclosingPlanes(), work);
        found.front().vertices = std::move(flats_.front().vertices);
        flats_ = std::move(found);
    } else if (const std::optional<Meet> flat = Meet::of(body).value().within(through);
               flat && flat->inside() != enclosingPlanes() && flat->isFeasible(work)) {
        flats_.front().children = {FlatId(1)};
        flats_.push_back({{}, flat->inside(), {bottom}, {}, 0, 1});
    }
    for (Flat& flat : std::span(flats_).subspan(1)) {
        work.checkpoint();
        const bool vanishes =
            std::ranges::any_of(flat.parents, [&](FlatId id) { return (*this)[id].isEmpty(); });
        const std::vector<Point> vertices = vanishes ? std::vector<Point>() : depict(flat.planes);
        flat.dimension = static_cast<int>(spanOf(vertices).rows.size()) - 1;
        for (const Point& vertex : vertices)
            flat.vertices.push_back(table_.add(vertex));
        std::ranges::sort(flat.vertices);
    }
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
    if (regions_) {
        const auto first =
            std::ranges::find_if(flats_, [&](const Flat& flat) { return planes.isSubsetOf(flat.planes); });
        return first == flats_.end()
                   ? std::nullopt
                   : std::optional(FlatId(static_cast<std::size_t>(first - flats_.begin())));
    }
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
    // parents p of u that do not lie in h. Other obstacles need the sum over all that lies between.
    Vector mobius(size());
    mobius[base.index()] = 1;
    std::vector<MobiusTerm> terms{{base, 1}};
    for (std::size_t u = base.index() + 1; u < size(); ++u) {
        if (!contains(base, FlatId(u)))
            continue;
        if (base == bottom && !outline_) {
            mobius[u] = flats_[u].mobius;
        } else if (regions_) {
            for (const MobiusTerm& term : terms)
                mobius[u] -= contains(term.flat, FlatId(u)) ? term.mobius : 0;
        } else {
            const std::size_t plane = (flats_[u].planes - (*this)[base].planes).first();
            for (const FlatId parent : flats_[u].parents)
                if (!(*this)[parent].planes.contains(plane))
                    mobius[u] -= mobius[parent.index()];
        }
        if (!mobius[u].isZero())
            terms.push_back({FlatId(u), mobius[u]});
    }
    return terms;
}

Integer IntersectionPoset::regionCount() const {
    if (regions_)
        return *regions_;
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

Shape shapeOf(const IntersectionPoset& poset, FlatId flat) {
    return insideOut(poset.verticesOf(flat), poset.vertices().facets(), {}).shape;
}

} // namespace insideout
