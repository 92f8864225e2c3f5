#pragma once

#include "app/report/formula.h"
#include "app/scene/placed_points.h"
#include "geometry/regions.h"

namespace insideout {

/// Past this many flats, only the planes through the selection are drawn.
constexpr std::size_t mostFlatsDrawn = 30'000;

/// The one selection that the 3D view, the poset diagram and the panels share.
struct Selection {
    FlatId flat = IntersectionPoset::bottom;
    /// A vertex that is no flat of the face; `flat` is then the face itself.
    std::optional<Point> vertex;
    friend bool operator==(const Selection&, const Selection&) = default;
};

/// Throws an Error with a suggestion if there is no flat or vertex of this name.
Selection selectionOf(const Solution& solution, const Arrangement& arrangement, const std::string& name);
Polytope selectedPolytope(const Arrangement& arrangement, const Selection& selection, const Work& work);

/// A region placed in space. A flat one has a single side; one in a projection has its edges for sides.
struct Solid {
    struct Side {
        Corners corners;
        Vec3 normal;
    };
    std::vector<Side> sides;
    Vec3 centre;
    Position position;
};

struct PlacedRegions {
    std::vector<Region> regions;
    std::vector<Solid> solids;
    /// What tells each from the others, if they are few enough for a key.
    std::vector<Formula> orderTypes;
};

/// A solution as one view of it needs it: all that takes exact arithmetic, and nothing that a camera changes.
struct Scene {
    std::shared_ptr<const Solution> solution;
    /// Null, like `model`, when the polytope is empty.
    std::shared_ptr<const Arrangement> arrangement;
    Selection selection;
    /// The planes through a selected vertex, if it lies on the closed face.
    std::optional<IndexSet> planesOnVertex;
    ModelRequest request;
    std::shared_ptr<const Model> model;

    /// In the lattice and inversion modes.
    std::shared_ptr<const PlacedPoints> points;
    /// In the inversion mode: the terms, how many are summed, and by incidence the weight that leaves a
    /// point.
    std::vector<MobiusTerm> terms;
    std::size_t step = 0;
    std::vector<Integer> weights;
    /// In the regions mode.
    std::shared_ptr<const PlacedRegions> regions;

    const IntersectionPoset& poset() const { return arrangement->poset; }
    /// The flat to bring out: the selection, or in the inversion the term just added.
    FlatId focus() const { return step > 0 ? terms[step - 1].flat : selection.flat; }
    /// Whether a closed flat contains what is brought out, or lies in it.
    bool isIncident(FlatId flat) const;
};

/// Takes over from `previous` whatever still holds. Throws an Error if the view names a face or a
/// selection that is not there.
Scene sceneOf(const std::shared_ptr<const Solution>& solution, const View& view, const Scene& previous,
              const Work& work);

/// The view without the names that the solution does not know, as after an edit.
View reconciled(View view, const Solution& solution, const Work& work);

/// The chosen lattice point as (x, t), if the view has one that lies in the closed face at this t.
std::optional<Vector> chosenPoint(const Scene& scene, const View& view);
std::string pointText(const Vector& ray);

} // namespace insideout
