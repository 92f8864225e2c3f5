#include "geometry/work/work.h"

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

} // namespace insideout
