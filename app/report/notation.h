#pragma once

#include "app/report/report.h"

namespace insideout {

enum class Notation { Latex, Text, Csv, Json, Sage, Maple, Mathematica, BFile, Oeis };

struct NotationInfo {
    Notation notation;
    std::string_view name;
    std::string_view title;
    std::string_view extension;
};

std::span<const NotationInfo> notations();
/// Throws an Error that lists the names.
Notation notationNamed(const std::string& name);

/// A b-file needs a sequence, and for the OEIS its numbering; every other notation takes any report.
bool canWrite(const Report& report, Notation notation);
std::string write(const Report& report, Notation notation);

/// The report as assignments in Sage, Maple or Mathematica. Series are expressions in x, quasipolynomials
/// are functions of t, tables are lists of rows, and all else is a comment.
std::string algebra(const Report& report, Notation system);

} // namespace insideout
