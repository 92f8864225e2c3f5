#pragma once

#include <functional>
#include <string>
#include <vector>

namespace insideout::test {

/// A problem in all the notation, with its literal meaning as a plain loop. It uses nothing of the product.
struct RandomStatement {
    explicit RandomStatement(unsigned seed);
    int countAt(int n) const;

    /// The variables, then n.
    using Values = std::vector<int>;
    using Number = std::function<int(const Values&)>;

    std::string text;
    /// It was made as the dilations of one polytope, so it must not be refused.
    bool isDilation = true;
    /// Of each variable.
    std::vector<std::pair<Number, Number>> ranges;
    std::vector<std::function<bool(const Values&)>> tests;
};

enum class Agreement { Zero, Nonzero, Refused };

/// Counts a statement both ways. Throws a std::runtime_error with its text if they differ.
Agreement compareWithPlainLoop(unsigned seed);

} // namespace insideout::test
