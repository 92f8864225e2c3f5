#pragma once

#include "app/cli/commands.h"

namespace insideout {

/// The values of --at.
std::optional<ParameterValues> pointAskedFor(const Request& request, const Problem& problem);

/// `count` and `merge`.
Outcome runCount(const Request& request, const Source& source, const Problem& problem, const Work& work);

/// Whether a setting of a size is NAME=FIRST..LAST.
bool isRangeOfSizes(const std::string& setting);

/// `count` for each size of such a range, as one table. The source has its other sizes.
Outcome runFamily(const Request& request, const Source& source, const std::string& setting, const Work& work);

} // namespace insideout
