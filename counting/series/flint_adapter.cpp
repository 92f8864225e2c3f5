#include "counting/series/flint_adapter.h"

#include "geometry/work/error.h"

#include <cstdio>
#include <mutex>

// Last, because FLINT defines ulong and slong as macros.
#include "counting/series/flint_bridge.h"

#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/ulong_extras.h>

namespace insideout::flint {
namespace {

class FlintPolynomial {
public:
    explicit FlintPolynomial(const Polynomial& coefficients = {}) {
        fmpz_poly_init(value);
        fmpz_poly_fit_length(value, std::ssize(coefficients));
        for (std::size_t i = 0; i < coefficients.size(); ++i)
            setFlint(value->coeffs + i, coefficients[i]);
        _fmpz_poly_set_length(value, std::ssize(coefficients));
        _fmpz_poly_normalise(value);
    }
    FlintPolynomial(const FlintPolynomial&) = delete;
    FlintPolynomial& operator=(const FlintPolynomial&) = delete;
    ~FlintPolynomial() { fmpz_poly_clear(value); }

    fmpz_poly_t value;
};

Polynomial coefficientsOf(const fmpz_poly_struct* polynomial) {
    Polynomial coefficients;
    for (slong i = 0; i < polynomial->length; ++i)
        coefficients.push_back(fromFlint(polynomial->coeffs + i));
    return coefficients;
}

} // namespace

void endWhenMemoryRunsOut(void (*beforeEnd)()) {
    static const std::string message = describe(std::bad_alloc()) + "\n";
    static void (*const lastCall)() = beforeEnd;
    static constexpr auto checked = [](void* block) noexcept {
        if (block)
            return block;
        [[maybe_unused]] static const int saidOnce = std::fputs(message.c_str(), stderr);
        if (lastCall)
            lastCall();
        std::_Exit(2);
    };
    static constexpr auto allocate = [](std::size_t size) { return checked(std::malloc(size)); };
    mp_set_memory_functions(
        allocate,
        [](void* block, std::size_t, std::size_t size) { return checked(std::realloc(block, size)); },
        nullptr);
    __flint_set_memory_functions(
        allocate, [](std::size_t count, std::size_t size) { return checked(std::calloc(count, size)); },
        [](void* block, std::size_t size) { return checked(std::realloc(block, size)); }, std::free);
}

Polynomial product(const Polynomial& a, const Polynomial& b) {
    freePoolWithThread();
    FlintPolynomial result;
    fmpz_poly_mul(result.value, FlintPolynomial(a).value, FlintPolynomial(b).value);
    return coefficientsOf(result.value);
}

Factorization factor(const Polynomial& polynomial) {
    freePoolWithThread();
    fmpz_poly_factor_t found;
    fmpz_poly_factor_init(found);
    fmpz_poly_factor(found, FlintPolynomial(polynomial).value);
    Factorization result{fromFlint(&found->c), {}};
    for (slong i = 0; i < found->num; ++i)
        result.factors.emplace_back(coefficientsOf(found->p + i), static_cast<std::size_t>(found->exp[i]));
    fmpz_poly_factor_clear(found);
    std::ranges::sort(result.factors, [](const auto& a, const auto& b) {
        return a.first.size() != b.first.size() ? a.first.size() < b.first.size() : a.first > b.first;
    });
    return result;
}

std::uint64_t largePrime(std::size_t i) {
    static std::mutex guard;
    static std::vector<std::uint64_t> primes;
    const std::lock_guard lock(guard);
    freePoolWithThread();
    while (primes.size() <= i)
        primes.push_back(n_nextprime(primes.empty() ? std::uint64_t{1} << 61U : primes.back(), 1));
    return primes[i];
}

void reduceBasis(Matrix& basis) {
    freePoolWithThread();
    fmpz_mat_t matrix;
    fmpz_mat_init(matrix, static_cast<slong>(basis.size()), static_cast<slong>(basis.width()));
    const auto entry = [&](std::size_t i, std::size_t j) {
        return fmpz_mat_entry(matrix, static_cast<slong>(i), static_cast<slong>(j));
    };
    for (std::size_t i = 0; i < basis.size(); ++i)
        for (std::size_t j = 0; j < basis.width(); ++j)
            setFlint(entry(i, j), basis[i][j]);
    fmpz_lll_t settings;
    fmpz_lll_context_init_default(settings);
    // Every step is unimodular, so the rows are a basis even where doubles do not suffice to finish.
    if (fmpz_lll_d(matrix, nullptr, settings) < 0)
        fmpz_lll(matrix, nullptr, settings);
    for (std::size_t i = 0; i < basis.size(); ++i)
        for (std::size_t j = 0; j < basis.width(); ++j)
            basis[i][j] = fromFlint(entry(i, j));
    fmpz_mat_clear(matrix);
}

} // namespace insideout::flint
