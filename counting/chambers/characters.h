#pragma once

#include "counting/series/polynomial.h"
#include "geometry/work/limits.h"

namespace insideout {

/// The residue of weights·p modulo `order`, as a function of a lattice point p. It takes every value.
struct Character {
    /// The one that tells weights·p modulo 1. Throws a PastLimit if its order is too great.
    static Character of(std::span<const Rational> weights, const Limits& limits);

    std::size_t at(RowView point) const;
    /// Its multiple, in lowest terms.
    Character times(std::size_t factor) const;
    /// The least of its multiples by units, which all tell the same.
    Character standard() const;

    friend auto operator<=>(const Character&, const Character&) = default;

    std::size_t order = 1;
    std::vector<std::size_t> weights;
};

/// The classes of lattice points on which some characters are constant.
struct ResidueClasses {
    ResidueClasses(const std::vector<Character>& generators, std::size_t parameters, const Limits& limits);

    /// A function of the class is the sum of one wave for each of the `characters`: a table by that one's
    /// residue, with no part of a shorter period. This gives a number and a table whose product is that wave.
    /// add(target, weight, source) adds a multiple of one value to another.
    template <class Value, class Adder>
    std::pair<Rational, std::vector<Value>> waveOf(const Character& character,
                                                   const std::vector<Value>& values, const Value& zero,
                                                   const Adder& add) const {
        const std::size_t order = character.order;
        std::vector<Value> table(order, zero);
        for (std::size_t c = 0; c < values.size(); ++c)
            add(table[character.at(points[c])], 1, values[c]);
        for (const std::size_t prime : primesOf(order)) {
            for (std::size_t first = 0, step = order / prime; first < step; ++first) {
                Value sum = zero;
                for (std::size_t r = first; r < order; r += step)
                    add(sum, 1, table[r]);
                for (std::size_t r = first; r < order; r += step)
                    add(table[r], Rational(-1, Integer(prime)), sum);
            }
        }
        return {Rational(Integer(order), Integer(values.size())), std::move(table)};
    }

    /// One of each class.
    Matrix points;
    /// The standard ones among the generators' sums.
    std::vector<Character> characters;
};

} // namespace insideout
