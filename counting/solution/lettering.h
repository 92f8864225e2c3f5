#pragma once

#include "counting/solution/solution.h"

namespace insideout {

/// With these letters for vertices that the problem does not name, as far as they are free.
Solution relettered(Solution solution, const std::vector<NamedPoint>& letters);

} // namespace insideout
