#pragma once

#include "app/cli/commands.h"

namespace insideout {

/// Whether a setting of a size is NAME=FIRST..LAST.
bool isRangeOfSizes(const std::string& setting);

/// `count` for each size of such a range, as one table. The source has its other sizes.
Outcome runFamily(const Request& request, const Source& source, const std::string& setting, const Work& work);

} // namespace insideout
