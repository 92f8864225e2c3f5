#pragma once

#include "counting/series/series.h"
#include "geometry/polytopes/point.h"

namespace insideout::normaliz {

/// Normaliz's own form of a closed Ehrhart series, computed on one thread, with no guard.
std::pair<Polynomial, Denominator> rawSeries(std::span<const Point> vertices);

/// A second opinion on the closed Ehrhart series of a hull. Empty where Normaliz is not asked: releases
/// before 3.11 can be wrong on a very large simplex, it merges denominators by their lcm, and it cannot
/// be stopped reliably.
std::optional<Series> closedSeries(std::span<const Point> vertices, const Rational& volume, const Work& work);

} // namespace insideout::normaliz
