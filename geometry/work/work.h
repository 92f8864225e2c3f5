#pragma once

#include "geometry/work/limits.h"
#include "geometry/work/parallel.h"

#include <chrono>
#include <stop_token>

namespace insideout {

struct Progress {
    std::string_view stage;
    std::size_t done = 0;
    /// 0 while the total is not known.
    std::size_t total = 0;

    /// When the stage began, if its pace is even enough to tell the time left.
    std::optional<std::chrono::steady_clock::time_point> began;

    /// "Finding flats: 1200", "Counting lattice points: 40%, about 3 min left".
    std::string text() const;
};

/// What every long computation is handed: its limits, a way to be stopped and a way to say how far it is.
struct Work {
    Limits limits;
    std::stop_token stop;
    /// Called often and from any thread.
    std::function<void(const Progress&)> listener;

    /// Throws Cancelled once a stop has been asked for.
    void checkpoint() const {
        if (stop.stop_requested())
            throw Cancelled();
    }
    void report(const Progress& progress) const {
        checkpoint();
        if (listener)
            listener(progress);
    }
};

} // namespace insideout
