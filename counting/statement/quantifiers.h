#pragma once

#include "counting/statement/piece_union.h"

// Conditions with quantifiers, in the columns in which a text is read: (x, p, quotients, 1).
namespace insideout {

struct Quantifier {
    /// An Exists, whose first columns have these names.
    Expression condition;
    std::vector<std::string> names;
};

struct Quantifiers {
    Space space;
    /// Each is rounded down, and names only those before it.
    std::vector<Affine> quotients;
    /// Those that stand under no other.
    std::vector<Quantifier> outermost;
};

/// What a condition comes to with no quantifier. The systems are in (x, p, 1).
struct QuantifierFree {
    /// Further sides of the polyhedron.
    System sides;
    /// Convex sets to take out of it, where a few will do.
    std::vector<System> holes;
    /// Otherwise what is to be kept of it.
    std::optional<std::vector<isl::Piece>> pieces;
};

/// It need only be right where the other conditions hold; if they leave the polyhedron unbounded, it is cut
/// down to the set's hull. Precondition: all are in linear cases.
QuantifierFree withoutQuantifiers(const Expression& condition, const std::vector<Expression>& others,
                                  const Quantifiers& text, const Work& work);

/// Values of its variables that make its body hold at a lattice point (x, p), if there are any.
std::optional<Vector> witnessOf(const Quantifier& quantifier, const Quantifiers& text, RowView x, RowView p,
                                const Work& work);

/// That this column is the floor of the value.
Expression isFloorOf(const Affine& value, std::size_t column);
bool hasGrowingModulus(const Expression& condition);

} // namespace insideout
