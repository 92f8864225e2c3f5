#include "app/figure/hasse.h"

#include "app/figure/labels.h"
#include "app/report/poset_report.h"
#include "geometry/flats/matroid.h"

namespace insideout {
namespace {

/// What a diagram brings out: a flat, or else a vertex that is none, by the planes through it.
struct Spotlight {
    IndexSet planes;
    enum class Of { Flat, Vertex, VertexOffTheFace } of = Of::Flat;
};

Spotlight spotlightIn(const Scene& scene) {
    if (scene.step > 0)
        return {scene.poset()[scene.focus()].planes};
    if (!scene.uncut.selection.vertex)
        return {scene.uncut.flat().planes};
    if (!scene.planesOnVertex)
        return {{}, Spotlight::Of::VertexOffTheFace};
    return {*scene.planesOnVertex, Spotlight::Of::Vertex};
}

class HasseBuilder {
public:
    using Part = Hasse::Part;

    HasseBuilder(const Solution& solution, const std::vector<Hue>& hues, const Locus& locus,
                 Spotlight spotlight, std::shared_ptr<const OrbitPoset>& orbits, const Work& work)
        : solution_(solution), hues_(hues), face_(*locus.arrangement), poset_(face_.poset),
          selection_(locus.selection.flat), selected_(locus.flat()), spotlight_(std::move(spotlight)),
          orbits_(orbits), work_(work) {}

    Hasse build(Part wanted) {
        const std::string flats = poset_.isOutline() ? "The flats" : counted(Integer(poset_.size()), "flat");
        const bool hasSelection = selection_ != IntersectionPoset::bottom;
        if (wanted == Part::Members)
            addMembers();
        else if (wanted == Part::Neighbours)
            addNeighbours("");
        else if (wanted == Part::Flats && addFlats(false))
            hasse_.part = Part::Flats;
        else if (wanted == Part::Flats && hasSelection && addFlats(true))
            say(Part::Interval, flats + " are too many to draw; these " +
                                    std::to_string(hasse_.nodes.size()) + " contain @ or lie in it.");
        else if (addOrbits())
            say(Part::Orbits,
                (wanted == Part::Flats ? flats + " are too many to draw; these are their " : flats + " in ") +
                    counted(Integer(hasse_.nodes.size()), "orbit") +
                    ", each with one flat, its μ and their number.");
        else
            addNeighbours(wanted == Part::Flats ? flats + " and their orbits are too many to draw. "
                                                : "The orbits are too many to draw. ");
        for (std::size_t i = 0; i < hasse_.nodes.size(); ++i)
            describe(NodeId(i));
        untangle(hasse_);
        return std::move(hasse_);
    }

private:
    void say(Part part, const std::string& remark) {
        hasse_.part = part;
        hasse_.remark = wordsOf(remark, nameOf(solution_, face_, selection_));
    }

    const OrbitPoset& orbits() {
        if (!orbits_)
            orbits_ = std::make_shared<const OrbitPoset>(orbitsOn(solution_, face_, work_, mostNodes), work_);
        return *orbits_;
    }

    bool addFlats(bool intervalOnly) {
        std::vector<FlatId> flats = poset_.ids();
        std::erase_if(flats, [&](FlatId id) { return intervalOnly && !isIncident(poset_[id].planes); });
        if (poset_.isOutline() || flats.size() > mostNodes)
            return false;
        for (const FlatId id : flats) {
            hasse_.nodes.push_back({poset_[id].planes, poset_[id].rank, {}, poset_[id].mobius});
            for (const FlatId parent : poset_[id].parents)
                if (const auto found = std::ranges::lower_bound(flats, parent); *found == parent)
                    hasse_.nodes.back().parents.emplace_back(found - flats.begin());
        }
        return true;
    }

    bool addOrbits() {
        for (const OrbitPoset::Orbit& orbit : orbits().orbits())
            hasse_.nodes.push_back(
                {orbit.flat | poset_.enclosingPlanes(), orbit.rank, {}, orbit.mobius, orbit.size});
        for (std::size_t i = 0; i < hasse_.nodes.size(); ++i)
            for (const OrbitId parent : orbits().orbits()[i].parents)
                hasse_.nodes[i].parents.emplace_back(parent.index());
        const IndexSet& current = spotlight_.of == Spotlight::Of::Flat ? spotlight_.planes : selected_.planes;
        if (const std::optional<OrbitId> orbit = orbits().orbitOf(current))
            hasse_.current = NodeId(orbit->index());
        return !hasse_.nodes.empty();
    }

    void addMembers() {
        for (const IndexSet& flat : orbits().membersOf(selected_.planes, mostNodes, work_))
            hasse_.nodes.push_back({flat | poset_.enclosingPlanes(), selected_.rank, {}, selected_.mobius});
        std::ranges::sort(hasse_.nodes, [](const Hasse::Node& a, const Hasse::Node& b) {
            return precedes(a.flat, b.flat);
        });
        const std::size_t size = orbits().sizeOfOrbit(selected_.planes);
        say(Part::Members, "The orbit of @ has " + counted(Integer(size), "flat") +
                               (size > mostNodes ? "; these are some." : "."));
    }

