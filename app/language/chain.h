#pragma once

#include "app/language/syntax.h"

namespace insideout {

class Scope;

/// One comparison of a chain, between one member of each side. After In, the right is the whole set.
struct ChainLink {
    const Term& left;
    Comparison comparison;
    const Term& right;
    /// The a (mod m) or a mod m that ends its chain, or null.
    const Term* modular;
};

/// Lists with comparisons between them, in which no comma parts two relations.
struct Chain {
    std::vector<std::vector<const Term*>> sides;
    std::span<const Comparison> comparisons;

    /// Visits the links from left to right, until one is answered with false.
    bool everyLink(const std::function<bool(const ChainLink&)>& visit) const;
};

/// Whether it is written a mod m, or a (mod m).
bool hasModulus(const Term& term);

/// What a chain speaks of: variables, the indices that it tests, or the indices that it introduces.
enum class ChainOf { Variables, Indices, NewIndices };

/// In 0 < x, y < n the comma makes a list; in x > 0, y > 0, beside a bound, it parts two chains.
/// Precondition: the term is a Chain with a comparison, and outlives the result.
std::vector<Chain> chainsIn(const Term& written, ChainOf subject, Scope& scope);

} // namespace insideout
