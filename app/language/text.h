#pragma once

#include "geometry/work/limits.h"

#include <vector>

namespace insideout {

/// The bytes of a text file as UTF-8 with plain line feeds. Reads UTF-8 and UTF-16, each with or without a
/// byte-order mark, and takes anything else for Windows-1252.
std::string decodeText(const std::string& bytes);

/// Bytes that are not UTF-8 become U+FFFD.
std::u32string toCodePoints(std::string_view utf8);
std::string toUtf8(std::u32string_view text);

std::string joined(const std::vector<std::string>& parts, std::string_view separator);
std::string replaced(std::string text, std::string_view from, std::string_view to);
/// Only the letters of ASCII change.
std::string inSmallLetters(std::string text);
/// In quotes for a message: on one line, and cut short if long.
std::string quotedExcerpt(std::string_view text);

/// "; did you mean 'x'?" for the nearest of the known words, or else a list of them.
std::string suggestion(const std::string& word, const std::vector<std::string>& known);

/// The Greek letter with this LaTeX name, or 0; and the name of a letter, or nothing.
char32_t greekLetter(std::string_view name);
std::string_view greekName(char32_t letter);

/// The shortest decimal that reads back the same, with a point in every locale and no exponent.
std::string decimal(double value);
/// Rounded to so many places.
std::string decimal(double value, int places);

} // namespace insideout
