#pragma once

#include "geometry/numbers/gmp_bridge.h"

// Last, because FLINT defines ulong and slong as macros.
#include <flint/fmpz.h>

/// For the adapters of FLINT. No other header includes this one.
namespace insideout::flint {

inline Integer fromFlint(const fmpz* number) {
    if (fmpz_fits_si(number) != 0)
        return fmpz_get_si(number);
    mpz_class value;
    fmpz_get_mpz(value.get_mpz_t(), number);
    return GmpBridge::fromGmp(std::move(value));
}

inline void setFlint(fmpz* number, const Integer& value) {
    if (value.isWord())
        fmpz_set_si(number, value.word());
    else
        fmpz_set_mpz(number, GmpBridge::toGmp(value).get_mpz_t());
}

/// FLINT keeps a pool of numbers for each thread, and only frees it when told.
inline void freePoolWithThread() {
    struct ThreadPool {
        ~ThreadPool() { flint_cleanup(); }
    };
    thread_local const ThreadPool pool;
}

} // namespace insideout::flint
