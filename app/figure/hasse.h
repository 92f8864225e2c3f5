#pragma once

#include "app/scene/inked_scene.h"
#include "geometry/flats/orbit_poset.h"

namespace insideout {

constexpr std::size_t mostNodes = 400;

/// What a Hasse diagram shows, before it has a place on a page.
struct Hasse {
    /// All flats; their orbits; the selection's orbit; the flats next to the selection; all above and below
    /// it; or in their place the faces of a polytope with no obstacle.
    enum class Part { Flats, Orbits, Members, Neighbours, Interval, Faces };

    struct Node {
        /// The planes of the flat, or of an orbit's representative; for a face, its vertices.
        IndexSet flat;
        /// Its row, from the polytope up.
        std::size_t rank = 0;
        std::vector<NodeId> parents;
        /// Empty where it is too dear to find.
        std::optional<Integer> mobius;
        /// Of an orbit.
        std::size_t members = 0;
        std::vector<NodeId> children;
        /// As it is shown, and as a view refers to it.
        Name name;
        std::string link;
        /// Its vertices, or its equations, a line each.
        std::vector<Formula> details;
        /// That of its plane, if one cuts it out.
        std::optional<Hue> hue;
        bool faded = false;
    };

    Part part = Part::Flats;
    /// Each after its parents.
    std::vector<Node> nodes;
    /// Each rank's nodes from left to right.
    std::vector<std::vector<NodeId>> ranks;
    /// The flat that is brought out, or its orbit.
    std::optional<NodeId> current;
    /// The words that say what is shown, unless that is simply all flats.
    std::vector<Formula> remark;

    const Node& operator[](NodeId id) const { return nodes[id.index()]; }
};

/// The part that is wanted, or if that has more than mostNodes the next best, with a remark that says so.
/// `orbits` are those of the scene's face; they are found if they are needed and null.
Hasse hasseOf(const Scene& scene, Hasse::Part wanted, std::shared_ptr<const OrbitPoset>& orbits,
              const Work& work);
Hasse hasseOf(const Scene& scene, Hasse::Part wanted, const Work& work);
/// The flats of any face of the scene's polytope, with nothing selected.
Hasse hasseOfFace(const Scene& scene, const Face& face, const Work& work);

/// The faces of the scene's polytope by inclusion, from the empty one up; or if they are more than mostNodes,
/// those next to the selected one, with a remark that says so.
Hasse faceLatticeOf(const Scene& scene, const Work& work);

/// Reorders each rank so that few covers cross: sweeps by barycentres, then moves single nodes while that
/// helps.
void untangle(Hasse& hasse);

/// The pairs of covers that cross when the ranks are drawn in their order.
std::size_t crossingsOf(const Hasse& hasse);

} // namespace insideout