    void addNeighbours(const std::string& reason) {
        constexpr std::size_t fewSteps = 100;
        const Matroid matroid(face_.polytope, poset_.vertices().planes());
        const auto add = [&](const IndexSet& flat, std::size_t rank, std::vector<NodeId> parents) {
            work_.checkpoint();
            const std::optional<FlatId> held = poset_.find(flat);
            hasse_.nodes.push_back(
                {flat, rank, std::move(parents),
                 held ? poset_[*held].mobius : matroid.mobius(flat, fewSteps).value_or(0)});
        };
        const auto setsOf = [&](const std::vector<FlatId>& flats) {
            std::vector<IndexSet> sets;
            for (const FlatId id : std::span(flats).first(std::min(flats.size(), mostNodes / 2)))
                sets.push_back(poset_[id].planes);
            return sets;
        };
        // The matroid tells the flats only where hyperplanes cut an open polytope.
        const Matroid::Parents above = face_.isOpen
                                           ? matroid.parentsOf(selected_.planes, mostNodes / 4)
                                           : Matroid::Parents{setsOf(selected_.parents), !poset_.isOutline()};
        std::vector<NodeId> parents;
        for (const IndexSet& flat : above.flats) {
            parents.emplace_back(hasse_.nodes.size());
            add(flat, selected_.rank - 1, {});
        }
        add(selected_.planes, selected_.rank, parents);
        const std::vector<IndexSet> below =
            face_.isOpen ? matroid.childrenOf(selected_.planes, poset_.planesCutting(selection_))
                         : setsOf(selected_.children);
        const std::size_t room = mostNodes - hasse_.nodes.size();
        for (const IndexSet& flat : std::span(below).first(std::min(room, below.size())))
            add(flat, selected_.rank + 1, {NodeId(parents.size())});
        say(Part::Neighbours, reason +
                                  (above.areAll && below.size() <= room ? "These are" : "These are some of") +
                                  " the flats next to @.");
    }

    bool isIncident(const IndexSet& flat) const {
        if (spotlight_.of != Spotlight::Of::Flat)
            return spotlight_.of == Spotlight::Of::Vertex && flat.isSubsetOf(spotlight_.planes);
        return flat.isSubsetOf(spotlight_.planes) || spotlight_.planes.isSubsetOf(flat);
    }

    void describe(NodeId id) {
        constexpr std::size_t longestSpelling = 10;
        work_.checkpoint();
        Hasse::Node& node = hasse_.nodes[id.index()];
        for (const NodeId parent : node.parents)
            hasse_.nodes[parent.index()].children.push_back(id);
        const std::size_t row = node.rank - hasse_.nodes.front().rank;
        hasse_.ranks.resize(std::max(hasse_.ranks.size(), row + 1));
        hasse_.ranks[row].push_back(id);
        if (node.mobius == 0 && node.members == 0 && poset_.isOutline())
            node.mobius.reset();
        node.name = nameOf(solution_, face_, node.flat);
        node.link = node.flat == poset_.enclosingPlanes() ? ""
                    : solution_.unrenamed ? nameOf(solution_.original(), face_, node.flat).text()
                                          : node.name.text();
        if (node.rank == 1)
            node.hue = hues_[(node.flat - poset_.enclosingPlanes()).first()];
        const std::optional<FlatId> held = poset_.find(node.flat);
        node.faded =
            (hasse_.part == Part::Flats && !isIncident(node.flat)) || (held && poset_[*held].isEmpty());
        if (spotlight_.of == Spotlight::Of::Flat && node.flat == spotlight_.planes)
            hasse_.current = id;
        const Name spelt = held && face_.isOpen && face_.polytope.dimension <= 3 && node.members == 0
                               ? spelling(solution_, poset_.verticesOf(*held))
                               : "";
        if (spelt.empty() || spelt.text().size() > longestSpelling)
            node.details = equationsOf(solution_, face_, node.flat - poset_.enclosingPlanes());
        else if (spelt != node.name)
            node.details = {formula::name(spelt)};
    }

    const Solution& solution_;
    const std::vector<Hue>& hues_;
    const Arrangement& face_;
    const IntersectionPoset& poset_;
    FlatId selection_;
    const Flat& selected_;
    Spotlight spotlight_;
    std::shared_ptr<const OrbitPoset>& orbits_;
    const Work& work_;
    Hasse hasse_;
};

} // namespace

Hasse hasseOf(const Scene& scene, Hasse::Part wanted, std::shared_ptr<const OrbitPoset>& orbits,
              const Work& work) {
    return scene.request.faces && wanted == Hasse::Part::Flats
               ? faceLatticeOf(scene, work)
               : HasseBuilder(*scene.solution, scene.hues, scene.uncut, spotlightIn(scene), orbits, work)
                     .build(wanted);
}

Hasse hasseOfFace(const Scene& scene, const Face& face, const Work& work) {
    const Locus locus{arrangementOn(*scene.solution, face, work), {}};
    std::shared_ptr<const OrbitPoset> orbits;
    return HasseBuilder(*scene.solution, scene.hues, locus, {locus.flat().planes}, orbits, work)
        .build(Hasse::Part::Flats);
}

Hasse hasseOf(const Scene& scene, Hasse::Part wanted, const Work& work) {
    std::shared_ptr<const OrbitPoset> orbits;
    return hasseOf(scene, wanted, orbits, work);
}

} // namespace insideout
