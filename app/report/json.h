#pragma once

#include "app/report/chamber_report.h"
#include "app/report/measure_report.h"
#include "app/report/poset_report.h"
#include "app/report/weight_report.h"
#include "app/solution/solution.h"
#include "counting/inversion/count.h"
#include "counting/inversion/values.h"
#include "geometry/flats/regions.h"

namespace insideout {

/// Any report, as a list of its blocks.
std::string json(const Report& report);

/// The JSON object with the key `warnings` added, if there are any.
std::string withWarnings(std::string object, const std::vector<Warning>& warnings);

/// The same JSON object, made from a solution that speaks in the author's variables and parameter.
using Restatement = std::function<std::string(const Solution&)>;
/// Where the object speaks of a dilation's own y and t, and those are not the author's, it gains the keys
/// `parameter`, `reading` and `stated`.
std::string withReading(std::string object, const Solution& solution, const Restatement& restate);

// The keys of these are promises; see docs/command-line.md.
std::string flatsJson(const Solution& solution, const Arrangement* arrangement, const Work& work);
std::string censusJson(const Census& census);
std::string countJson(const Solution& solution, const CountingFunction& count, std::size_t lastTerm,
                      const std::optional<Integer>& at, const Work& work);
/// What a count gives without its series: the values from 0, that at one n, and the one number.
struct BareValues {
    std::vector<Rational> terms;
    std::optional<Rational> value;
    std::optional<Rational> points;
    bool enumerated = true;
};
/// The JSON object with these chambers under a key.
std::string withChambers(std::string object, const std::string& key, std::vector<ChamberText> chambers);
/// The JSON object with the values of a table of two parameters.
std::string withTable(std::string object, const Table& table);
std::string valuesJson(const Problem& problem, const CountDefinition& definition, const BareValues& values);
/// Each count's object with its size.
std::string familyJson(const std::string& size, const std::vector<std::pair<Integer, std::string>>& counts);
std::string volumeJson(const Volume& volume);
std::string polytopeJson(const Solution& solution, const Invariants& invariants);
/// The JSON object with the keys of a probability added.
std::string withProbability(std::string object, const Probability& probability);
std::string withMean(std::string object, const Mean& mean);
std::string regionsJson(const Solution& solution, const Arrangement* face, const std::vector<Region>& regions,
                        const Work& work);

} // namespace insideout
