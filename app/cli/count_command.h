#pragma once

#include "app/cli/commands.h"

namespace insideout {

/// `count` and `merge`.
Outcome runCount(const Request& request, const Source& source, const Problem& problem, const Work& work);

} // namespace insideout
