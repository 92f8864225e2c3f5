#pragma once

#include "app/report/report.h"
#include "counting/count.h"

namespace insideout {

/// The answer, and the way to it: Σ μ·E on each face, the weights, the factor.
Report countReport(const Solution& solution, const Count& count, const Work& work);

/// N(0) … N(last), and N(at).
Report valuesReport(const Count& sequence, std::size_t last, const std::optional<Integer>& at,
                    const Work& work);

/// For a count whose series is out of reach: the values up to `last`, or as far as the limit on enumeration
/// allows.
Vector enumeratedValues(const Solution& solution, const CountDefinition& definition, std::size_t last,
                        const Work& work);
Table valuesTable(const Vector& values, const CountDefinition& definition, const std::string& n);
std::string enumerationNote(const Error& cause, const Vector& values);

/// Some points of one flat as a count of their own, for the reports that take any.
Count countOn(const Solution& solution, const Arrangement& arrangement, FlatId flat, Count::Points points,
              const Work& work);

} // namespace insideout
