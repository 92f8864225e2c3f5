#pragma once

#include "geometry/numbers/rational.h"
#include "geometry/work/limits.h"

#include <functional>
#include <vector>

namespace insideout {

/// A string out of a file, which knows where each of its characters stood.
struct Phrase {
    std::string text;
    std::function<Place(std::size_t)> placeOf = [](std::size_t) { return Place(); };
    /// In isl's notation, where no comma parts two relations and a remainder is of one factor.
    bool isIsl = false;
    /// Set if the commas of a set could have been read another way when it was cut out.
    std::string warning = {};
};

enum class Comparison { Less, AtMost, Equal, AtLeast, Greater, Unequal, In };

/// Mathematics as written.
struct Term {
    enum class Kind {
        Number,
        Name,
        Sum,
        Product,
        Power,
        /// `name` with its indices.
        Indexed,
        /// `name` is a function such as max, count or !, of one part.
        Call,
        /// A part and its modulus; `name` is %, mod or (mod).
        Remainder,
        List,
        Tuple,
        /// Its members, between braces.
        Set,
        /// Its ends; between them, perhaps its second member. `name` is [ if it is written [a, b].
        Range,
        /// Lists, with `comparisons` between them; a set follows In, inverted for "not in".
        Chain,
        And,
        Or,
        Not,
        /// A condition, what follows from it, and perhaps what follows otherwise.
        If,
        /// A List of new variables, and a condition that some whole values of them satisfy.
        Exists,
        /// A part, then clauses: each a Chain named for, which binds indices, or a condition named if.
        Family
    };
    Kind kind = Kind::Number;
    /// Subtracted from its sum, or dividing its product.
    bool inverted = false;
    std::size_t offset = 0;
    Rational number;
    std::string name;
    std::vector<Term> parts;
    std::vector<Comparison> comparisons;
};

/// The term less sums, products and lists of one part that change nothing.
const Term& bare(const Term& term);
/// A value as it was read, with brackets that leave no doubt.
std::string readingOf(const Term& term);

/// Tells the names that a file has declared, which are never read as words of the language. With [ after it,
/// a name is one that takes indices.
using IsDeclared = std::function<bool(const std::string&)>;

/// What the parser must know of a file's names.
struct Names {
    IsDeclared isDeclared;
    /// Tells the variables and their families, by which a list is told from two relations.
    std::function<bool(const std::string&)> isVariable = {};
    /// Of an expression in the sizes, such as the last index after dots.
    std::function<std::optional<Integer>(const std::string&)> valueOf = {};
};
/// Receives a warning about a term that its author may have meant otherwise.
using Warn = std::function<void(const Term&, const std::string&)>;

/// Reads mathematics as people type or paste it: ASCII, Unicode or LaTeX. The result is a Family.
Term parseFamily(const Phrase& phrase, const Limits& limits, const Names& names = {}, const Warn& warn = {});
/// What a name stands for: a set, or else as parseFamily.
Term parseDefinition(const Phrase& phrase, const Limits& limits, const Names& names);
/// One expression.
Term parseTerm(const Phrase& phrase, const Limits& limits, const Names& names = {});

/// The length that the limit on digits applies to; 1 for any number that fits machine words.
std::size_t digitsOf(const Rational& value);

/// The same for every way of writing one name: x1, x_1, x_{1}, x[1] and x₁; alpha, \alpha and α.
std::string nameKey(const std::string& name);
/// Whether the parser knows this word after a backslash.
bool isLatexCommand(std::string_view word);

/// An integer, p/q, or a decimal with an optional exponent, read exactly.
std::optional<Rational> readNumber(const std::string& text, const Limits& limits, Place place);

} // namespace insideout
