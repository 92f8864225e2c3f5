#include "counting/inversion/counting_function.h"

namespace insideout {

std::optional<Series> WeightedSum::scaled(const Series& sum, const Work& work) const {
    const std::optional<Series> product = multiply(factor, sum, work);
    return product ? divide(*product, divisor, work) : std::nullopt;
}

} // namespace insideout
