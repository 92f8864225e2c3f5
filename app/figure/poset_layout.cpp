#include "app/figure/hasse.h"

namespace insideout {
namespace {

/// By node, from 0 to 1 across its rank.
using Places = std::vector<double>;
using Nodes = std::vector<NodeId>;

void notePlaces(const Nodes& rank, Places& places) {
    for (std::size_t i = 0; i < rank.size(); ++i)
        places[rank[i].index()] = (static_cast<double>(i) + 0.5) / static_cast<double>(rank.size());
}

/// The crossings among the covers at two nodes of a rank, with `left` to the left.
std::size_t crossingsBetween(const Nodes& left, const Nodes& right, const Places& places) {
    std::size_t count = 0;
    for (const NodeId a : left)
        for (const NodeId b : right)
            count += places[a.index()] > places[b.index()] ? 1U : 0U;
    return count;
}

/// Moves each node in turn to the place in its rank where it crosses least.
void sift(const Hasse& hasse, Nodes& rank, Places& places) {
    const auto cost = [&](NodeId a, NodeId b) {
        return static_cast<std::ptrdiff_t>(crossingsBetween(hasse[a].parents, hasse[b].parents, places) +
                                           crossingsBetween(hasse[a].children, hasse[b].children, places));
    };
    for (const NodeId node : std::vector(rank)) {
        const std::ptrdiff_t was = std::ranges::find(rank, node) - rank.begin();
        rank.erase(rank.begin() + was);
        std::vector<std::ptrdiff_t> costs{0};
        for (const NodeId other : rank)
            costs.push_back(costs.back() + cost(other, node) - cost(node, other));
        const auto best = std::ranges::min_element(costs);
        rank.insert(
            rank.begin() + (*best < costs[static_cast<std::size_t>(was)] ? best - costs.begin() : was), node);
    }
    notePlaces(rank, places);
}

} // namespace

std::size_t crossingsOf(const Hasse& hasse) {
    Places places(hasse.nodes.size());
    std::size_t count = 0;
    for (const Nodes& rank : hasse.ranks) {
        notePlaces(rank, places);
        for (std::size_t a = 0; a < rank.size(); ++a)
            for (std::size_t b = a + 1; b < rank.size(); ++b)
                count += crossingsBetween(hasse[rank[a]].parents, hasse[rank[b]].parents, places);
    }
    return count;
}

void untangle(Hasse& hasse) {
    constexpr int rounds = 6;
    constexpr std::size_t mostSifted = 120;
    Places places(hasse.nodes.size());
    for (const Nodes& rank : hasse.ranks)
        notePlaces(rank, places);
    std::pair best(crossingsOf(hasse), hasse.ranks);
    for (int round = 0; round < rounds && best.first > 0; ++round) {
        for (Nodes& rank : hasse.ranks) {
            std::ranges::stable_sort(rank, {}, [&](NodeId id) {
                const Nodes& neighbours = round % 2 == 0 ? hasse[id].parents : hasse[id].children;
                double sum = 0;
                for (const NodeId other : neighbours)
                    sum += places[other.index()];
                return neighbours.empty() ? places[id.index()] : sum / static_cast<double>(neighbours.size());
            });
            notePlaces(rank, places);
        }
        for (int pass = 0; pass < 2 && hasse.nodes.size() <= mostSifted; ++pass)
            for (Nodes& rank : hasse.ranks)
                sift(hasse, rank, places);
        if (const std::size_t crossings = crossingsOf(hasse); crossings < best.first)
            best = {crossings, hasse.ranks};
    }
    hasse.ranks = std::move(best.second);
}

} // namespace insideout
