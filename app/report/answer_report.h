#pragma once

#include "app/report/report.h"
#include "counting/inversion/count.h"
#include "counting/series/closed_form.h"

namespace insideout {

/// What was asked for: the formula and where it holds, the first values, the generating function and the
/// recurrence. The one number of a problem with no parameter comes before them. Given the statement that was
/// counted, many early values are written as ranges with formulas.
Report answerReport(const CountingFunction& count, bool isOneNumber, const Work& work,
                    const Statement* statement = nullptr);

/// function(n) = right, for the series' coefficients; its caption says from which n, unless that is 0.
Equation coefficientEquation(std::string key, Formula function, const Formula& n, Formula right,
                             const Series& series);

/// N(n) = …, then the values of each periodic part.
Report closedFormReport(const ClosedForm& form, const Series& series, const Formula& n);
/// The right side of the first.
Formula formulaOf(const ClosedForm& form, const Formula& n);

/// Some values on a line, from the first that is not 0.
Equation firstValues(const std::vector<Rational>& values, const std::string& parameter);

Equation numberEquation(const Rational& points);

} // namespace insideout
