#pragma once

#include "app/cli/commands.h"

namespace insideout {

/// The values of --at.
std::optional<ParameterValues> pointAskedFor(const Request& request, const Problem& problem);

/// `count` and `merge`.
Outcome runCount(const Request& request, const Source& source, const Problem& problem, const Work& work);

} // namespace insideout
