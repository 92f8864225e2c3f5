#pragma once

#include "app/report/poset_report.h"
#include "counting/count.h"
#include "geometry/regions.h"

namespace insideout {

/// Any report, as a list of its blocks.
std::string json(const Report& report);

/// The JSON object with the key `warnings` added, if there are any.
std::string withWarnings(std::string object, const std::vector<Warning>& warnings);

// The keys of these are promises; see docs/command-line.md.
std::string flatsJson(const Solution& solution, const Arrangement* arrangement, const Work& work);
std::string censusJson(const Census& census);
std::string countJson(const Count& count, std::size_t lastTerm, const std::optional<Integer>& at,
                      const Work& work);
std::string enumeratedJson(const CountDefinition& definition, const Vector& values,
                           const std::optional<Integer>& value);
std::string regionsJson(const Solution& solution, const std::vector<Region>& regions, const Work& work);

} // namespace insideout
