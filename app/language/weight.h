#pragma once

#include "app/language/scope.h"
#include "counting/statement/point_weight.h"

namespace insideout {

/// Reads a polynomial in the values that a relation may compare. Precondition: the scope has its variables
/// and parameters, and has rounded nothing yet.
PointWeight readWeight(const Phrase& phrase, Scope& scope);

} // namespace insideout
