#pragma once

#include "geometry/limits.h"
#include "geometry/rational.h"

#include <functional>
#include <vector>

namespace insideout {

/// A string out of a file, which knows where each of its characters stood.
struct Phrase {
    std::string text;
    std::function<Place(std::size_t)> placeOf = [](std::size_t) { return Place(); };
};

/// An arithmetic expression as written.
struct Term {
    enum class Kind { Number, Name, Sum, Product, Power };
    Kind kind = Kind::Number;
    /// Subtracted from its sum, or dividing its product.
    bool inverted = false;
    std::size_t offset = 0;
    Rational number;
    std::string name;
    std::vector<Term> parts;
};

enum class Comparison { Less, AtMost, Equal, AtLeast, Greater, Unequal };

/// sides[0] comparisons[0] sides[1] …; a lone expression has one side.
struct Chain {
    std::vector<Term> sides;
    std::vector<Comparison> comparisons;
};

/// Reads mathematics as people type or paste it: ASCII, Unicode or LaTeX.
Chain parseChain(const Phrase& phrase, const Limits& limits);
Term parseTerm(const Phrase& phrase, const Limits& limits);

/// The exponent of a power, with its sign. Throws an Error unless it is whole and at most `greatest`.
std::int64_t exponentOf(const Term& power, const Phrase& phrase, std::uint64_t greatest);
/// To hold against the limit on digits; 1 for any number that fits machine words.
std::size_t digitsOf(const Rational& value);

/// The same for every way of writing one name: x1, x_1, x_{1}, x[1] and x₁; alpha, \alpha and α.
std::string nameKey(const std::string& name);
/// Whether parseChain knows this word after a backslash.
bool isLatexCommand(std::string_view word);

/// An integer, p/q, or a decimal with an optional exponent, read exactly.
std::optional<Rational> readNumber(const std::string& text, const Limits& limits, Place place);

} // namespace insideout
