#pragma once

#include "app/checks/checks.h"

// What a count in several parameters is compared with.
namespace insideout {

/// An enumeration at small points in each chamber, on each of its walls, and at 0.
Compared chamberEnumerationCheck(const Statement& statement, const CountingFunction& count, const Work& work);
/// The sum of the flats' own counts at a large point of each unbounded chamber.
Compared farValuesCheck(const Statement& statement, const CountingFunction& count, const Work& work);
/// A small direction that leads into the first chamber in which the count is not 0.
ParameterValues rayInto(const Piecewise& chambers);
/// The series of the same count along that ray.
Compared rayCheck(const Statement& statement, const Piecewise& chambers, const Series& series);

} // namespace insideout
