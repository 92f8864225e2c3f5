#pragma once

#include "counting/series/quasipolynomial.h"

namespace insideout {

/// The periods p_k and p_k^w of the coefficient of t^k in the strong and the weak count.
struct CoefficientPeriods {
    Integer strong;
    Integer weak;
    bool varyAlike = false;
};

/// Beck and Zaslavsky's closing conjecture, on one problem. Each part holds the greatest k at which it
/// fails, or nothing if it holds.
struct Conjecture {
    /// By k.
    std::vector<CoefficientPeriods> periods;
    /// (a) p_k^w divides p_k.
    std::optional<std::size_t> divisibilityFails;
    /// (b) If p_j = p_j^w for all j ≥ k, the two coefficients of t^k vary alike.
    std::optional<std::size_t> variationFails;
    /// (c) p_k / p_k^w divides p_(k−1) / p_(k−1)^w.
    std::optional<std::size_t> ratioFails;
};

Conjecture testConjecture(const Quasipolynomial& strong, const Quasipolynomial& weak);

} // namespace insideout
