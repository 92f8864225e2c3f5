#pragma once

#include "counting/statement/statement.h"

// Relations as one would type them. The names are of the variables and the parameter.
namespace insideout {

std::string affineText(const Affine& value, const std::vector<std::string>& names);
/// With positive terms on both sides; an equation may be denied.
std::string constraintText(const Constraint& constraint, const std::vector<std::string>& names,
                           bool denied = false);
/// The first few, with chains such as 0 < x < n where they fit.
std::string systemText(const System& system, const std::vector<std::string>& names);

} // namespace insideout
