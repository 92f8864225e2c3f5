#pragma once

#include "app/solution/problem.h"

#include <span>
#include <string>
#include <string_view>

namespace insideout {

/// A file of resources/problems/, compiled into the program.
struct Builtin {
    std::string_view name;
    std::string_view text;
};

/// The paper's six first, then the rest by name.
std::span<const Builtin> builtins();
const Builtin* findBuiltin(std::string_view name);

/// The counts that still bear a built-in's title or OEIS number, in a copy of it that no longer states the
/// same count.
std::vector<std::string> outdatedCounts(const Problem& copy, const Limits& limits);

/// What a built-in problem says of itself.
struct GalleryEntry {
    std::string name;
    std::string title;
    std::string description;
};

/// Of all built-ins, in their order. The first call reads them.
std::span<const GalleryEntry> gallery();

} // namespace insideout
