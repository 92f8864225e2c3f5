#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>

namespace insideout {

/// Values by key, each made once however many threads ask. When it is full it keeps no more.
template <class Value>
class Memo {
public:
    template <class Maker>
    std::shared_ptr<const Value> get(std::string key, const Maker& make) {
        constexpr std::size_t mostKept = 20'000;
        std::shared_ptr<Slot> slot;
        {
            const std::lock_guard lock(guard_);
            const auto known = slots_.find(key);
            slot = known == slots_.end() ? std::make_shared<Slot>() : known->second;
            if (slots_.size() < mostKept)
                slots_.try_emplace(std::move(key), slot);
        }
        const std::lock_guard lock(slot->guard);
        if (!slot->value)
            slot->value = std::make_shared<const Value>(make());
        return slot->value;
    }

private:
    struct Slot {
        std::mutex guard;
        std::shared_ptr<const Value> value;
    };

    std::mutex guard_;
    std::unordered_map<std::string, std::shared_ptr<Slot>> slots_;
};

} // namespace insideout
