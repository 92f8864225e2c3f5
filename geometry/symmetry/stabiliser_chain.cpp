#include "geometry/symmetry/stabiliser_chain.h"

namespace insideout {

Images identityOn(std::size_t degree) {
    Images identity(degree, 0);
    std::iota(identity.begin(), identity.end(), 0);
    return identity;
}

Images composed(const Images& outer, Images inner) {
    for (char16_t& image : inner)
        image = outer[image];
    return inner;
}

Images inverted(const Images& images) {
    Images result(images);
    for (std::size_t i = 0; i < images.size(); ++i)
        result[images[i]] = static_cast<char16_t>(i);
    return result;
}

StabiliserChain::Level::Level(char16_t base, std::size_t degree) : orbit{base}, toBase(degree) {
    toBase[base] = identityOn(degree);
}

void StabiliserChain::Level::add(const Images& generator) {
    generators.push_back({generator, inverted(generator)});
    const std::size_t known = orbit.size();
    for (std::size_t i = 0; i < orbit.size(); ++i)
        for (const Generator& step : std::span(generators).last(i < known ? 1 : generators.size()))
            if (const char16_t next = step.back[orbit[i]]; toBase[next].empty()) {
                toBase[next] = composed(toBase[orbit[i]], step.forth);
                orbit += next;
            }
}

StabiliserChain::StabiliserChain(std::size_t degree, const std::vector<Images>& generators, const Work& work)
    : StabiliserChain(degree) {
    for (const Images& generator : generators)
        extend(generator, work);
}

std::optional<std::size_t> StabiliserChain::sift(Images element, std::size_t first) {
    std::size_t last = first;
    for (; last < levels_.size(); ++last) {
        const Level& level = levels_[last];
        const char16_t image = element[level.orbit.front()];
        if (level.toBase[image].empty())
            break;
        if (image != level.orbit.front())
            element = composed(level.toBase[image], std::move(element));
    }
    if (element == identity_)
        return std::nullopt;
    if (last == levels_.size())
        levels_.emplace_back(*std::ranges::mismatch(identity_, element).in1, identity_.size());
    for (std::size_t i = first; i <= last; ++i)
        levels_[i].add(element);
    return last;
}

std::optional<std::size_t> StabiliserChain::siftSchreierGenerators(std::size_t level, const Work& work) {
    Level& own = levels_[level];
    for (Level::Generator& step : own.generators) {
        work.checkpoint();
        while (step.sifted < own.orbit.size()) {
            const char16_t point = own.orbit[step.sifted++];
            const Images round = composed(own.toBase[point], step.forth);
            const Images& direct = own.toBase[step.back[point]];
            if (round == direct)
                continue;
            if (const std::optional<std::size_t> changed = sift(composed(round, inverted(direct)), level + 1))
                return changed;
        }
    }
    return std::nullopt;
}

bool StabiliserChain::extend(const Images& generator, const Work& work, const std::optional<Integer>& most) {
    std::optional<std::size_t> changed = sift(generator, 0);
    for (std::size_t open = 0; changed || open > 0;) {
        if (changed && most && order() > *most)
            return false;
        open = changed ? *changed : open - 1;
        changed = siftSchreierGenerators(open, work);
    }
    return true;
}

bool StabiliserChain::absorb(Images element) {
    return sift(std::move(element), 0).has_value();
}

Integer StabiliserChain::order() const {
    Integer product = 1;
    for (const Level& level : levels_)
        product *= Integer(level.orbit.size());
    return product;
}

Images StabiliserChain::element(std::size_t number) const {
    Images back = identity_;
    for (const Level& level : levels_) {
        if (const std::size_t digit = number % level.orbit.size(); digit > 0)
            back = composed(level.toBase[level.orbit[digit]], std::move(back));
        number /= level.orbit.size();
    }
    return inverted(back);
}

std::size_t StabiliserChain::numberOf(Images& ofBases) const {
    std::size_t number = 0;
    std::size_t unit = 1;
    for (std::size_t i = 0; i < levels_.size(); ++i) {
        const Level& level = levels_[i];
        number += unit * level.orbit.find(ofBases[i]);
        unit *= level.orbit.size();
        const Images& back = level.toBase[ofBases[i]];
        for (char16_t& later : std::span(ofBases).subspan(i + 1))
            later = back[later];
    }
    return number;
}

} // namespace insideout
