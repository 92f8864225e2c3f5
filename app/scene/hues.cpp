#include "app/scene/hues.h"

#include "app/scene/parameter_values.h"
#include "geometry/flats/matroid.h"

#include <map>

namespace insideout {

std::vector<Hue> huesOf(const Solution& solution) {
    const std::vector<Form>& planes = solution.frame.planes;
    const Echelon hull = equationsOf(solution.polytope);
    std::map<Vector, Hue> byTrace;
    std::vector<Hue> hues(planes.size());
    std::vector<std::size_t> missing;
    for (std::size_t p = 0; p < planes.size(); ++p)
        if (alwaysCuts(solution, planes[p]))
            hues[p] =
                byTrace.emplace(traceOf(hull, planes[p].coefficients), Hue(byTrace.size())).first->second;
        else
            missing.push_back(p);
    for (std::size_t i = 0; i < missing.size(); ++i)
        hues[missing[i]] = Hue(byTrace.size() + i);
    return hues;
}

} // namespace insideout
