#include "geometry/work/parallel.h"
#include "tests/support/support.h"

#include <sched.h>

#include <mutex>
#include <set>
#include <thread>

namespace insideout::test {

class ParallelTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void aLoopInsideAnotherAddsNoThreadWhileAllAreBusy() {
        useThreads(2);
        std::array<std::set<std::thread::id>, 2> seen;
        std::mutex guard;
        std::atomic<int> finished = 0;
        parallelFor(2, 2, [&](std::size_t outer, std::size_t) {
            parallelFor(50, 2, [&](std::size_t, std::size_t) {
                const std::lock_guard lock(guard);
                seen.at(outer).insert(std::this_thread::get_id());
            });
            for (++finished; finished < 2;)
                std::this_thread::yield();
        });
        useThreads(0);
        QVERIFY(seen[0].size() == 1 && seen[1].size() == 1 && seen[0] != seen[1]);
    }

    void onlyTheCoresThatAreGivenAreCounted() {
        cpu_set_t all;
        QCOMPARE(sched_getaffinity(0, sizeof all, &all), 0);
        cpu_set_t one{};
        CPU_SET(static_cast<std::size_t>(sched_getcpu()), &one);
        QCOMPARE(sched_setaffinity(0, sizeof one, &one), 0);
        QCOMPARE(coresGiven(), 1U);
        QCOMPARE(sched_setaffinity(0, sizeof all, &all), 0);
        qputenv("SLURM_CPUS_PER_TASK", "1");
        QCOMPARE(coresGiven(), 1U);
        qunsetenv("SLURM_CPUS_PER_TASK");
    }
};

const Registered<ParallelTest> parallelTest("parallel");

} // namespace insideout::test

#include "parallel_test.moc"
