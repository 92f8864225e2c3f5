#pragma once

#include "counting/statement/count_definition.h"
#include "geometry/work/work.h"

namespace insideout {

/// Values of a count, found without its series or chambers.
struct Values {
    /// For the first of the points that were asked for; for all unless there is a `shortfall`.
    Vector numbers;
    bool enumerated = false;
    std::optional<PastLimit> shortfall;
    /// The values are the numbers over this, which is 1 unless the count has a point weight.
    Integer divisor = 1;

    std::vector<Rational> fractions() const;
};

/// By a short enumeration if that is enough; else by vertex cones; and past a limit, by enumeration as far as
/// it goes. None of these needs the polytope's vertices unless planes cut it.
Values valuesOf(const Statement& statement, const CountDefinition& count, const Vector& at, const Work& work);
/// Likewise for any number of parameters. A single value takes time that grows with its digits.
Values valuesAt(const Statement& statement, const CountDefinition& count,
                const std::vector<ParameterValues>& at, const Work& work);
/// For one parameter, by vertex cones alone, and before the factor.
std::vector<Rational> valuesByCones(const Statement& statement, const CountDefinition& count,
                                    const Vector& at, const Work& work);

/// 0, 1, …, last.
Vector upTo(std::size_t last);

} // namespace insideout
