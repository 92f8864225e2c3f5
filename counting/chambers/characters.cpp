#include "counting/chambers/characters.h"

#include <set>

namespace insideout {
namespace {

Character inLowestTerms(Character character) {
    std::size_t common = character.order;
    for (std::size_t& weight : character.weights)
        common = std::gcd(common, weight %= character.order);
    for (std::size_t& weight : character.weights)
        weight /= common;
    character.order /= common;
    return character;
}

Character sumOf(const Character& a, const Character& b) {
    Character sum{std::lcm(a.order, b.order), a.weights};
    for (std::size_t i = 0; i < sum.weights.size(); ++i)
        sum.weights[i] = a.weights[i] * (sum.order / a.order) + b.weights[i] * (sum.order / b.order);
    return inLowestTerms(std::move(sum));
}

} // namespace

Character Character::of(std::span<const Rational> weights, const Limits& limits) {
    Integer order = 1;
    for (const Rational& weight : weights)
        order = lcm(order, weight.denominator());
    Character character{limits.checked(Limit::Residues, order), {}};
    for (const Rational& weight : weights)
        character.weights.push_back((weight * order).numerator().remainder(character.order));
    return character;
}

std::size_t Character::at(RowView point) const {
    std::size_t residue = 0;
    for (std::size_t i = 0; i < weights.size() && order > 1; ++i)
        residue = (residue + weights[i] * point[i].remainder(order)) % order;
    return residue;
}

Character Character::times(std::size_t factor) const {
    Character multiple = *this;
    for (std::size_t& weight : multiple.weights)
        weight *= factor;
    return inLowestTerms(std::move(multiple));
}

Character Character::standard() const {
    Character least = *this;
    for (std::size_t unit = 2; unit < order; ++unit)
        if (std::gcd(unit, order) == 1)
            least = std::min(least, times(unit));
    return least;
}

ResidueClasses::ResidueClasses(const std::vector<Character>& generators, std::size_t parameters,
                               const Limits& limits)
    : points(parameters, 1) {
    std::set<Character> group{{1, std::vector<std::size_t>(parameters)}};
    std::vector<Character> needed;
    for (const Character& generator : generators) {
        if (group.contains(generator))
            continue;
        needed.push_back(generator);
        const std::set<Character> subgroup = group;
        for (Character step = generator; !subgroup.contains(step); step = sumOf(step, generator)) {
            for (const Character& member : subgroup)
                group.insert(sumOf(member, step));
            limits.require(Limit::Residues, group.size());
        }
    }
    const std::size_t classes = group.size();
    while (!group.empty()) {
        const Character& least = characters.emplace_back(group.extract(group.begin()).value());
        for (std::size_t unit = 2; unit < least.order; ++unit)
            if (std::gcd(unit, least.order) == 1)
                group.erase(least.times(unit));
    }

    std::set<std::vector<std::size_t>> seen{std::vector<std::size_t>(needed.size())};
    for (std::size_t c = 0; points.size() < classes; ++c) {
        for (std::size_t i = 0; i < parameters; ++i) {
            Vector next = vectorOf(points[c]);
            next[i] += 1;
            std::vector<std::size_t> residues;
            for (const Character& generator : needed)
                residues.push_back(generator.at(next));
            if (seen.insert(std::move(residues)).second)
                points.append(next);
        }
    }
}

} // namespace insideout
