#pragma once

#include "counting/statement/count_definition.h"

namespace insideout {

/// coefficient·n^degree; it is 0 for what tends to 0.
struct LeadingTerm {
    Rational coefficient;
    std::size_t degree = 0;
    friend bool operator==(const LeadingTerm&, const LeadingTerm&) = default;
};

/// Of the ratio of two series' coefficients, among the n at which the second is not 0; empty if it depends on
/// the residue of n.
std::optional<LeadingTerm> leadingTermOfRatio(const Series& above, const Series& below, const Work& work);

/// The number of the points that a sum runs over.
CountDefinition withoutPointWeight(CountDefinition count);
/// A sum's value over that number; empty if there is no point.
std::optional<Rational> meanAt(const Statement& statement, const CountDefinition& count,
                               const ParameterValues& at, const Rational& sum, const Work& work);

/// Whether the count is of an event in a sample space, and so has a probability.
bool isOfEvent(const Statement& statement, const CountDefinition& count);

// The precondition of the others is a sample space.

/// For the first of these points, as far as the limits allow; empty where the sample space has no point.
std::vector<std::optional<Rational>>
probabilitiesAt(const Statement& event, const std::vector<ParameterValues>& at, const Work& work);

/// As n grows, among those at which the sample space has points; empty if there is no limit. It is a ratio of
/// volumes, unless a value is rounded or the sample space stays thin: only then are series made.
std::optional<Rational> probabilityLimit(const Statement& event, const Work& work);

/// The series of all its points.
Series plainSeries(const Statement& statement, const Work& work);

} // namespace insideout
