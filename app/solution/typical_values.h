#pragma once

#include "counting/statement/statement.h"

namespace insideout {

/// Small values of several parameters at which the polytope has its full dimension and lattice points well
/// inside; if they can be found, different ones at which neither it nor a watched flat changes shape.
ParameterValues typicalValues(const Statement& statement, const Work& work);

} // namespace insideout
