#pragma once

#include "app/language/syntax.h"
#include "counting/problem.h"

namespace insideout {

/// Reads the linear expressions of one problem, and holds them to one convention: either the dilation is
/// written as t and there are no constants, or there is no t and a constant c stands for c·t.
class LinearReader {
public:
    /// Throws if a name cannot be a variable or is there twice.
    LinearReader(const std::vector<Phrase>& variables, const Limits& limits);

    struct Relation {
        /// Left side less right side.
        Form form;
        Comparison comparison;
    };
    /// One for each link of the chain.
    std::vector<Relation> relations(const Phrase& phrase);
    Expression expression(const Phrase& phrase);
    /// The difference of each two of the expressions.
    std::vector<Form> differences(const std::vector<Phrase>& phrases);

private:
    /// Coefficients of the variables, of t, and the constant.
    using Affine = std::vector<Rational>;
    Affine evaluate(const Term& term, const Phrase& phrase) const;
    Expression homogeneous(Affine affine, Place place);

    const Limits& limits_;
    std::vector<std::string> names_;
    std::map<std::string, std::size_t> indices_;
    bool usesT_ = false;
    std::optional<Place> constantAt_;
};

/// Of an expression a·t + b, the pair (a, b).
std::pair<Rational, Rational> readAffineInT(const Phrase& phrase, const Limits& limits);
/// An expression without variables.
Rational readConstant(const Phrase& phrase, const Limits& limits);
/// The longest t at which a value may be asked for.
constexpr std::size_t mostDigitsOfT = 100'000;
/// An integer such as 10^100, of up to `digits` digits.
Integer readWholeNumber(const std::string& text, std::size_t digits);

} // namespace insideout
