#pragma once

#include "app/solution/solution.h"

namespace insideout {

/// With its vertices named anew. Those that the problem does not name get these
/// letters, as far as they are free.
Solution lettered(Solution solution, const std::vector<NamedPoint>& letters = {});

} // namespace insideout
