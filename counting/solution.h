#pragma once

#include "counting/problem.h"
#include "geometry/face.h"
#include "geometry/flat_orbits.h"
#include "geometry/intersection_poset.h"

#include <memory>

namespace insideout {

/// An open face of the polytope with the arrangement it inherits.
struct Arrangement {
    Face face;
    Polytope polytope;
    IntersectionPoset poset;
};

struct VertexName {
    std::string name;
    /// Names are strung together, and vertices listed, in this order.
    std::size_t order = 0;
};

/// How much of the poset is wanted: all, or else a refusal; all if the limit allows; all if it is small
/// enough to explore; or only as much as tells the vertices' names, since a count needs none. What is not
/// built whole is an outline.
enum class Extent { Whole, IfAllowed, IfSmall, Names };

/// The geometry of a problem. Counts are made from it separately, so one that is past a limit does not take
/// the picture with it.
struct Solution {
    Problem problem;
    /// The closure; empty when the constraints have no solution.
    Polytope polytope;
    /// Null when the polytope is empty.
    std::shared_ptr<const Arrangement> whole;
    /// For every vertex of the inside-out polytope.
    std::unordered_map<Point, VertexName, Point::Hash> vertexNames;
    Extent extent = Extent::Whole;
    /// As JSON lists them; for a reader they go round the polygon.
    bool polygonsInNameOrder = false;
    /// Set where the user has renamed a vertex or a plane for show.
    std::shared_ptr<const Solution> unrenamed;

    /// Its names are the ones to refer to things by, since a name for show may be anything.
    const Solution& asStated() const { return unrenamed ? *unrenamed : *this; }
};

/// Throws an Error, naming a direction, if the constraints leave the set unbounded.
Solution solve(Problem problem, const Work& work, Extent extent = Extent::Whole);

/// With these letters for vertices that the problem does not name, as far as they are free.
Solution relettered(Solution solution, const std::vector<NamedPoint>& letters);

std::shared_ptr<const Arrangement> arrangementOn(const Solution& solution, const Face& face,
                                                 const Work& work);

Polytope polytopeOf(const Arrangement& arrangement, FlatId flat, const Work& work);

/// The orbits of its poset, as if no plane contained all of it; none if they are more than `most`.
FlatOrbits orbitsOn(const Solution& solution, const Arrangement& arrangement, const Work& work,
                    std::size_t most = SIZE_MAX);

/// The strict constraints' forms.
std::vector<Form> strictForms(const Problem& problem);

/// Whether no strict constraint shuts the face out.
bool admits(const Solution& solution, const Face& face);
bool admitsBoundary(const Solution& solution);

} // namespace insideout
