#include "geometry/work/parallel.h"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace insideout {
namespace {

std::atomic<std::size_t> threadsAsked = 0;
/// Those at work beside the first; one that waits for its helpers lends them its core.
std::atomic<std::ptrdiff_t> furtherThreads = 0;

std::size_t mostThreads() {
    static const std::size_t cores = coresGiven();
    return threadsAsked > 0 ? threadsAsked.load() : cores;
}

bool takeACore() {
    std::ptrdiff_t busy = furtherThreads;
    return std::cmp_less(busy + 1, mostThreads()) && furtherThreads.compare_exchange_strong(busy, busy + 1);
}

/// Version 2 has both numbers in cpu.max, or the word max; version 1 has two files, and −1 for no quota.
std::size_t quotaIn(const std::filesystem::path& group) {
    long quota = 0;
    long period = 0;
    if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
        std::ifstream(group / "cpu.cfs_quota_us") >> quota;
        std::ifstream(group / "cpu.cfs_period_us") >> period;
    }
    return quota > 0 && period > 0 ? static_cast<std::size_t>((quota + period - 1) / period) : SIZE_MAX;
}

std::size_t coresByQuota() {
    std::size_t cores = SIZE_MAX;
    std::ifstream groups("/proc/self/cgroup");
    for (std::string line; std::getline(groups, line);) {
        const std::size_t first = line.find(':') + 1;
        const std::size_t last = line.find(':', first);
        const std::string controllers = line.substr(first, last - first);
        if (!controllers.empty() && ("," + controllers + ",").find(",cpu,") == std::string::npos)
            continue;
        std::filesystem::path group = std::filesystem::path("/sys/fs/cgroup") / controllers;
        cores = std::min(cores, quotaIn(group));
        for (const auto& step : std::filesystem::path(line.substr(last + 1)).relative_path())
            cores = std::min(cores, quotaIn(group /= step));
    }
    return cores;
}

} // namespace

std::size_t coresGiven() {
    std::size_t cores = std::thread::hardware_concurrency();
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = static_cast<std::size_t>(CPU_COUNT(&allowed));
    if (const char* slurm = std::getenv("SLURM_CPUS_PER_TASK"))
        if (const std::size_t given = std::strtoul(slurm, nullptr, 10); given > 0)
            cores = std::min(cores, given);
    return std::max<std::size_t>(1, std::min(cores, coresByQuota()));
}

void useThreads(std::size_t count) {
    threadsAsked = count;
}

std::size_t workerCount(std::size_t count) {
    constexpr std::size_t tasksWorthAThread = 24;
    return std::clamp<std::size_t>(count / tasksWorthAThread, 1, mostThreads());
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
    std::vector<std::jthread> helpers;
    std::function<void(std::size_t)> run;
    const auto addHelper = [&] {
        try {
            helpers.emplace_back([&run, worker = helpers.size() + 1] {
                run(worker);
                --furtherThreads;
            });
        } catch (const std::exception&) {
            // The system has no more threads to give.
            --furtherThreads;
            workers = 0;
        }
    };
    run = [&](std::size_t worker) {
        try {
            for (std::size_t index = next++; index < count; index = next++) {
                while (worker == 0 && helpers.size() + 1 < workers && next < count && takeACore())
                    addHelper();
                task(index, worker);
            }
        } catch (...) {
            std::call_once(failed, [&] { failure = std::current_exception(); });
            next = count;
        }
    };
    run(0);
    if (!helpers.empty()) {
        --furtherThreads;
        helpers.clear();
        ++furtherThreads;
    }
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace insideout
