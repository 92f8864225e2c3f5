#include "app/cli/progress_line.h"

#include <ostream>

namespace insideout {
namespace {

constexpr std::chrono::milliseconds quietAtFirst{400};
constexpr std::chrono::milliseconds betweenUpdates{100};
constexpr std::string_view wipeLine = "\r\x1b[K";

} // namespace

ProgressLine::ProgressLine(std::ostream& terminal)
    : terminal_(terminal), due_(std::chrono::steady_clock::now() + quietAtFirst) {}

void ProgressLine::wipe() {
    if (std::exchange(shown_, false))
        terminal_ << wipeLine << std::flush;
}

void ProgressLine::operator()(const Progress& progress) {
    const std::lock_guard lock(guard_);
    const auto now = std::chrono::steady_clock::now();
    if (now < due_)
        return;
    due_ = now + betweenUpdates;
    shown_ = true;
    terminal_ << wipeLine << progress.text() << std::flush;
}

} // namespace insideout
