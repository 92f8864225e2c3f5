#include "app/cli/command_line.h"
#include "counting/series/flint_adapter.h"

#include <unistd.h>

#include <csignal>
#include <iostream>

int main(int argc, char** argv) {
    insideout::flint::endWhenMemoryRunsOut();
    // A write past a size limit is to fail with a message, not to end the program.
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    return insideout::runCommandLine({argv + 1, argv + argc}, std::cout, std::cerr,
                                     isatty(STDERR_FILENO) != 0);
}
