// Usage: soak SECONDS [FIRST-SEED [STEP]]. Sets random statements against the plain loop, on all cores.
// Odd seeds give nested logic.
#include "tests/support/statements.h"

#include <array>
#include <atomic>
#include <chrono>
#include <iostream>
#include <thread>

int main(int argc, char** argv) try {
    using Clock = std::chrono::steady_clock;
    const auto end = Clock::now() + std::chrono::seconds(argc > 1 ? std::stoi(argv[1]) : 1);
    const auto first = static_cast<unsigned>(argc > 2 ? std::stoul(argv[2]) : 0);
    const auto step = static_cast<unsigned>(argc > 3 ? std::stoul(argv[3]) : 1);
    std::atomic<unsigned> next = 0;
    std::atomic<int> faults = 0;
    std::array<std::atomic<int>, 4> outcomes{};
    const auto run = [&] {
        while (Clock::now() < end && faults < 10) {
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
    std::cout << next << " statements from seed " << first << ": " << outcomes[0] + outcomes[1] + outcomes[2]
              << " agree (" << outcomes[1] << " of them not 0, " << outcomes[2]
              << " with a false symmetry that is refused), " << outcomes[3] << " are past a limit, " << faults
              << " differ\n";
    return faults > 0 ? 1 : 0;
} catch (const std::exception&) {
    std::cerr << "Usage: soak SECONDS [FIRST-SEED [STEP]]\n";
    return 2;
}
