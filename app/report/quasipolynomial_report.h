#pragma once

#include "app/report/report.h"
#include "app/solution/solution.h"
#include "counting/inversion/count.h"

namespace insideout {

struct QuasipolynomialRequest {
    /// One more constituent to give.
    std::optional<Integer> residue;
    /// Whether to split off the part of the largest prime; by default, where the period is past 120.
    std::optional<bool> split;
};

bool splitsByDefault(const Series& series);

/// Degree, period, constituents, and the compact form in which each coefficient has its own period.
Report quasipolynomialReport(const Solution& solution, const CountingFunction& count,
                             const QuasipolynomialRequest& request, const Work& work);

} // namespace insideout
