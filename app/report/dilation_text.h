#pragma once

#include "counting/statement/statement.h"

namespace insideout {

/// For JSON, whose flats are in a dilation's own y and t: how those come from the author's variables. Empty
/// if they are the same.
std::string dilationText(const Statement& statement);

} // namespace insideout
