#pragma once

#include "tests/support/statements.h"
#include "tests/support/support.h"

namespace insideout::test {

/// A value as text, with its literal meaning.
struct Written {
    std::string text;
    RandomStatement::Number at;
};

/// Logic, piecewise values and rounding inside each other, on the linear values that `leaf` gives.
RandomStatement::Condition nestedCondition(Random& random, const std::function<Written()>& leaf);

} // namespace insideout::test
