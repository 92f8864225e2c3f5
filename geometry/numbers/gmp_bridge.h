#pragma once

#include "geometry/numbers/integer.h"

#include <gmpxx.h>

namespace insideout {

/// For the adapters of libraries that speak GMP. No other header includes this one.
struct GmpBridge {
    static mpz_class toGmp(const Integer& value);
    static Integer fromGmp(mpz_class value);
};

} // namespace insideout
