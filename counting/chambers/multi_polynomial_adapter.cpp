#include "counting/chambers/multi_polynomial.h"

#include <map>
#include <mutex>
#include <stdexcept>

// Last, because FLINT defines ulong and slong as macros.
#include "counting/series/flint_bridge.h"

#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>

namespace insideout {
namespace {

/// FLINT's rings have at least one variable. They hold no memory, and are only read.
const fmpq_mpoly_ctx_struct* ringOf(std::size_t variables) {
    static std::mutex guard;
    static std::map<std::size_t, fmpq_mpoly_ctx_struct> rings;
    thread_local std::pair<std::size_t, const fmpq_mpoly_ctx_struct*> last;
    if (!last.second || last.first != variables) {
        const std::lock_guard lock(guard);
        flint::freePoolWithThread();
        const auto [ring, isNew] = rings.try_emplace(variables);
        if (isNew)
            fmpq_mpoly_ctx_init(&ring->second, std::max<slong>(static_cast<slong>(variables), 1), ORD_DEGLEX);
        last = {variables, &ring->second};
    }
    return last.second;
}

struct FlintRational {
    explicit FlintRational(const Rational& number = 0) {
        fmpq_init(value);
        flint::setFlint(fmpq_numref(value), number.numerator());
        flint::setFlint(fmpq_denref(value), number.denominator());
    }
    FlintRational(const FlintRational&) = delete;
    FlintRational& operator=(const FlintRational&) = delete;
    ~FlintRational() { fmpq_clear(value); }

    fmpq_t value;
};

Rational rationalOf(const fmpq* number) {
    return {flint::fromFlint(fmpq_numref(number)), flint::fromFlint(fmpq_denref(number))};
}

void requireSuccess(int succeeded) {
    if (succeeded == 0)
        throw std::overflow_error("a polynomial is too large for FLINT");
}

} // namespace

struct MultiPolynomial::Held {
    explicit Held(std::size_t count) : variables(count) { fmpq_mpoly_init(value, ring()); }
    Held(const Held&) = delete;
    Held& operator=(const Held&) = delete;
    ~Held() { fmpq_mpoly_clear(value, ring()); }

    /// Asked anew each time, so that every thread that works on it frees its pool.
    const fmpq_mpoly_ctx_struct* ring() const { return ringOf(variables); }

