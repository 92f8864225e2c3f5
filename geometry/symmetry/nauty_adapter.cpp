#include "geometry/symmetry/nauty_adapter.h"

#include <mutex>

// Nauty's header is C11.
#define _Thread_local thread_local // NOLINT
#include <nauty.h>

namespace insideout::nauty {
namespace {

/// Nauty's callbacks take no context, and not every build of it is safe for threads.
std::mutex guard;
GroupGenerators* found = nullptr;
std::size_t vertices = 0;

void noteGenerator(int /*count*/, int* images, int* /*orbits*/, int /*orbitCount*/, int /*fixed*/,
                   int /*n*/) {
    found->generators.emplace_back(images, images + vertices);
}

void noteLevel(int* /*lab*/, int* /*ptn*/, int /*level*/, int* /*orbits*/, statsblk* /*stats*/,
               int /*vertex*/, int index, int /*cellSize*/, int /*cells*/, int /*children*/, int /*n*/) {
    found->order *= index;
}

} // namespace

/// The graph is copied once for each bit of the edge colours, and the copies of a vertex are joined.
GroupGenerators automorphisms(const std::vector<std::size_t>& vertexColours,
                              const std::vector<std::uint8_t>& edgeColours) {
    const std::size_t count = vertexColours.size();
    const auto layers = static_cast<std::size_t>(std::bit_width(std::ranges::max(edgeColours) | 1U));
    const std::size_t size = layers * count;
    const std::size_t words = (size + WORDSIZE - 1) / WORDSIZE;
    std::vector<graph> adjacent(size * words);
    const auto join = [&](std::size_t a, std::size_t b) {
        adjacent[a * words + b / WORDSIZE] |= graph{1} << (WORDSIZE - 1 - b % WORDSIZE);
    };
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t v) { return vertexColours[v]; });
    std::vector<int> labels;
    std::vector<int> cellGoesOn;
    for (std::size_t layer = 0; layer < layers; ++layer) {
        for (std::size_t a = 0; a < count; ++a) {
            labels.push_back(static_cast<int>(layer * count + order[a]));
            cellGoesOn.push_back(a + 1 < count && vertexColours[order[a]] == vertexColours[order[a + 1]] ? 1
                                                                                                         : 0);
            for (std::size_t b = 0; b < count; ++b)
                if (a != b && (edgeColours[a * count + b] & (1U << layer)) != 0)
                    join(layer * count + a, layer * count + b);
            for (std::size_t other = 0; other < layers; ++other)
                if (other != layer)
                    join(layer * count + a, other * count + a);
        }
    }
    DEFAULTOPTIONS_GRAPH(options); // NOLINT
    options.defaultptn = FALSE;
    options.userautomproc = noteGenerator;
    options.userlevelproc = noteLevel;
    statsblk statistics;
    std::vector<int> orbits(size);
    GroupGenerators result;
    const std::lock_guard lock(guard);
    found = &result;
    vertices = count;
    densenauty(adjacent.data(), labels.data(), cellGoesOn.data(), orbits.data(), &options, &statistics,
               static_cast<int>(words), static_cast<int>(size), nullptr);
    found = nullptr;
    nauty_freedyn();
    nautil_freedyn();
    naugraph_freedyn();
    return result;
}

} // namespace insideout::nauty
