#pragma once

#include "geometry/work/work.h"

#include <iosfwd>
#include <mutex>

namespace insideout {

/// Shows progress on one line of a terminal once work has gone on for a while, and wipes it at the end.
class ProgressLine {
public:
    explicit ProgressLine(std::ostream& terminal);
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() { wipe(); }

    void wipe();

    void operator()(const Progress& progress);

private:
    std::ostream& terminal_;
    std::mutex guard_;
    std::chrono::steady_clock::time_point due_;
    bool shown_ = false;
};

} // namespace insideout
