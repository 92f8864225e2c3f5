#pragma once

#include "app/language/scope.h"

namespace insideout {

/// Whether it begins with permute, rotate or reverse, and the text has no name of its own that hides the
/// word.
bool namesSymmetries(const Phrase& phrase, const Scope& scope);

/// Generators, as permutations of the variables; for permute, the exchanges of neighbours in order.
/// Precondition: it names symmetries.
std::vector<Permutation> readNamedSymmetries(const Phrase& phrase, Scope& scope);

} // namespace insideout
