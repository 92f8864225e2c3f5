#pragma once

#include "app/language/tokenizer.h"

namespace insideout {

/// A comma that parts two relations, or null for one that makes a list; and a warning if the other reading is
/// likely too.
using Partings = std::vector<std::pair<const MathToken*, std::string>>;
/// Those outside all brackets and before any quantifier. Precondition: a token follows.
Partings partingsIn(std::span<const MathToken> tokens, const Phrase& phrase, const IsVariable& isVariable);

/// The body of a set, cut at those commas that part two relations. The others make lists.
std::vector<Phrase> relationsIn(const Phrase& body, const IsDeclared& isDeclared,
                                const IsVariable& isVariable);

/// The first use of each single letter that is neither declared, nor an index, nor bound by a quantifier.
std::vector<MathToken> freeLetters(std::span<const MathToken> tokens, const IsDeclared& isDeclared);

} // namespace insideout
