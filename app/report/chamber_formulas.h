#pragma once

#include "app/report/formula.h"
#include "counting/chambers/floor_form.h"
#include "geometry/polytopes/constraint.h"

namespace insideout {

/// Factored. A factor that is negative at the point `inside` is turned round, as in (301 − n)(302 − n).
Formula formulaOf(const FloorForm& form, const std::vector<Formula>& parameters, RowView inside);
/// The plain text of that, without a tree for each term of a long polynomial.
std::string textOf(const FloorForm& form, const std::vector<Formula>& parameters, RowView inside);

/// Single relations, which every program reads; or chains such as 3 ≤ n ≤ 2m.
enum class RelationStyle { Single, Chained };
/// That one of the systems holds. A row of relations, with the words `and` and `or` between them.
Formula conditionFormula(const std::vector<System>& alternatives, const std::vector<Formula>& parameters,
                         RelationStyle style);

/// The equation of a form in (p, 1), with its simpler side on the left: n = 2m − 2.
Formula wallFormula(const Form& wall, const std::vector<Formula>& parameters);

} // namespace insideout
