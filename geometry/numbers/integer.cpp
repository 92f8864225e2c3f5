#include "geometry/numbers/integer.h"

#include "geometry/numbers/gmp_bridge.h"

#include <cstdlib>
#include <new>
#include <numeric>

namespace insideout {

struct Integer::Big {
    mpz_class value;
};

mpz_class GmpBridge::toGmp(const Integer& value) {
    return value.big_ ? value.big_->value : mpz_class(value.word_);
}

Integer GmpBridge::fromGmp(mpz_class value) {
    if (value.fits_slong_p())
        return value.get_si();
    Integer result = sgn(value);
    result.big_ = new Integer::Big{std::move(value)};
    return result;
}

Integer Integer::apply(Operation operation, const Integer& a, const Integer& b) {
    mpz_class left;
    mpz_class right;
    const mpz_class& x = a.big_ ? a.big_->value : (left = a.word_);
    const mpz_class& y = b.big_ ? b.big_->value : (right = b.word_);
    static constexpr void (*functions[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {mpz_add, mpz_sub, mpz_mul,
                                                                             mpz_fdiv_q, mpz_gcd};
    mpz_class result;
    functions[operation](result.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
    return GmpBridge::fromGmp(std::move(result));
}

Integer::Big* Integer::clone(const Big* big) {
    return new Big(*big);
}

void Integer::release(Big* big) noexcept {
    delete big;
}

std::size_t Integer::bigHash() const {
    return mpz_getlimbn(big_->value.get_mpz_t(), 0);
}

std::optional<Integer> Integer::parse(const std::string& text) {
    const std::size_t start = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
    if (text.size() == start || text.find_first_not_of("0123456789", start) != std::string::npos)
        return std::nullopt;
    return GmpBridge::fromGmp(mpz_class(text.starts_with('+') ? text.substr(1) : text, 10));
}

std::uint64_t Integer::remainder(std::uint64_t modulus) const {
    return big_ ? mpz_fdiv_ui(big_->value.get_mpz_t(), modulus)
                : static_cast<std::uint64_t>((*this % Integer(modulus)).word());
}

std::string Integer::text() const {
    return big_ ? big_->value.get_str() : std::to_string(word_);
}

Integer gcd(const Integer& a, const Integer& b) {
    if (a.big_ || b.big_ || a.word_ == INT64_MIN || b.word_ == INT64_MIN)
        return Integer::apply(Integer::Gcd, a, b);
    return std::gcd(a.word_, b.word_);
}

Integer lcm(const Integer& a, const Integer& b) {
    return a.isZero() || b.isZero() ? Integer() : abs(a / gcd(a, b) * b);
}

Integer power(Integer base, std::size_t exponent) {
    Integer result = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1)
            result *= base;
        if (exponent > 1)
            base *= base;
    }
    return result;
}

} // namespace insideout
