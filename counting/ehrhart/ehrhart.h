#pragma once

#include "counting/ehrhart/cells.h"

namespace insideout {

/// Adds the Ehrhart series of the shape less its strict walls. Its constant term is 1 if there are none, and
/// else means nothing. Precondition: the shape spans its space, and has rays unless it is a product.
void addPoints(const Summand& to, const Shape& shape);

/// Its closed or open series, in simplices that depend only on the order of its rays.
void addInGivenOrder(const Summand& to, const Shape& shape, bool closed);

SeriesSum pointsOf(const Shape& shape, const Work& work);
/// Precondition: the shape is closed.
Series closedSeries(const Shape& shape, const Work& work);
Series openSeries(const Shape& shape, const Work& work);

// These two need no rays, and then throw Unbounded where the shape is.

/// Its points in some positive dilations, with no series.
Vector pointsAt(const Shape& shape, const Vector& dilations, Effort& effort, const Work& work);
/// As `volume`, by whichever way suits it. Precondition: it spans its space.
Rational volumeOf(const Shape& shape, const Work& work);

} // namespace insideout
