#pragma once

#include "geometry/numbers/linear.h"

#include <functional>

namespace insideout {

/// A number modulo the prime of some Field, times 2⁶⁴ (Montgomery's form).
using Residue = std::uint64_t;

/// The integers modulo a prime below 2⁶².
class Field {
public:
    explicit Field(std::uint64_t prime);

    Residue add(Residue a, Residue b) const { return std::min(a + b, a + b - prime_); }
    Residue subtract(Residue a, Residue b) const { return std::min(a - b, a - b + prime_); }
    Residue times(Residue a, Residue b) const {
        const Wide product = Wide{a} * b;
        const std::uint64_t multiple = static_cast<std::uint64_t>(product) * inverse_;
        const auto excess = static_cast<std::uint64_t>(Wide{multiple} * prime_ >> 64U);
        return subtract(static_cast<std::uint64_t>(product >> 64U), excess);
    }
    Residue of(const Integer& value) const {
        if (!value.isWord())
            return times(value.remainder(prime_), square_);
        const auto word = static_cast<std::uint64_t>(value.word());
        return value.sign() < 0 ? subtract(0, times(0 - word, square_)) : times(word, square_);
    }
    Residue one() const { return one_; }
    Residue power(Residue base, std::uint64_t exponent) const;
    Residue inverse(Residue a) const { return power(a, prime_ - 2); }
    Integer prime() const { return Integer(prime_); }
    /// From 0 up to the prime.
    Integer valueOf(Residue a) const { return Integer(times(a, 1)); }

private:
    __extension__ using Wide = unsigned __int128;

    std::uint64_t prime_;
    /// Of the prime modulo 2⁶⁴.
    std::uint64_t inverse_;
    Residue one_;
    Residue square_;
};

/// Enough fields to tell apart the integers from 0 to a bound.
class Fields {
public:
    explicit Fields(const Integer& bound);

    std::size_t size() const { return fields_.size(); }
    const Field& operator[](std::size_t i) const { return fields_[i]; }
    bool reach(const Integer& bound) const { return bound < products_.back(); }
    /// By the Chinese remainder theorem, from one residue in each.
    Integer valueOf(std::span<const Residue> residues) const;

private:
    std::vector<Field> fields_;
    /// Of the primes before each, and last of all; and the inverse of that product in each.
    Vector products_{1};
    std::vector<Residue> inverses_;
};

/// The direction along which generating functions are expanded was orthogonal to an edge; another will do.
struct UnluckyDirection : std::exception {};

/// Calls `attempt` with one direction after another, the same each time, until it does not throw
/// UnluckyDirection.
void withGenericDirection(std::size_t dimension, const std::function<void(const Vector&)>& attempt);

} // namespace insideout
