#pragma once

#include "app/solution/solution.h"

namespace insideout {

/// Empty unless the point is a vertex that the poset holds.
const Name& nameOf(const Solution& solution, const Point& vertex);
/// Vertices of the inside-out polytope, in the order of their names.
std::vector<Point> inNameOrder(const Solution& solution, std::vector<Point> vertices);
/// Likewise, but a polygon's go round it, from the first name towards the earlier of its neighbours.
std::vector<Point> inShownOrder(const Solution& solution, std::vector<Point> vertices);
/// The vertices' names strung together in that order, as in OEE''; empty if that would be too long to read,
/// or one has none.
Name spelling(const Solution& solution, std::vector<Point> vertices);

/// The polytope's own name, a spelling, or F and the numbers of the facets that contain the face.
Name nameOf(const Solution& solution, const Face& face);
/// As in the paper: Q, pi3, l356, H. Other flats are u and the numbers of their planes; on a proper face
/// a flat goes by its spelling.
Name nameOf(const Solution& solution, const Arrangement& arrangement, FlatId flat);
/// Likewise by all the planes through it, also where an outline does not hold it.
Name nameOf(const Solution& solution, const Arrangement& arrangement, const IndexSet& flat);

/// The arrangement itself; or, of an outline, one that holds the flat of this name.
std::shared_ptr<const Arrangement> reaching(const Solution& solution,
                                            std::shared_ptr<const Arrangement> arrangement,
                                            const std::string& name, const Work& work);

// These try the names as stated first, then those for show.
std::optional<Point> findVertex(const Solution& solution, const std::string& name);
/// Throws an Error if there is none. The letters of a spelling may come in any order.
Face findFace(const Solution& solution, const std::string& name);
/// Takes a name, a spelling, or l or u with any planes that cut the flat out.
std::optional<FlatId> findFlat(const Solution& solution, const Arrangement& arrangement,
                               const std::string& name);
/// Takes a name, a key, or a number counted from 1.
std::optional<PlaneId> findPlane(const Problem& problem, const std::string& name);

} // namespace insideout
