#pragma once

#include "app/solution/solution.h"
#include "counting/inversion/count.h"
#include "geometry/flats/regions.h"

// The series of the parts of a picture. Each is in the parameter, unless the solution shows the unit
// polytope.
namespace insideout {

Series inParameter(const Solution& solution, const Series& inDilation, const Work& work);
/// With no title.
CountingFunction countOn(const Solution& solution, const Arrangement& arrangement, FlatId flat,
                         CountingFunction::Points points, const Work& work);
inline Series seriesOn(const Solution& solution, const Arrangement& arrangement, FlatId flat,
                       CountingFunction::Points points, const Work& work) {
    return countOn(solution, arrangement, flat, points, work).series;
}
/// Where the vertex is a lattice point of the closed polytope.
Series seriesOfVertex(const Solution& solution, const Point& vertex, const Work& work);
/// Of its interior. At a fixed n it is that of all the face on the same sides of the planes, at every n.
Series seriesOfRegion(const Solution& solution, const Arrangement& face, const Region& region,
                      const Work& work);

} // namespace insideout
