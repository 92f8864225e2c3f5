#pragma once

#include "counting/statement/count_definition.h"
#include "geometry/polytopes/face.h"

namespace insideout {

// The polytope whose dilations a statement is. Precondition of all: its `dilation` is set.

/// Its closure; empty when the constraints have no solution. Throws an Error if they are unbounded.
std::shared_ptr<const Polytope> closureOf(const Statement& statement, const Work& work);
/// The same from constraints alone, with the active planes unless the count is weak. It has no rays unless it
/// is given by its vertices, and is empty if it has no point.
std::optional<InsideOut> wholeBody(const Statement& statement, const Frame& dilation, bool weak,
                                   const Work& work);

/// The obstacles' planes; for one that is switched out, a form that vanishes nowhere.
std::vector<Form> planesIn(const Statement& statement, const Frame& frame);
/// The strict constraints' forms.
std::vector<Form> strictForms(const Frame& frame);
/// Whether no strict constraint shuts the face out.
bool admits(const Frame& frame, const Polytope& polytope, const Face& face);

/// Whether the count is of a closed polytope from which nothing is removed. Its dilation 0 then has one
/// point, by Ehrhart's convention, and otherwise none.
bool hasOrigin(const Statement& statement, const CountDefinition& definition, const Work& work);
/// What that point adds.
Rational weightOfOrigin(const CountDefinition& definition);
/// The value, before the factor, at the n at which the dilation has shrunk to its apex.
Rational valueAtApex(const Statement& statement, const CountDefinition& definition, const Work& work);

} // namespace insideout
