#pragma once

#include "geometry/numbers/linear.h"

#include <functional>
#include <numeric>

namespace insideout {

/// Coefficients, and last a constant. Beside a longer one it has zeros for the coefficients that it lacks. In
/// a statement each is a whole row of its Space.
using Affine = std::vector<Rational>;

/// a + times·b.
Affine plus(Affine a, const Rational& times, const Affine& b);
/// With zeros before the constant, up to this width.
Affine padded(Affine value, std::size_t width);
bool isConstant(const Affine& value);
template <class Numbers>
Rational valueOf(const Affine& value, const Numbers& point) {
    return std::inner_product(point.begin(), point.end(), value.begin(), Rational());
}

enum class Node {
    Linear,
    Sum,
    Max,
    Min,
    /// The floor of one value, times another. Only for evaluation: a count has a variable for each quotient.
    Floor,
    /// A condition, and two values or two conditions to choose between.
    If,
    // Conditions on one value.
    Zero,
    Nonnegative,
    Positive,
    Multiple,
    All,
    Any,
    Not,
    /// Some whole values of the columns that `value` marks make its part hold. They are consecutive, and hide
    /// all later columns. Only a text that is being read has it.
    Exists
};

/// A piecewise linear value, or a condition on such values, as it is written.
struct Expression {
    Node kind = Node::Linear;
    /// Of a Linear; and of a Multiple, the modulus.
    Affine value;
    std::vector<Expression> parts;

    bool isLinear() const { return kind == Node::Linear; }
    bool isNumber() const { return isLinear() && isConstant(value); }
    /// Whether it is |a| or −|a| for a linear a.
    bool isAbsolute() const;
    /// Whether it says something of one linear value.
    bool isAtom() const { return kind >= Node::Zero && kind <= Node::Multiple && parts[0].isLinear(); }
    /// An All of nothing is true, and an Any of nothing false.
    bool is(bool truth) const { return kind == (truth ? Node::All : Node::Any) && parts.empty(); }
};

Expression linear(Affine value);
Expression truth(bool value);
Expression scaled(Expression value, const Rational& times);
/// a + times·b.
Expression plus(Expression a, const Rational& times, Expression b);
/// A Max, Min, All or Any, with those of its own kind dissolved in it; or its one part.
Expression gathered(Node kind, std::vector<Expression> parts);
Expression applied(Node kind, Expression part);
Expression choice(Expression condition, Expression then, Expression otherwise);

/// Visits each Affine in it.
void forEachAffine(Expression& expression, const std::function<void(Affine&)>& visit);
IndexSet columnsIn(const Expression& expression);
Rational valueAt(const Expression& value, RowView point);
bool holdsAt(const Expression& condition, RowView point);

} // namespace insideout
