#pragma once

#include "counting/statement/count_definition.h"

namespace insideout {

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
