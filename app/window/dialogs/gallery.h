#pragma once

#include "app/window/job.h"

#include <optional>

namespace insideout {

/// Shows a picture and the title of each built-in problem, and gives the name of the one chosen.
std::optional<std::string> chooseBuiltin(QWidget* parent, Workshop& workshop);

} // namespace insideout
