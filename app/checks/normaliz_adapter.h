#pragma once

#include "counting/ehrhart/ehrhart.h"

namespace insideout::normaliz {

/// Normaliz's own form of the series by m of the points (y, m) within some walls; on one thread, with no
/// guard.
std::pair<Polynomial, Denominator> rawSeries(const Matrix& walls);

/// A second opinion on the series in its one parameter. Empty where Normaliz is not asked: releases before
/// 3.11 can be wrong on a very large simplex, it merges denominators by their lcm, and it cannot be stopped.
std::optional<Series> closedSeries(ParametricPolytope polytope, const Work& work);

} // namespace insideout::normaliz
