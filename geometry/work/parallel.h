#pragma once

#include <functional>

namespace insideout {

/// The cores that this process is given: by its affinity, its control groups' quotas, and Slurm.
std::size_t coresGiven();
/// Sets how many threads all loops together may use; 0 for one on each core given. Call while none runs.
void useThreads(std::size_t count);

/// How many threads parallelRuns may use for `count` small tasks.
std::size_t workerCount(std::size_t count);

/// Runs task(index, worker) for each index below `count`, with worker < workers. It takes only cores that no
/// other loop has, so a loop inside another adds no thread until one is free. The first exception ends the
/// loop and is thrown again here.
void parallelFor(std::size_t count, std::size_t workers,
                 const std::function<void(std::size_t, std::size_t)>& task);
/// Likewise task(from, to, worker) for runs of neighbouring indices.
void parallelRuns(std::size_t count, const std::function<void(std::size_t, std::size_t, std::size_t)>& task);

} // namespace insideout
