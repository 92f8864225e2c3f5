#pragma once

#include "geometry/work/limits.h"

#include <atomic>
#include <cstddef>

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

} // namespace insideout
