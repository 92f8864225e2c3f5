#pragma once

#include "counting/statement/statement.h"

namespace insideout {

/// Notices that a statement with one parameter is the dilations of one polytope less planes: that some
/// translation of the lattice and some t = a·n + b leave no constant. It may read ≥ c + 1 as > c, which keeps
/// the lattice points but not the faces; so with `keepFaces` it notices only a statement that has no constant
/// to begin with.
std::optional<Frame> dilationOf(const Statement& statement, bool keepFaces, const Work& work);

} // namespace insideout
