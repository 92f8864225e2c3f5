#include "geometry/symmetry/permutation_group.h"

#include <map>
#include <mutex>
#include <unordered_set>

namespace insideout {
namespace {

/// Permutations are held as strings, which hash and compare themselves.
using Images = std::u16string;
using ImagesView = std::u16string_view;

Images composed(ImagesView outer, ImagesView inner) {
    Images result(inner);
    for (char16_t& image : result)
        image = outer[image];
    return result;
}

Images inverted(ImagesView images) {
    Images result(images);
    for (std::size_t i = 0; i < images.size(); ++i)
        result[images[i]] = static_cast<char16_t>(i);
    return result;
}

/// By Schreier's lemma, generators of the stabiliser of an index whose orbit is least among those that move.
std::vector<Images> largestStabiliser(const std::vector<Images>& generators, const Images& identity) {
    // For each index of an orbit, an element that takes the first there.
    std::map<char16_t, Images> least;
    char16_t fixed = 0;
    IndexSet seen;
    for (const char16_t first : identity) {
        if (seen.contains(first))
            continue;
        std::map<char16_t, Images> orbit{{first, identity}};
        for (Images pending{first}; !pending.empty(); pending.erase(0, 1)) {
            seen.insert(pending[0]);
            for (const Images& generator : generators)
                if (const char16_t next = generator[pending[0]]; !orbit.contains(next)) {
                    orbit.emplace(next, composed(generator, orbit.at(pending[0])));
                    pending += next;
                }
        }
        if (orbit.size() > 1 && (least.empty() || orbit.size() < least.size())) {
            least = std::move(orbit);
            fixed = first;
        }
    }
    std::vector<Images> found;
    for (const auto& [index, there] : least)
        for (const Images& generator : generators) {
            const Images further = composed(generator, there);
            found.push_back(composed(inverted(least.at(further[fixed])), further));
        }
    return found;
}

/// So few elements are all tried, since their stabilisers would be without number.
constexpr std::size_t fewElements = 4;

/// The least of the images that it is offered, and in how many ways that came.
struct LeastImage {
    void offer(const IndexSet& other, std::size_t times) {
        if (ways > 0 && other == image) {
            ways += times;
        } else if (ways == 0 || precedes(other, image)) {
            image = other;
            ways = times;
        }
    }
    /// The first element is the identity.
    void offerAll(std::span<const ImagesView> elements, const IndexSet& set, std::size_t times) {
        offer(set, times);
        for (const ImagesView element : elements.subspan(1)) {
            IndexSet other;
            set.forEach([&](std::size_t i) { other.insert(element[i]); });
            offer(other, times);
        }
    }

    IndexSet image;
    std::size_t ways = 0;
};

} // namespace

struct PermutationGroup::Elements {
    /// What the generators make, as far as the first with which it would have more than `most` elements.
    Elements(const Images& identity, const std::vector<Images>& given, std::size_t most, const Work& work) {
        list.emplace_back(*known.insert(identity).first);
        whole = std::ranges::all_of(given,
                                    [&](const Images& generator) { return extend(generator, most, work); });
    }

    /// Dimino's algorithm: the larger group is a union of cosets of the smaller. False, and no change, if it
    /// has more than `most` elements.
    bool extend(Images generator, std::size_t most, const Work& work) {
        if (known.contains(generator))
            return true;
        const std::size_t subgroup = list.size();
        generators.push_back(std::move(generator));
        for (std::size_t coset = 0; coset < list.size() && list.size() <= most; coset += subgroup) {
            work.checkpoint();
            for (const Images& next : generators)
                if (const Images first = composed(next, list[coset]);
                    list.size() <= most && !known.contains(first))
                    for (std::size_t i = 0; i < subgroup; ++i)
                        list.emplace_back(*known.insert(composed(first, list[i])).first);
        }
        if (list.size() <= most)
            return true;
        for (; list.size() > subgroup; list.pop_back())
            known.erase(Images(list.back()));
        generators.pop_back();
        return false;
    }

    std::vector<Images> generators;
    std::unordered_set<Images> known;
    std::vector<ImagesView> list;
    bool whole = true;
};

/// The elements that fix some indices. Its own stabilisers are made when they are first wanted.
struct PermutationGroup::Stabiliser {
    explicit Stabiliser(std::vector<ImagesView> given)
        : members(std::move(given)), least(members.size() > fewElements ? members.front() : ImagesView()),
          toLeast(least.size(), members.front()), moves(least.size()), below(least.size()),
          made(least.size()) {
        for (const ImagesView member : members) {
            for (std::size_t i = 0; i < least.size(); ++i) {
                moves[i] = moves[i] != 0 || member[i] != i ? 1 : 0;
                if (member[i] < least[i])
                    std::tie(least[i], toLeast[i]) = std::pair(member[i], member);
            }
        }
    }

    Stabiliser& fixing(std::size_t index) {
        std::call_once(made[index], [&] {
            std::vector<ImagesView> kept;
            std::ranges::copy_if(members, std::back_inserter(kept),
                                 [&](ImagesView m) { return m[index] == index; });
            below[index] = std::make_unique<Stabiliser>(std::move(kept));
        });
        return *below[index];
    }

