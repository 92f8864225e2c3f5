#pragma once

#include "geometry/numbers/index_set.h"
#include "geometry/numbers/integer.h"

#include <chrono>
#include <functional>
#include <map>

namespace insideout {

/// Numbers as bytes, seven bits to each.
struct PageWriter {
    void putSize(std::size_t number);
    void putInteger(const Integer& number);
    void putSet(const IndexSet& set);
    void putText(std::string_view text);

    std::string bytes;
};

/// Each throws an Error at the end of the bytes.
struct PageReader {
    std::size_t size();
    Integer integer();
    /// An integer that counts something.
    std::size_t amount();
    IndexSet set();
    std::string_view text();

    std::string_view bytes;
};

/// How far the stages of a long computation have come, each on a page, so that it can be taken up again.
struct Journal {
    using Clock = std::chrono::steady_clock;

    std::map<std::string, std::string> pages;
    /// Is given the journal now and then, while no other thread runs.
    std::function<void(const Journal&)> store;
    Clock::duration interval = std::chrono::seconds(2);
    Clock::time_point due = Clock::now() + interval;
};

/// One page of a journal; with no journal it keeps nothing.
struct Bookmark {
    Journal* journal = nullptr;
    std::string name;

    /// Another page of the same journal.
    Bookmark named(const std::string& more) const { return {journal, name + " " + more}; }
    /// It has no bytes if nothing was written.
    PageReader read() const;
    void write(const std::function<void(PageWriter&)>& note) const;
    /// Runs task(from, to) on the indices from `done` to `count`, in slices of a fraction of the journal's
    /// interval, and writes the page between two of them when that is due. `done` follows.
    void inSlices(std::size_t& done, std::size_t count,
                  const std::function<void(std::size_t, std::size_t)>& task,
                  const std::function<void(PageWriter&)>& note) const;
};

} // namespace insideout
