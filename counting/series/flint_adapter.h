#pragma once

#include "counting/series/polynomial.h"

namespace insideout::flint {

/// Neither GMP nor FLINT can go on after an allocation fails, or be left by a throw. This makes them end the
/// program with a message and the status 2, after the thread that failed has called `beforeEnd`. Call once,
/// before any thread starts.
void endWhenMemoryRunsOut(void (*beforeEnd)() = nullptr);

Polynomial product(const Polynomial& a, const Polynomial& b);

struct Factorization {
    Integer content;
    /// Irreducible, with their multiplicities, by rising degree.
    std::vector<std::pair<Polynomial, std::size_t>> factors;
};

/// Precondition: not zero.
Factorization factor(const Polynomial& polynomial);

/// The i-th prime above 2⁶¹, from 0.
std::uint64_t largePrime(std::size_t i);

/// Replaces a basis of a lattice by one of short vectors, after Lenstra, Lenstra and Lovász.
void reduceBasis(Matrix& basis);

} // namespace insideout::flint
