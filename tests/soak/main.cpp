// Usage: soak SECONDS [FIRST-SEED [STEP [JUDGE]]]. Sets random statements against a judge: loop, python or
// isl. With none named, each of the three has that long.
#include "tests/support/judges.h"
#include "tests/support/statements.h"

#include <array>
#include <atomic>
#include <chrono>
#include <iostream>
#include <thread>

namespace {

using SoakClock = std::chrono::steady_clock;

/// On all cores. Odd seeds give nested logic.
bool agreesWithPlainLoop(SoakClock::time_point end, unsigned first, unsigned step) {
    std::atomic<unsigned> next = 0;
    std::atomic<int> faults = 0;
    std::array<std::atomic<int>, 4> outcomes{};
    const auto run = [&] {
        while (SoakClock::now() < end && faults < 10) {
            try {
                ++outcomes.at(
                    static_cast<std::size_t>(insideout::test::compareWithPlainLoop(first + step * next++)));
            } catch (const std::exception& fault) {
                ++faults;
                std::cout << fault.what() + std::string("\n\n") << std::flush;
            }
        }
    };
    std::vector<std::jthread> threads;
    while (threads.size() < std::max(1U, std::thread::hardware_concurrency()))
        threads.emplace_back(run);
    threads.clear();
    std::cout << "loop: " << next << " statements from seed " << first << ": "
              << outcomes[0] + outcomes[1] + outcomes[2] << " agree (" << outcomes[1] << " of them not 0, "
              << outcomes[2] << " with a false symmetry that is refused), " << outcomes[3]
              << " are past a limit, " << faults << " differ\n";
    return faults == 0;
}

bool agreesWithJudge(const std::string& judge, SoakClock::time_point end, unsigned first, unsigned step) {
    constexpr unsigned batch = 1000;
    insideout::test::Verdicts verdicts;
    unsigned done = 0;
    for (; SoakClock::now() < end && verdicts.faults.size() < 10; done += batch)
        insideout::test::compareWithJudge(judge, first + step * done, step, batch, verdicts);
    for (const std::string& fault : verdicts.faults)
        std::cout << fault << "\n\n";
    std::cout << judge << ": " << done << " statements from seed " << first << ": " << verdicts.agreed
              << " agree (" << verdicts.nonempty << " of them not empty), " << verdicts.warned
              << " differ as a warning says, ";
    for (const auto& [cause, count] : verdicts.refused)
        std::cout << count << " are refused with '" << cause << "', ";
    std::cout << verdicts.faults.size() << " differ\n" << std::flush;
    return verdicts.faults.empty();
}

} // namespace

int main(int argc, char** argv) try {
    const std::chrono::seconds time(argc > 1 ? std::stoi(argv[1]) : 1);
    const auto first = static_cast<unsigned>(argc > 2 ? std::stoul(argv[2]) : 0);
    const auto step = static_cast<unsigned>(argc > 3 ? std::stoul(argv[3]) : 1);
    std::vector<std::string> judges{"loop", "python", "isl"};
    if (argc > 4 && std::erase_if(judges, [&](const std::string& judge) { return judge != argv[4]; }) != 2)
        throw std::invalid_argument(argv[4]);
    bool agrees = true;
    for (const std::string& judge : judges) {
        const auto end = SoakClock::now() + time;
        agrees &= judge == "loop" ? agreesWithPlainLoop(end, first, step)
                                  : agreesWithJudge(judge, end, first, step);
    }
    return agrees ? 0 : 1;
} catch (const std::exception&) {
    std::cerr << "Usage: soak SECONDS [FIRST-SEED [STEP [loop|python|isl]]]\n";
    return 2;
}
