#pragma once

#include "app/files/source.h"
#include "app/files/toml_adapter.h"
#include "counting/inversion/count.h"

namespace insideout {

/// One part of a count, with the problem that it is of and the limits that were raised for it. The same part
/// always gives the same bytes.
std::string countFileText(const Source& source, const SavedCount& part, const Limits& limits = {});

/// The last line of such a file, for the text before it.
std::string checksumLine(std::string_view text);

/// Throws an Error if the text is not as it was written.
Source readCountFile(const std::string& text, Limits limits);
bool looksLikeCountFile(const std::string& text);

/// The problem with its finished count. Throws an Error that names a part that is missing, or a file that is
/// damaged, doubled or of another count.
Source mergeParts(const std::vector<std::string>& paths, const Limits& limits);

} // namespace insideout
