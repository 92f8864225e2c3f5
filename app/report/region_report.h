#pragma once

#include "app/report/report.h"
#include "app/solution/solution.h"
#include "geometry/flats/regions.h"

namespace insideout {

/// The cells, or variables, from least to greatest; empty where no one order holds.
std::vector<std::string> orderTypeNames(const Solution& solution, const Region& region);

/// For each region its order type; or, if those do not tell all apart, the signs of the planes that cut.
std::vector<Formula> distinguishingOrders(const Solution& solution, const IntersectionPoset& poset,
                                          const std::vector<Region>& regions);

/// One region: its volume, open series, order type and vertices.
Report regionReport(const Solution& solution, const Arrangement& face, const std::vector<Region>& regions,
                    RegionId id, const Work& work);
/// Every region, a line each.
Report regionsReport(const Solution& solution, const Arrangement& face, const std::vector<Region>& regions,
                     const Work& work);

/// A lattice point, given as (y, t): the planes through it, and its square with its line sums.
Report latticePointReport(const Solution& solution, const Vector& ray, const Work& work);
/// For each of the first few quantifiers, values of its variables at a point (x, p, 1), or that there are
/// none. A witness of `forall` is a counterexample.
std::vector<Formula> witnessFormulas(const Statement& statement, const Vector& point, const Work& work);

} // namespace insideout
