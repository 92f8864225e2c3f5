#pragma once

#include "app/files/source.h"

#include <filesystem>

namespace insideout {

/// The journal of one part of a count, or of the whole, as the file has it; an empty one if there is no file
/// yet. It stores itself there, except that a part leaves alone what the whole or another part has written,
/// and takes only the orbits. Throws an Error that names the file if it is damaged, or of another count or
/// release.
Journal journalIn(const std::filesystem::path& path, const Source& source, Share share);

} // namespace insideout
