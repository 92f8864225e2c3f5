#include "counting/flint_adapter.h"

#include "geometry/gmp_bridge.h"

#include <algorithm>

// Last, because FLINT defines ulong and slong as macros.
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

namespace insideout::flint {
namespace {

class FlintPolynomial {
public:
    explicit FlintPolynomial(const Polynomial& coefficients = {}) {
        fmpz_poly_init(value);
        fmpz_poly_fit_length(value, std::ssize(coefficients));
        for (std::size_t i = 0; i < coefficients.size(); ++i)
            fmpz_set_mpz(value->coeffs + i, GmpBridge::toGmp(coefficients[i]).get_mpz_t());
        _fmpz_poly_set_length(value, std::ssize(coefficients));
        _fmpz_poly_normalise(value);
    }
    FlintPolynomial(const FlintPolynomial&) = delete;
    FlintPolynomial& operator=(const FlintPolynomial&) = delete;
    ~FlintPolynomial() { fmpz_poly_clear(value); }

    fmpz_poly_t value;
};

Integer fromFlint(const fmpz* number) {
    mpz_class value;
    fmpz_get_mpz(value.get_mpz_t(), number);
    return GmpBridge::fromGmp(std::move(value));
}

Polynomial fromFlint(const fmpz_poly_struct* polynomial) {
    Polynomial coefficients;
    for (slong i = 0; i < polynomial->length; ++i)
        coefficients.push_back(fromFlint(polynomial->coeffs + i));
    return coefficients;
}

/// FLINT keeps a pool of numbers for each thread, and only frees it when told.
struct ThreadPool {
    ~ThreadPool() { flint_cleanup(); }
};

void freePoolWithThread() {
    thread_local const ThreadPool pool;
}

} // namespace

Polynomial product(const Polynomial& a, const Polynomial& b) {
    freePoolWithThread();
    FlintPolynomial result;
    fmpz_poly_mul(result.value, FlintPolynomial(a).value, FlintPolynomial(b).value);
    return fromFlint(result.value);
}

Factorization factor(const Polynomial& polynomial) {
    freePoolWithThread();
    fmpz_poly_factor_t found;
    fmpz_poly_factor_init(found);
    fmpz_poly_factor(found, FlintPolynomial(polynomial).value);
    Factorization result{fromFlint(&found->c), {}};
    for (slong i = 0; i < found->num; ++i)
        result.factors.emplace_back(fromFlint(found->p + i), static_cast<std::size_t>(found->exp[i]));
    fmpz_poly_factor_clear(found);
    std::ranges::sort(result.factors, [](const auto& a, const auto& b) {
        return a.first.size() != b.first.size() ? a.first.size() < b.first.size() : a.first > b.first;
    });
    return result;
}

} // namespace insideout::flint
