#pragma once

#include "app/report/report.h"

namespace insideout {

/// On one line, as in x^2*(1 + x)/((1 - x)^2*(1 - x^3)). `leaf` may take over any part by returning text.
std::string infix(const Formula& formula,
                  const std::function<std::optional<std::string>(const Formula&)>& leaf);

std::string plainText(const Formula& formula);
std::string plainText(const Report& report);

/// The tables of the report, then its equations, with blank lines between. A spreadsheet runs no cell as a
/// formula.
std::string csv(const Report& report);

} // namespace insideout
