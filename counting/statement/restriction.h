#pragma once

#include "counting/statement/statement.h"

// Statements in one parameter t that are made from one in several. Their conditions are left to the
// obstacles.
namespace insideout {

/// Where the parameters are t times these values.
Statement alongRay(const Statement& statement, const ParameterValues& direction);
Obstructed alongRay(Obstructed body, const ParameterValues& direction);
/// The dilations of its polytope at these values. Precondition: it rounds nothing.
Statement dilatedAt(const Statement& statement, const ParameterValues& p);

} // namespace insideout
