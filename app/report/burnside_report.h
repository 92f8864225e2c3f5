#pragma once

#include "app/report/report.h"
#include "counting/inversion/burnside.h"
#include "counting/inversion/counting_function.h"

namespace insideout {

/// Burnside's sum as a table of class, size and fixed points. Precondition: the count is up to symmetry.
Report burnsideReport(const Problem& problem, const CountingFunction& count, const Work& work);

/// One symmetry: as cycles of the variables, or else by their images.
Formula symmetryFormula(const Statement& statement, const BurnsideSum& sum, const Permutation& element);

} // namespace insideout
