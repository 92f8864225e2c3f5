#pragma once

#include "counting/solution/solution.h"

namespace insideout {

/// With a name for each vertex, which all that shows it needs. Those that the problem does not name get these
/// letters, as far as they are free.
Solution lettered(Solution solution, const std::vector<NamedPoint>& letters = {});

} // namespace insideout
