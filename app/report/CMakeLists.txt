insideout_library(report PUBLIC files checks PRIVATE nlohmann_json::nlohmann_json)
