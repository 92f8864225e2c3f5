#include "geometry/work.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>
#include <vector>

namespace insideout {

std::string Progress::text() const {
    std::string amount = total > 0 ? std::to_string(100 * done / total) + "%" : std::to_string(done);
    const auto spent = began ? std::chrono::steady_clock::now() - *began : std::chrono::seconds(0);
    if (spent > std::chrono::seconds(1) && done > 0 && done < total) {
        const auto left =
            static_cast<long>(1 + std::chrono::duration<double>(spent).count() *
                                      static_cast<double>(total - done) / static_cast<double>(done));
        amount += ", about " +
                  (left < 100    ? std::to_string(left) + " s"
                   : left < 6000 ? std::to_string((left + 30) / 60) + " min"
                                 : std::to_string((left + 1800) / 3600) + " h") +
                  " left";
    }
    return std::string(stage) + (total + done > 0 ? ": " + amount : "");
}

std::size_t workerCount(std::size_t count) {
    constexpr std::size_t tasksWorthAThread = 24;
    constexpr std::size_t mostThreads = 64;
    static const std::size_t cores =
        std::clamp<std::size_t>(std::thread::hardware_concurrency(), 1, mostThreads);
    return std::clamp<std::size_t>(count / tasksWorthAThread, 1, cores);
}

void parallelRuns(std::size_t count, const std::function<void(std::size_t, std::size_t, std::size_t)>& task) {
    const std::size_t run = std::clamp<std::size_t>(count / 256, 1, 64);
    parallelFor((count + run - 1) / run, workerCount(count), [&](std::size_t i, std::size_t worker) {
        task(i * run, std::min(count, (i + 1) * run), worker);
    });
}

void parallelFor(std::size_t count, std::size_t workers,
                 const std::function<void(std::size_t, std::size_t)>& task) {
    std::atomic<std::size_t> next = 0;
    std::exception_ptr failure;
    std::once_flag failed;
    const auto run = [&](std::size_t worker) {
        try {
            for (std::size_t index = next++; index < count; index = next++)
                task(index, worker);
        } catch (...) {
            std::call_once(failed, [&] { failure = std::current_exception(); });
            next = count;
        }
    };
    {
        std::vector<std::jthread> helpers;
        for (std::size_t worker = 1; worker < workers; ++worker)
            helpers.emplace_back(run, worker);
        run(0);
    }
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace insideout
