#include "counting/series/polynomial.h"

namespace insideout {

void addMultiple(Polynomial& sum, const Integer& weight, const Polynomial& term) {
    sum.resize(std::max(sum.size(), term.size()));
    for (std::size_t i = 0; i < term.size(); ++i)
        sum[i].addProduct(weight, term[i]);
}

void multiplyByBinomial(Polynomial& series, std::size_t k) {
    for (std::size_t i = series.size(); i-- > k;)
        series[i] -= series[i - k];
}

void divideByBinomial(Polynomial& series, std::size_t k) {
    for (std::size_t i = k; i < series.size(); ++i)
        series[i] += series[i - k];
}

bool divideExactly(Polynomial& polynomial, std::size_t k) {
    if (!isZero(fold(polynomial, k)))
        return false;
    divideByBinomial(polynomial, k);
    trim(polynomial);
    return true;
}

std::size_t orderOf(const Polynomial& polynomial) {
    return static_cast<std::size_t>(std::ranges::find_if_not(polynomial, &Integer::isZero) -
                                    polynomial.begin());
}

Integer contentOf(const Polynomial& polynomial) {
    Integer content;
    for (const Integer& coefficient : polynomial)
        content = gcd(content, coefficient);
    return content * polynomial[orderOf(polynomial)].sign();
}

std::vector<std::size_t> divisorsOf(std::size_t n) {
    std::vector<std::size_t> divisors;
    for (std::size_t d = 1; d * d <= n; ++d) {
        if (n % d != 0)
            continue;
        divisors.push_back(d);
        if (d * d < n)
            divisors.push_back(n / d);
    }
    return divisors;
}

std::vector<std::size_t> primesOf(std::size_t n) {
    std::vector<std::size_t> primes;
    for (std::size_t p = 2; p * p <= n; ++p) {
        if (n % p == 0)
            primes.push_back(p);
        while (n % p == 0)
            n /= p;
    }
    if (n > 1)
        primes.push_back(n);
    return primes;
}

Vector fold(const Polynomial& polynomial, std::size_t n) {
    Vector folded(n);
    for (std::size_t start = 0; start < polynomial.size(); start += n)
        for (std::size_t i = 0; i < n && start + i < polynomial.size(); ++i)
            folded[i] += polynomial[start + i];
    return folded;
}

Vector primitivePart(Vector folded) {
    for (const std::size_t p : primesOf(folded.size())) {
        const std::size_t step = folded.size() / p;
        const Vector sums = fold(folded, step);
        for (std::size_t i = 0; i < folded.size(); ++i)
            folded[i] = folded[i] * Integer(p) - sums[i % step];
    }
    return folded;
}

} // namespace insideout
