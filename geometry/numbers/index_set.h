#pragma once

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

namespace insideout {

inline std::size_t mixHash(std::size_t seed, std::size_t value) {
    const std::size_t mixed = (seed ^ value) * 0x9E3779B97F4A7C15ULL + 0x7F4A7C15ULL;
    return mixed ^ (mixed >> 29U);
}

/// A set of small indices, as bits. Canonical: the last word is never zero.
class IndexSet {
public:
    static IndexSet below(std::size_t count) {
        IndexSet set;
        for (std::size_t i = 0; i < count; ++i)
            set.insert(i);
        return set;
    }

    static IndexSet only(std::size_t index) {
        IndexSet set;
        set.insert(index);
        return set;
    }
    void insert(std::size_t index) {
        if (words_.size() <= index / 64)
            words_.resize(index / 64 + 1);
        words_[index / 64] |= std::uint64_t{1} << (index % 64);
    }
    bool contains(std::size_t index) const { return ((word(index / 64) >> (index % 64)) & 1U) != 0; }
    bool empty() const { return words_.empty(); }
    std::size_t size() const { return sharedWith(*this); }
    /// The size of the intersection.
    std::size_t sharedWith(const IndexSet& other) const {
        std::size_t count = 0;
        for (std::size_t i = 0; i < std::min(words_.size(), other.words_.size()); ++i)
            count += static_cast<std::size_t>(std::popcount(words_[i] & other.words_[i]));
        return count;
    }
    bool isSubsetOf(const IndexSet& other) const {
        for (std::size_t i = 0; i < words_.size(); ++i)
            if ((words_[i] & ~other.word(i)) != 0)
                return false;
        return true;
    }
    /// Precondition: not empty.
    std::size_t first() const {
        std::size_t i = 0;
        while (words_[i] == 0)
            ++i;
        return 64 * i + static_cast<std::size_t>(std::countr_zero(words_[i]));
    }
    template <class Visitor>
    void forEach(const Visitor& visit) const {
        for (std::size_t i = 0; i < words_.size(); ++i)
            for (std::uint64_t rest = words_[i]; rest != 0; rest &= rest - 1)
                visit(64 * i + static_cast<std::size_t>(std::countr_zero(rest)));
    }
    std::vector<std::size_t> elements() const {
        std::vector<std::size_t> list;
        list.reserve(size());
        forEach([&](std::size_t index) { list.push_back(index); });
        return list;
    }

    IndexSet& operator|=(const IndexSet& other) {
        if (words_.size() < other.words_.size())
            words_.resize(other.words_.size());
        for (std::size_t i = 0; i < other.words_.size(); ++i)
            words_[i] |= other.words_[i];
        return *this;
    }
    IndexSet& operator&=(const IndexSet& other) { return keep(other, 0); }
    IndexSet& operator-=(const IndexSet& other) { return keep(other, ~std::uint64_t{0}); }
    friend IndexSet operator|(IndexSet a, const IndexSet& b) { return a |= b; }
    friend IndexSet operator&(IndexSet a, const IndexSet& b) { return a &= b; }
    friend IndexSet operator-(IndexSet a, const IndexSet& b) { return a -= b; }
    friend bool operator==(const IndexSet&, const IndexSet&) = default;
    /// A total order: the set that has the least element on which the two differ comes first.
    friend bool precedes(const IndexSet& a, const IndexSet& b) {
        for (std::size_t i = 0; i < std::max(a.words_.size(), b.words_.size()); ++i)
            if (const std::uint64_t differ = a.word(i) ^ b.word(i))
                return (a.word(i) & differ & -differ) != 0;
        return false;
    }

    struct Hash {
        std::size_t operator()(const IndexSet& set) const {
            std::size_t seed = 0;
            for (const std::uint64_t bits : set.words_)
                seed = mixHash(seed, bits);
            return seed;
        }
    };

private:
    std::uint64_t word(std::size_t i) const { return i < words_.size() ? words_[i] : 0; }
    IndexSet& keep(const IndexSet& other, std::uint64_t flip) {
        for (std::size_t i = 0; i < words_.size(); ++i)
            words_[i] &= other.word(i) ^ flip;
        while (!words_.empty() && words_.back() == 0)
            words_.pop_back();
        return *this;
    }

    boost::container::small_vector<std::uint64_t, 2> words_;
};

/// For each index below `count`, the positions of the sets that contain it.
inline std::vector<IndexSet> transposed(const std::vector<IndexSet>& sets, std::size_t count) {
    std::vector<IndexSet> result(count);
    for (std::size_t s = 0; s < sets.size(); ++s)
        sets[s].forEach([&](std::size_t index) { result[index].insert(s); });
    return result;
}

/// The unions of those sets that are linked by common elements.
inline std::vector<IndexSet> blocksOf(const std::vector<IndexSet>& sets) {
    std::vector<IndexSet> blocks;
    for (const IndexSet& set : sets) {
        const auto linked = std::stable_partition(
            blocks.begin(), blocks.end(), [&](const IndexSet& block) { return block.sharedWith(set) == 0; });
        IndexSet joined = std::accumulate(linked, blocks.end(), set, std::bit_or());
        blocks.erase(linked, blocks.end());
        if (!joined.empty())
            blocks.push_back(std::move(joined));
    }
    return blocks;
}

} // namespace insideout
