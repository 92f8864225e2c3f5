#pragma once

#include "app/report/report.h"
#include "counting/inversion/count.h"
#include "counting/series/closed_form.h"

namespace insideout {

/// What was asked for: the formula and where it holds, the first values, the generating function and the
/// recurrence. The one number of a problem with no parameter comes before them.
Report answerReport(const Count& count, const Work& work);

/// N(n) = …, then the values of each periodic part.
Report closedFormReport(const ClosedForm& form, const Formula& n);
/// The right side of the first.
Formula formulaOf(const ClosedForm& form, const Formula& n);

/// Some values on a line, from the first that is not 0.
Equation firstValues(const Vector& values, const std::string& parameter);

Equation numberEquation(const Integer& points);

} // namespace insideout
