#pragma once

#include "app/solution/problem.h"
#include "counting/statement/dilated_polytope.h"
#include "geometry/flats/flat_orbits.h"
#include "geometry/flats/intersection_poset.h"
#include "geometry/polytopes/face.h"

#include <memory>

namespace insideout {

/// An open face of the polytope with the arrangement it inherits; at a fixed n, the whole is as it is stated.
struct Arrangement {
    Face face;
    Polytope polytope;
    IntersectionPoset poset;
    /// At a fixed n: what it is at every n.
    System stated;
};

struct VertexName {
    Name name;
    /// Names are strung together, and vertices listed, in this order.
    std::size_t order = 0;
};

/// How much of the poset is wanted: all, or else a refusal; all if the limit allows; all if it is small
/// enough to explore; or only as much as tells the vertices' names. What is not
/// built whole is an outline. With None, there is a polytope only if a count's terms are its faces.
enum class Extent { Whole, IfAllowed, IfSmall, Names, None };

/// The values of n at which a statement that is no dilation can be drawn.
struct Course {
    Integer first;
    /// Empty if there is no end.
    std::optional<Integer> last;
    /// Where the polytope or a flat gains or loses a vertex; ascending.
    Coordinates changes;
};

/// The geometry of a problem. Counts are made from it separately, so one that is past a limit does not take
/// the picture with it.
struct Solution {
    Problem problem;
    Frame frame;
    Course course;
    /// The closure; empty when the constraints have no solution. For a bare arrangement, a box that every
    /// flat meets.
    Polytope polytope;
    /// Null when the polytope is empty.
    std::shared_ptr<const Arrangement> whole;
    /// For every vertex of the inside-out polytope; of a bare
    /// arrangement, only for those that are flats.
    std::unordered_map<Point, VertexName, Point::Hash> vertexNames;
    Extent extent = Extent::Whole;
    /// As JSON has it: a dilation is spoken of in its own y and t, and polygons are listed in the order of
    /// their names.
    bool asReleased = false;
    /// Set where the user has renamed a vertex or a plane for show.
    std::shared_ptr<const Solution> unrenamed;

    /// Its names are the ones to refer to things by, since a name for show may be anything.
    const Solution& original() const { return unrenamed ? *unrenamed : *this; }
    /// The obstacles' planes; for one that is switched out, a form that vanishes nowhere.
    std::vector<Form> arrangement() const { return planesIn(problem, frame); }
    /// Vertices and equations are shown as the polytope's own, at t = 1, and not as functions of the
    /// parameter.
    bool showsUnitPolytope() const { return frame.isDilation() && (asReleased || problem.isEhrhart()); }
    /// How many of the polytope's coordinates are shown.
    std::size_t shownCoordinates() const { return asReleased ? frame.size() : problem.ownVariables(); }
    /// The point (x, n, 1) of a lattice point (y, t).
    Vector statedPoint(const Vector& ray) const;
};

/// A problem that is no dilation is taken at the n of its course that is nearest to `wanted`; or with 0, at
/// one that shows it well. Throws an Error, naming a direction, if the constraints leave the set unbounded.
Solution solve(Problem problem, const Work& work, Extent extent = Extent::Whole, const Integer& wanted = 0);
/// The same at another n. Precondition: it is fresh from `solve`.
Solution movedTo(Solution solution, const Integer& wanted, const Work& work);

std::shared_ptr<const Arrangement> arrangementOn(const Solution& solution, const Face& face,
                                                 const Work& work);

/// At a fixed n: the flats of a part of the polyhedron, and if they are too many, the one in the obstacles
/// `through`.
std::shared_ptr<const Arrangement> arrangementIn(const Solution& solution, const Face& face, System stated,
                                                 const Work& work, const IndexSet& through = {});
Polytope polytopeOf(const Arrangement& arrangement, FlatId flat, const Work& work);

/// The orbits of its poset, as if no plane contained all of it; none if they are more than `most`.
FlatOrbits orbitsOn(const Solution& solution, const Arrangement& arrangement, const Work& work,
                    std::size_t most = SIZE_MAX);

inline bool admits(const Solution& solution, const Face& face) {
    return admits(solution.frame, solution.polytope, face);
}
/// Whether it counts points that lie in no flat of the whole polytope.
bool admitsBoundary(const Solution& solution);
/// The open face, as it is at every n.
System statedFace(const Solution& solution, const Face& face, const Work& work);
/// How a point of the polytope moves with n. At a fixed n it stands still, unless the walls and planes
/// through it say otherwise.
Path pathOf(const Solution& solution, const Point& point);

} // namespace insideout
