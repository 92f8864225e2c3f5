#pragma once

#include "app/language/relations.h"

namespace insideout {

/// Makes relations a problem's constraints and obstacles. The convex ones make the polyhedron, and the
/// negation of each other is a union of obstacles; a congruence or a rounding gets a variable for its
/// quotient. Precondition: the problem has its variables, its parameters and its hull.
void assemble(Relations relations, const Variables& variables, Problem& problem, const Work& work);
/// A value in the author's variables and parameters, as a row of the assembled problem's space.
Affine widened(Affine value, const Problem& problem);
/// Notices a dilation, and puts the obstacles' keys, the named points and the reading in its terms.
void noticeDilation(Problem& problem, const Limits& limits);

} // namespace insideout
