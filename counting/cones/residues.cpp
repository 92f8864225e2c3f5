#include "counting/cones/residues.h"

#include "counting/series/flint_adapter.h"

#include <random>

namespace insideout {

Field::Field(std::uint64_t prime)
    : prime_(prime), inverse_(prime), one_((0 - prime) % prime),
      square_(static_cast<Residue>(Wide{one_} * one_ % prime)) {
    // Each of Newton's steps doubles the correct bits.
    for (int step = 0; step < 5; ++step)
        inverse_ *= 2 - prime * inverse_;
}

Residue Field::power(Residue base, std::uint64_t exponent) const {
    Residue result = one_;
    for (; exponent > 0; exponent /= 2, base = times(base, base))
        if (exponent % 2 == 1)
            result = times(result, base);
    return result;
}

Fields::Fields(const Integer& bound) {
    while (fields_.empty() || !reach(bound)) {
        const Field& field = fields_.emplace_back(flint::largePrime(fields_.size()));
        inverses_.push_back(fields_.size() == 1 ? field.one() : field.inverse(field.of(products_.back())));
        products_.push_back(products_.back() * field.prime());
    }
}

Integer Fields::valueOf(std::span<const Residue> residues) const {
    Integer value;
    for (std::size_t i = 0; i < size(); ++i) {
        const Field& field = fields_[i];
        value.addProduct(products_[i], field.valueOf(field.times(field.subtract(residues[i], field.of(value)),
                                                                 inverses_[i])));
    }
    return value;
}

void withGenericDirection(std::size_t dimension, const std::function<void(const Vector&)>& attempt) {
    std::minstd_rand random;
    for (Vector direction(dimension);;) {
        // Small entries keep the work in machine words, and larger ones are safer.
        for (Integer& entry : direction)
            entry = 16 * entry + Integer(mixHash(0, random()) >> 35U);
        try {
            attempt(direction);
            return;
        } catch (const UnluckyDirection&) {
            continue;
        }
    }
}

} // namespace insideout
