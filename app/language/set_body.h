#pragma once

#include "app/language/tokenizer.h"

namespace insideout {

/// Tells the names that are variables, or families of them.
using IsVariable = std::function<bool(const MathToken&)>;

/// The body of a set, cut at those commas that part two relations. The others make lists.
std::vector<Phrase> relationsIn(const Phrase& body, const IsDeclared& isDeclared,
                                const IsVariable& isVariable);

/// The first use of each single letter that is neither declared nor an index.
std::vector<MathToken> freeLetters(std::span<const MathToken> tokens, const IsDeclared& isDeclared);

} // namespace insideout