    std::vector<ImagesView> members;
    /// For each index: the least in its orbit, an element that takes it there, and whether any moves it.
    Images least;
    std::vector<ImagesView> toLeast;
    std::vector<char> moves;
    std::vector<std::unique_ptr<Stabiliser>> below;
    std::vector<std::once_flag> made;
};

PermutationGroup::PermutationGroup(std::size_t degree, const std::vector<Permutation>& generators,
                                   const Work& work) {
    constexpr std::size_t mostEntries = 30'000'000;
    constexpr std::size_t overhead = 60;
    constexpr std::size_t worthAnotherTry = 8;
    const std::size_t most = mostEntries / (degree + overhead);
    Images identity(generators.empty() ? 0 : degree, 0);
    std::iota(identity.begin(), identity.end(), 0);
    std::vector<Images> given;
    for (const Permutation& generator : generators)
        given.emplace_back(generator.begin(), generator.end());
    elements_ = std::make_unique<Elements>(identity, given, most, work);
    whole_ = elements_->whole;
    if (!whole_ && order() * worthAnotherTry < most)
        if (auto other = std::make_unique<Elements>(identity, largestStabiliser(given, identity), most, work);
            other->list.size() > order())
            elements_ = std::move(other);
    if (order() <= fewElements)
        return;
    root_ = std::make_unique<Stabiliser>(elements_->list);
    pairColours_.resize(degree * degree);
    std::vector<std::size_t> pending;
    for (std::size_t start = 0; start < pairColours_.size(); ++start) {
        for (pending = {start}; !pending.empty();) {
            const std::size_t pair = pending.back();
            pending.pop_back();
            if (pairColours_[pair] != 0)
                continue;
            pairColours_[pair] = static_cast<std::uint32_t>(mixHash(1, start)) | 1U;
            for (const Images& generator : elements_->generators)
                pending.push_back(generator[pair / degree] * degree + generator[pair % degree]);
        }
    }
}

PermutationGroup::~PermutationGroup() = default;

std::size_t PermutationGroup::order() const {
    return elements_->list.size();
}

Permutation PermutationGroup::element(std::size_t i) const {
    return {elements_->list[i].begin(), elements_->list[i].end()};
}

std::vector<std::pair<Permutation, std::size_t>> PermutationGroup::classes() const {
    std::vector<std::pair<Permutation, std::size_t>> found;
    std::unordered_set<Images> seen;
    for (std::size_t i = 0; i < order(); ++i) {
        const std::size_t before = seen.size();
        for (std::vector<Images> pending{Images(elements_->list[i])}; !pending.empty();) {
            const auto [member, isNew] = seen.insert(std::move(pending.back()));
            pending.pop_back();
            for (std::size_t g = 0; isNew && g < elements_->generators.size(); ++g)
                pending.push_back(composed(elements_->generators[g],
                                           composed(*member, inverted(elements_->generators[g]))));
        }
        if (seen.size() > before)
            found.emplace_back(element(i), seen.size() - before);
    }
    return found;
}

/// After Linton's smallest image. Each index gets a colour from its place in the set. One of the least colour
/// is taken to the least of its orbit and then held fixed, and so on; where there is a choice, all are
/// followed.
PermutationGroup::Standard PermutationGroup::standardOf(const IndexSet& set) const {
    LeastImage least;
    if (!root_) {
        least.offerAll(elements_->list, set, 1);
        return {std::move(least.image), order() / least.ways};
    }
    struct Candidate {
        IndexSet image;
        /// Where its indices begin in `points`, in the order of the set's own; and how many cosets lead here.
        std::size_t start;
        std::size_t ways;
    };
    thread_local struct {
        Images points;
        std::vector<std::uint64_t> colours;
        std::vector<Candidate> present;
        std::vector<Candidate> next;
    } scratch;
    auto& [points, colours, present, next] = scratch;
    points.clear();
    set.forEach([&to = points](std::size_t i) { to.push_back(static_cast<char16_t>(i)); });
    const std::size_t size = points.size();
    colours.resize(size);
    for (std::size_t i = 0; i < size; ++i) {
        const std::uint32_t* row = &pairColours_[points[i] * root_->least.size()];
        std::uint32_t sum = 0;
        for (const char16_t other : points)
            sum += row[other];
        colours[i] = std::uint64_t{sum} << 16U;
    }
    present.assign(1, {set, 0, 1});
    Stabiliser* group = root_.get();
    while (group->members.size() > fewElements) {
        std::uint64_t best = UINT64_MAX;
        for (const Candidate& candidate : present)
            for (std::size_t i = 0; i < size; ++i)
                if (const char16_t point = points[candidate.start + i]; group->moves[point] != 0)
                    best = std::min(best, colours[i] | group->least[point]);
        if (best == UINT64_MAX)
            break;
        next.clear();
        for (const Candidate& candidate : present) {
            for (std::size_t i = 0; i < size; ++i) {
                const char16_t point = points[candidate.start + i];
                if ((colours[i] | group->least[point]) != best)
                    continue;
                Candidate moved{{}, points.size(), candidate.ways};
                points.resize(moved.start + size);
                for (std::size_t j = 0; j < size; ++j)
                    moved.image.insert(points[moved.start + j] =
                                           group->toLeast[point][points[candidate.start + j]]);
                if (const auto same = std::ranges::find(next, moved.image, &Candidate::image);
                    same != next.end())
                    same->ways += moved.ways;
                else
                    next.push_back(std::move(moved));
            }
        }
        std::swap(present, next);
        group = &group->fixing(best & 0xFFFFU);
    }
    // Otherwise all its members fix every candidate.
    for (const Candidate& candidate : present)
        if (group->members.size() <= fewElements)
            least.offerAll(group->members, candidate.image, candidate.ways);
        else
            least.offer(candidate.image, candidate.ways * group->members.size());
    return {std::move(least.image), order() / least.ways};
}

} // namespace insideout
