#pragma once

#include "geometry/work/limits.h"

#include <filesystem>

namespace insideout {

/// A saved count or a checkpoint, which is read whatever its size.
bool isOwnResult(std::string_view bytes);

std::string readBytes(const std::filesystem::path& path, const Limits& limits);
/// Stops soon after the limit on a file's size.
std::string readStandardInput(const Limits& limits);

/// What becomes of a file that no other can be renamed over, as in a folder that is read-only.
enum class IfIrreplaceable { Rewrite, Refuse };

/// Writes to whatever the path leads to: a descriptor such as /dev/stdout, a pipe, or a file, which is
/// replaced whole and keeps its owner, mode, access list and links. A failure leaves the old file whole, and
/// throws an Error that names it and the cause.
void writeBytes(const std::filesystem::path& path, std::string_view bytes,
                IfIrreplaceable otherwise = IfIrreplaceable::Rewrite);

/// Throws the Error that writeBytes would, as far as that can be known without creating or changing anything.
void requireWritable(const std::filesystem::path& path, IfIrreplaceable otherwise = IfIrreplaceable::Rewrite);

/// Whether writing to one would replace the other, by whatever links. The file need not exist yet.
bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b);

/// The extension in lower case, without its dot.
std::string extensionOf(const std::filesystem::path& path);

} // namespace insideout
