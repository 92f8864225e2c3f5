#pragma once

#include "counting/statement/count_definition.h"

// Counts by visiting lattice points. This reads the statement as it is written, and shares no code with the
// flats and their series.
namespace insideout {

/// For one parameter: N(0), N(1), … up to `last`, or as far as the limit on steps allows. For the dilations
/// of a polytope N(0) is a convention and not a count, so there it is taken from `hasOrigin`.
std::vector<Rational> enumerate(const Statement& statement, const CountDefinition& count, bool hasOrigin,
                                std::size_t last, const Work& work);
/// The values before the factor, for as many of these points as the steps allow.
std::vector<Rational> enumerateAt(const Statement& statement, const CountDefinition& count,
                                  const std::vector<ParameterValues>& at, std::uint64_t steps,
                                  const Work& work);
/// The points that a count takes at these values of the parameters, in the author's variables; face by face,
/// and in dictionary order within each.
void forEachPoint(const Statement& statement, const CountDefinition& count, const ParameterValues& p,
                  const Work& work, const std::function<void(RowView)>& visit);

} // namespace insideout
