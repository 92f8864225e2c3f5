#pragma once

#include "counting/series/series_sum.h"
#include "geometry/polytopes/triangulation.h"

#include <atomic>

namespace insideout {

/// What one count has spent so far, on all its threads, against the limits.
struct Effort {
    std::atomic<double> simplices = 0;
    std::atomic<double> cellPoints = 0;
    std::atomic<double> inCones = 0;

    /// Throws if so many times as much is past a limit.
    void require(const Limits& limits, double times = 1) const {
        limits.requireAbout(Limit::Simplices, times * simplices);
        limits.requireAbout(Limit::Determinant, times * cellPoints);
        limits.requireAbout(Limit::Work, times * inCones);
    }
};

/// One of `count` parts of a sum, from 0.
struct Share {
    std::size_t index = 0;
    std::size_t count = 1;
};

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
