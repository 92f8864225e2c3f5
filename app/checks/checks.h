#pragma once

#include "app/solution/solution.h"
#include "counting/inversion/count.h"

namespace insideout {

enum class Verdict { Agrees, Differs, NotRun };

struct Check {
    std::string name;
    Verdict verdict = Verdict::NotRun;
    /// What was compared, or why nothing was.
    std::string detail;
};

/// Told of each check as it ends.
using CheckListener = std::function<void(const Check&)>;

/// The paper's checks of a count's series: degree, leading coefficient, period, constant term and direct
/// enumeration.
std::vector<Check> checkCount(const Solution& solution, const CountingFunction& count, const Work& work,
                              const CheckListener& listener = {});

/// The regions against the Möbius sum, and the flats' series against Normaliz.
std::vector<Check> checkGeometry(const Solution& solution, const Work& work,
                                 const CheckListener& listener = {});

} // namespace insideout
