#include "geometry/flats/orbit_table.h"

namespace insideout {

void OrbitTable::Shard::makeRoom() {
    if (2 * entries.size() >= slots.size())
        for (const Slot old :
             std::exchange(slots, std::vector<Slot>(std::max<std::size_t>(8, 2 * slots.size()))))
            if (old.entry > 0)
                probe(old.hash, nullptr) = old;
}

OrbitTable::Slot& OrbitTable::Shard::probe(std::uint32_t hash, const IndexSet* planes) {
    for (std::size_t i = hash;; ++i)
        if (Slot& slot = slots[i & (slots.size() - 1)];
            slot.entry == 0 || (planes && slot.hash == hash && entries[slot.entry - 1].planes == *planes))
            return slot;
}

void OrbitTable::note(Batch& batch, PermutationGroup::Standard child, OrbitId parent, PlaneId plane,
                      const Integer& share) {
    const std::size_t hash = IndexSet::Hash()(child.image);
    batch[(hash >> 48U) % batch.size()].emplace_back(
        static_cast<std::uint32_t>(hash),
        Entry{std::move(child.image), {parent, plane, child.orbitSize, -share}});
}

void OrbitTable::add(Shard& shard, std::uint32_t hash, Entry& child, Gain& gain) {
    shard.makeRoom();
    Slot& slot = shard.probe(hash, &child.planes);
    if (slot.entry == 0) {
        ++gain.orbits;
        gain.flats += child.orbit.size;
        shard.entries.push_back(std::move(child));
        slot = {hash, static_cast<std::uint32_t>(shard.entries.size())};
        return;
    }
    FlatOrbit& orbit = shard.entries[slot.entry - 1].orbit;
    if (std::pair(child.orbit.parent, child.orbit.plane) < std::pair(orbit.parent, orbit.plane))
        std::tie(orbit.parent, orbit.plane) = std::pair(child.orbit.parent, child.orbit.plane);
    orbit.mobius += child.orbit.mobius;
}

OrbitTable::Gain OrbitTable::take(Batch& batch) {
    Gain gain;
    for (std::size_t s = 0; s < batch.size(); ++s) {
        if (batch[s].empty())
            continue;
        Shard& shard = shards_[s];
        const std::lock_guard lock(shard.guard);
        shard.makeRoom();
        const std::size_t mask = shard.slots.size() - 1;
        for (const auto& [hash, child] : batch[s])
            __builtin_prefetch(&shard.slots[hash & mask]);
        for (const auto& [hash, child] : batch[s]) {
            if (const Slot slot = shard.slots[hash & mask]; slot.entry > 0) {
                __builtin_prefetch(&shard.entries[slot.entry - 1].planes);
                __builtin_prefetch(&shard.entries[slot.entry - 1].orbit.mobius);
            }
        }
        for (auto& [hash, child] : batch[s])
            add(shard, hash, child, gain);
        batch[s].clear();
    }
    return gain;
}

void OrbitTable::moveTo(std::vector<FlatOrbit>& list) {
    const auto first = std::ssize(list);
    for (Shard& shard : shards_) {
        for (auto& [planes, orbit] : std::exchange(shard.entries, {})) {
            orbit.mobius /= Integer(planes.size());
            list.push_back(std::move(orbit));
        }
    }
    std::ranges::sort(list.begin() + first, list.end(), {},
                      [](const FlatOrbit& orbit) { return std::pair(orbit.parent, orbit.plane); });
}

void OrbitTable::write(PageWriter& page) const {
    for (const Shard& shard : shards_) {
        page.putSize(shard.entries.size());
        for (const Entry& entry : shard.entries) {
            page.putSet(entry.planes);
            put(page, entry.orbit);
        }
    }
}

void OrbitTable::read(PageReader& page) {
    Batch batch;
    for (std::size_t s = 0; s < shards_.size(); ++s) {
        for (std::size_t left = page.size(); left > 0; --left) {
            IndexSet planes = page.set();
            const FlatOrbit orbit = orbitIn(page);
            note(batch, {std::move(planes), orbit.size}, orbit.parent, orbit.plane, -orbit.mobius);
        }
        take(batch);
    }
}

} // namespace insideout
