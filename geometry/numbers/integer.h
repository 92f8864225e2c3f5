#pragma once

#include <algorithm>
#include <compare>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

namespace insideout {

/// An exact integer: a machine word while it fits, a GMP integer once an operation overflows.
/// Canonical: a value that fits in 64 bits is never held by GMP.
class Integer {
public:
    Integer() = default;
    template <std::signed_integral T>
    Integer(T value) : word_(value) {}
    template <std::unsigned_integral T>
    explicit Integer(T value) : word_(static_cast<std::int64_t>(value)) {
        if (word_ < 0)
            *this = parse(std::to_string(value)).value();
    }
    Integer(const Integer& other) : word_(other.word_), big_(other.big_ ? clone(other.big_) : nullptr) {}
    Integer(Integer&& other) noexcept : word_(other.word_), big_(std::exchange(other.big_, nullptr)) {}
    Integer& operator=(const Integer& other) {
        if (big_ || other.big_)
            return *this = Integer(other);
        word_ = other.word_;
        return *this;
    }
    Integer& operator=(Integer&& other) noexcept {
        word_ = other.word_;
        std::swap(big_, other.big_);
        return *this;
    }
    ~Integer() {
        if (big_)
            release(big_);
    }

    /// Decimal digits with an optional sign.
    static std::optional<Integer> parse(const std::string& text);
    std::string text() const;

    bool isWord() const { return !big_; }
    /// Precondition: isWord().
    std::int64_t word() const { return word_; }
    /// A large value keeps its sign in the word, so neither of these needs GMP.
    int sign() const { return (word_ > 0) - (word_ < 0); }
    bool isZero() const { return word_ == 0; }
    /// From 0 up. Precondition: the modulus is not zero.
    std::uint64_t remainder(std::uint64_t modulus) const;
    std::size_t hash() const { return big_ ? bigHash() : static_cast<std::size_t>(word_); }

    friend Integer operator+(const Integer& a, const Integer& b) {
        std::int64_t r = 0;
        return a.big_ || b.big_ || __builtin_add_overflow(a.word_, b.word_, &r) ? apply(Add, a, b) : r;
    }
    friend Integer operator-(const Integer& a, const Integer& b) {
        std::int64_t r = 0;
        return a.big_ || b.big_ || __builtin_sub_overflow(a.word_, b.word_, &r) ? apply(Subtract, a, b) : r;
    }
    friend Integer operator*(const Integer& a, const Integer& b) {
        std::int64_t r = 0;
        return a.big_ || b.big_ || __builtin_mul_overflow(a.word_, b.word_, &r) ? apply(Multiply, a, b) : r;
    }
    /// Rounds down, so that a % b has the sign of b. Precondition: b is not zero.
    friend Integer operator/(const Integer& a, const Integer& b) {
        if (a.big_ || b.big_ || (b.word_ == -1 && a.word_ == INT64_MIN))
            return apply(FloorDivide, a, b);
        const std::int64_t rest = a.word_ % b.word_;
        return a.word_ / b.word_ - (rest != 0 && (rest < 0) != (b.word_ < 0) ? 1 : 0);
    }
    friend Integer operator%(const Integer& a, const Integer& b) {
        if (a.big_ || b.big_ || b.word_ < 0)
            return a - a / b * b;
        const std::int64_t rest = a.word_ % b.word_;
        return rest < 0 ? rest + b.word_ : rest;
    }
    Integer operator-() const { return Integer() - *this; }

    Integer& operator+=(const Integer& b) {
        std::int64_t r = 0;
        if (big_ || b.big_ || __builtin_add_overflow(word_, b.word_, &r))
            return *this = apply(Add, *this, b);
        word_ = r;
        return *this;
    }
    Integer& operator-=(const Integer& b) { return addProduct(b, -1); }
    Integer& operator*=(const Integer& b) { return *this = *this * b; }
    Integer& operator/=(const Integer& b) { return *this = *this / b; }
    /// this += a·b, the inner step of every dot product and elimination.
    [[gnu::always_inline]] Integer& addProduct(const Integer& a, const Integer& b) {
        std::int64_t r = 0;
        if (big_ || a.big_ || b.big_ || __builtin_mul_overflow(a.word_, b.word_, &r) ||
            __builtin_add_overflow(word_, r, &r))
            return *this = apply(Add, *this, apply(Multiply, a, b));
        word_ = r;
        return *this;
    }

    /// this = a·b + c·d.
    [[gnu::always_inline]] void setCombination(const Integer& a, const Integer& b, const Integer& c,
                                               const Integer& d) {
        std::int64_t first = 0;
        std::int64_t second = 0;
        if (big_ || a.big_ || b.big_ || c.big_ || d.big_ ||
            __builtin_mul_overflow(a.word_, b.word_, &first) ||
            __builtin_mul_overflow(c.word_, d.word_, &second) ||
            __builtin_add_overflow(first, second, &first))
            *this = apply(Add, apply(Multiply, a, b), apply(Multiply, c, d));
        else
            word_ = first;
    }

    friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
        return a.big_ || b.big_ ? apply(Subtract, a, b).sign() <=> 0 : a.word_ <=> b.word_;
    }
    friend bool operator==(const Integer& a, const Integer& b) {
        return a.word_ == b.word_ && (!(a.big_ || b.big_) || (a <=> b) == 0);
    }
    friend Integer gcd(const Integer& a, const Integer& b);

private:
    friend struct GmpBridge;
    struct Big;
    enum Operation { Add, Subtract, Multiply, FloorDivide, Gcd };
    [[gnu::cold]] static Integer apply(Operation operation, const Integer& a, const Integer& b);
    static Big* clone(const Big* big);
    static void release(Big* big) noexcept;
    std::size_t bigHash() const;

    std::int64_t word_ = 0;
    Big* big_ = nullptr;
};

inline Integer abs(const Integer& a) {
    return a.sign() < 0 ? -a : a;
}
Integer gcd(const Integer& a, const Integer& b);
Integer lcm(const Integer& a, const Integer& b);
Integer power(Integer base, std::size_t exponent);

} // namespace insideout
