#pragma once

#include "app/solution/problem.h"

namespace insideout {

/// Reads the text of a problem, TOML or a set; docs/problem-file.md describes it.
Problem parseProblem(const std::string& text, const Limits& limits, const std::stop_token& stop = {});

/// The keys that stand above every table, or name one.
std::vector<std::string> topKeys();

/// The text with another value for one of its sizes.
std::string withSize(const std::string& text, const std::string& name, const Integer& value,
                     const Limits& limits);

/// The sizes that a text states, whatever comes of its relations. Throws an Error if they cannot be read.
decltype(Problem::sizes) sizesIn(const std::string& text, const Limits& limits);
/// The same text with this `weight` at the top, in place of any that it has there.
std::string withWeight(const std::string& text, const std::string& weight, const Limits& limits);

} // namespace insideout
