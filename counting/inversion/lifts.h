#pragma once

#include "counting/chambers/piecewise.h"
#include "counting/ehrhart/ehrhart.h"
#include "geometry/flats/meet.h"

namespace insideout {

struct PointWeight;

/// The sum of a weight over a body's points, as Σ times·(the number of points of a lifted body) / divisor. A
/// lift has one more coordinate for each linear factor of a term, so that the points above x number that
/// term's value at x.
struct Lifts {
    std::vector<std::pair<Integer, Obstructed>> bodies;
    Integer divisor = 1;
};

/// Precondition: the body's variables begin with the weight's, and its parameters are the weight's.
Lifts liftsOf(const Obstructed& body, const PointWeight& weight, const Work& work);

// As those in inversion.h, and before the divisor.
SeriesSum invert(const Lifts& lifts, FlatCounter& counter, const Work& work, Share share = {},
                 const Bookmark& bookmark = {});
PiecewiseSum invertByChambers(const Lifts& lifts, const Work& work, Share share = {},
                              const Bookmark& bookmark = {});
Vector invertAt(const Lifts& lifts, const Vector& at, const Work& work);

} // namespace insideout
