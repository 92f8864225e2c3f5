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

/// Whether two things agree, and what they are. A check that cannot tell throws an Error that says why.
using Compared = std::pair<bool, std::string>;

/// A count's degree, leading coefficient and period against its flats, its constant term where reciprocity
/// applies, and its values against an enumeration. With several parameters: its chambers against an
/// enumeration, against values far out, and against the series along a ray, which is checked in turn.
std::vector<Check> checkCount(const Statement& statement, const CountingFunction& count, const Work& work,
                              const CheckListener& listener = {});

/// The regions against the Möbius sum, and the flats' series against Normaliz. Precondition: the polytope is
/// not empty.
std::vector<Check> checkGeometry(const Solution& solution, const Work& work,
                                 const CheckListener& listener = {});

} // namespace insideout
