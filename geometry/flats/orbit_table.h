#pragma once

#include "geometry/flats/flat_orbits.h"

#include <atomic>
#include <mutex>

namespace insideout {

/// The orbits of one rank as many threads find them, by their standard sets of planes. Most of a
/// search would go in waiting for these look-ups, so they come in batches, to tables with open addressing.
class OrbitTable {
public:
    struct Entry {
        IndexSet planes;
        FlatOrbit orbit;
    };
    /// What one thread has found, by shard, each with its hash.
    using Batch = std::array<std::vector<std::pair<std::uint32_t, Entry>>, 64>;

    /// Weisner's theorem, summed over the planes through a flat u, gives |u|·μ(u) = −Σ (|u| − |p|)·μ(p) over
    /// its parents p. So each child of an orbit's one flat brings a share for the whole orbit.
    static void note(Batch& batch, PermutationGroup::Standard child, OrbitId parent, PlaneId plane,
                     const Integer& share);
    /// What was new in a batch.
    struct Gain {
        std::size_t orbits = 0;
        std::size_t flats = 0;
    };
    /// Leaves the batch empty.
    Gain take(Batch& batch);
    /// By parent and plane, with μ summed.
    void moveTo(std::vector<FlatOrbit>& list);

    void write(PageWriter& page) const;
    void read(PageReader& page);

private:
    struct Slot {
        std::uint32_t hash = 0;
        /// From 1.
        std::uint32_t entry = 0;
    };
    struct alignas(64) Shard {
        void makeRoom();
        /// The slot of these planes, or the free one for them.
        Slot& probe(std::uint32_t hash, const IndexSet* planes);

        std::mutex guard;
        std::vector<Slot> slots;
        std::vector<Entry> entries;
    };
    static void add(Shard& shard, std::uint32_t hash, Entry& child, Gain& gain);

    std::array<Shard, std::tuple_size_v<Batch>> shards_;
};

} // namespace insideout
