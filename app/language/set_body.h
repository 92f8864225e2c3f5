#pragma once

#include "app/language/tokenizer.h"

#include <span>

namespace insideout {

/// Tells the names that are variables, or families of them.
using IsVariable = std::function<bool(const MathToken&)>;

/// The offsets of those commas in the body of a set that part two relations. The others make lists.
std::vector<std::size_t> partingCommas(const Phrase& body, std::span<const MathToken> tokens,
                                       const IsVariable& isVariable);

/// The first use of each single letter that is neither declared nor an index.
std::vector<MathToken> freeLetters(std::span<const MathToken> tokens, const IsDeclared& isDeclared);

} // namespace insideout
