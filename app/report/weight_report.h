#pragma once

#include "app/report/report.h"
#include "counting/inversion/counting_function.h"
#include "counting/measures/probability.h"

// The words for a count that is a sum, and the mean of its weight.
namespace insideout {

/// The weight as it is read in a line of text; "the weight" if it is long.
std::string weightWords(const PointWeight& weight);
/// "The sum of … over" these points; with no weight, the other words.
std::string sumCaption(const PointWeight* weight, const std::string& points, const std::string& otherwise);
/// "sum" or "count".
std::string nounOf(const CountDefinition& count);

/// What is known of a sum over the number of its points; nothing, for a count that is no sum.
struct Mean {
    /// At one value of the parameters, or of a problem with no parameter.
    std::optional<Rational> value;
    std::optional<ParameterValues> at;
    /// As the one parameter grows.
    std::optional<LeadingTerm> leading;
};

/// At a point where the sum has this value. What is past a limit is left out.
Mean meanOf(const Problem& problem, const CountDefinition& count, const std::optional<ParameterValues>& at,
            const std::optional<Rational>& sum, const Work& work);
/// Likewise from the series of the whole problem, with the leading term.
Mean meanOf(const Problem& problem, const CountingFunction& count, const std::optional<Integer>& at,
            const Work& work);
Report meanReport(const Problem& problem, const Mean& mean);

} // namespace insideout
