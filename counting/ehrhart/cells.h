#pragma once

#include "counting/series/series_sum.h"
#include "geometry/polytopes/triangulation.h"
#include "geometry/work/effort.h"

namespace insideout {

/// Where a weighted series is to be added, and on what terms.
struct Summand {
    SeriesSum& sum;
    Integer weight;
    Effort& effort;
    const Work& work;
    Share share;
};

/// Adds the series of the shape's cone less the walls that are negative at a viewpoint. The cone is split
/// into simplicial cones, each less the sides that face the viewpoint, and each gives the lattice points of
/// its fundamental cell over ∏(1 − x^degree).
void addCells(const Summand& to, const Shape& shape, const Triangulation& triangulation, const Vector& eye);

constexpr double stepsForASimplex = 50;
/// In steps, one for each point of a cell.
double costOfCells(const Triangulation& triangulation);

} // namespace insideout