    std::size_t variables;
    fmpq_mpoly_t value;
};

MultiPolynomial::MultiPolynomial(std::size_t variables, const Rational& constant)
    : held_(std::make_unique<Held>(variables)) {
    if (!constant.isZero())
        fmpq_mpoly_set_fmpq(held_->value, FlintRational(constant).value, held_->ring());
}

MultiPolynomial::MultiPolynomial(std::size_t variables, std::span<const Term> terms) {
    Integer denominator = 1;
    for (const Term& term : terms)
        denominator = lcm(denominator, term.coefficient.denominator());
    std::vector<Exponents> monomials;
    Vector numerators;
    for (const Term& term : terms) {
        monomials.push_back(term.exponents);
        numerators.push_back((term.coefficient * denominator).numerator());
    }
    *this = MultiPolynomial(variables, monomials, numerators, denominator);
}

MultiPolynomial::MultiPolynomial(std::size_t variables, std::span<const Exponents> monomials,
                                 RowView numerators, const Integer& denominator)
    : MultiPolynomial(variables) {
    fmpz_mpoly_struct* whole = held_->value->zpoly;
    std::vector<ulong> exponents(variables + 1);
    FlintRational scratch;
    for (std::size_t i = 0; i < numerators.size(); ++i) {
        if (numerators[i].isZero())
            continue;
        std::ranges::copy(monomials[i], exponents.begin());
        flint::setFlint(fmpq_numref(scratch.value), numerators[i]);
        fmpz_mpoly_push_term_fmpz_ui(whole, fmpq_numref(scratch.value), exponents.data(),
                                     held_->ring()->zctx);
    }
    fmpz_mpoly_sort_terms(whole, held_->ring()->zctx);
    fmpz_mpoly_combine_like_terms(whole, held_->ring()->zctx);
    fmpq_set(held_->value->content, FlintRational({1, denominator}).value);
    fmpq_mpoly_reduce(held_->value, held_->ring());
}

MultiPolynomial MultiPolynomial::linear(std::span<const Rational> form) {
    const std::size_t variables = form.size() - 1;
    std::vector<Term> terms;
    for (std::size_t i = 0; i <= variables; ++i) {
        terms.push_back({form[i], Exponents(variables)});
        if (i < variables)
            terms.back().exponents[i] = 1;
    }
    return {variables, terms};
}

MultiPolynomial::MultiPolynomial(const MultiPolynomial& other) : MultiPolynomial(other.variables()) {
    fmpq_mpoly_set(held_->value, other.held_->value, held_->ring());
}

MultiPolynomial::MultiPolynomial(MultiPolynomial&& other) noexcept = default;
MultiPolynomial::~MultiPolynomial() = default;

MultiPolynomial& MultiPolynomial::operator=(MultiPolynomial other) noexcept {
    held_.swap(other.held_);
    return *this;
}

std::size_t MultiPolynomial::variables() const {
    return held_->variables;
}

std::size_t MultiPolynomial::size() const {
    return static_cast<std::size_t>(fmpq_mpoly_length(held_->value, held_->ring()));
}

int MultiPolynomial::degree() const {
    return static_cast<int>(fmpq_mpoly_total_degree_si(held_->value, held_->ring()));
}

void MultiPolynomial::forEachTerm(const std::function<void(const Term&)>& visit) const {
    const Rational content = rationalOf(held_->value->content);
    std::vector<ulong> exponents(variables() + 1);
    Term term;
    for (slong i = 0; i < held_->value->zpoly->length; ++i) {
        fmpq_mpoly_get_term_exp_ui(exponents.data(), held_->value, i, held_->ring());
        term.exponents.assign(exponents.begin(), exponents.end() - 1);
        term.coefficient = flint::fromFlint(held_->value->zpoly->coeffs + i);
        if (content != 1)
            term.coefficient *= content;
        visit(term);
    }
}

Rational MultiPolynomial::at(RowView point) const {
    std::vector<FlintRational> numbers(variables() + 1);
    std::vector<fmpz*> values;
    for (FlintRational& number : numbers)
        values.push_back(fmpq_numref(number.value));
    for (std::size_t i = 0; i < variables(); ++i)
        flint::setFlint(values[i], point[i]);
    FlintRational result;
    requireSuccess(fmpz_mpoly_evaluate_all_fmpz(fmpq_numref(result.value), held_->value->zpoly, values.data(),
                                                held_->ring()->zctx));
    return rationalOf(result.value) * rationalOf(held_->value->content);
}

void MultiPolynomial::add(const Rational& times, const MultiPolynomial& other) {
    if (other.isZero())
        return;
    if (times == 1 || times == -1) {
        (times == 1 ? fmpq_mpoly_add : fmpq_mpoly_sub)(held_->value, held_->value, other.held_->value,
                                                       held_->ring());
        return;
    }
    Held multiple(variables());
    fmpq_mpoly_scalar_mul_fmpq(multiple.value, other.held_->value, FlintRational(times).value, held_->ring());
    fmpq_mpoly_add(held_->value, held_->value, multiple.value, held_->ring());
}

MultiPolynomial MultiPolynomial::substituted(std::span<const MultiPolynomial> values,
                                             std::size_t variables) const {
    MultiPolynomial result(variables);
    const MultiPolynomial unused(variables);
    std::vector<fmpq_mpoly_struct*> images;
    for (const MultiPolynomial& value : values)
        images.push_back(value.held_->value);
    images.push_back(unused.held_->value);
    requireSuccess(fmpq_mpoly_compose_fmpq_mpoly(result.held_->value, held_->value, images.data(),
                                                 held_->ring(), result.held_->ring()));
    return result;
}

MultiPolynomial::Factorization MultiPolynomial::factors() const {
    if (isZero())
        return {};
    const fmpz_mpoly_ctx_struct* ring = held_->ring()->zctx;
    fmpz_mpoly_factor_t found;
    fmpz_mpoly_factor_init(found, ring);
    const int succeeded = fmpz_mpoly_factor(found, held_->value->zpoly, ring);
    Factorization result{rationalOf(held_->value->content) * flint::fromFlint(found->constant), {}};
    for (slong i = 0; succeeded != 0 && i < found->num; ++i) {
        Held& factor = *result.powers.emplace_back(MultiPolynomial(variables()), fmpz_get_ui(found->exp + i))
                            .first.held_;
        fmpz_mpoly_swap(factor.value->zpoly, found->poly + i, ring);
        fmpq_one(factor.value->content);
    }
    fmpz_mpoly_factor_clear(found, ring);
    requireSuccess(succeeded);
    std::ranges::sort(result.powers, [&](const auto& a, const auto& b) {
        const auto lengthOf = [](const MultiPolynomial& own) { return std::pair(own.degree(), own.size()); };
        return lengthOf(a.first) != lengthOf(b.first)
                   ? lengthOf(a.first) < lengthOf(b.first)
                   : fmpz_mpoly_cmp(a.first.held_->value->zpoly, b.first.held_->value->zpoly, ring) > 0;
    });
    return result;
}

MultiPolynomial operator*(const MultiPolynomial& a, const MultiPolynomial& b) {
    MultiPolynomial result(a.variables());
    fmpq_mpoly_mul(result.held_->value, a.held_->value, b.held_->value, a.held_->ring());
    return result;
}

bool operator==(const MultiPolynomial& a, const MultiPolynomial& b) {
    return fmpq_mpoly_equal(a.held_->value, b.held_->value, a.held_->ring()) != 0;
}

} // namespace insideout
