#include "geometry/numbers/restriction.h"

namespace insideout {

Restriction::Restriction(RowView equation) : scratch_(equation.begin(), equation.end()) {
    Vector& f = scratch_;
    makePrimitive(f);
    for (bool several = true; several;) {
        for (std::size_t i = 0; i + 1 < f.size(); ++i)
            if (!f[i].isZero() && (f[pivot_].isZero() || abs(f[i]) <= abs(f[pivot_])))
                pivot_ = i;
        several = false;
        for (std::size_t i = 0; i + 1 < f.size(); ++i) {
            if (i == pivot_ || f[i].isZero())
                continue;
            shears_.push_back({i, pivot_, f[i] / f[pivot_]});
            f[i] -= shears_.back().times * f[pivot_];
            several = several || !f[i].isZero();
        }
    }
    stride_ = abs(f[pivot_]);
    offset_ = f.back() * f[pivot_].sign();
}

void Restriction::form(RowView given, std::span<Integer> result) const {
    Integer atPivot = given[pivot_];
    for (std::size_t i = 0; i < result.size(); ++i)
        result[i] = given[i < pivot_ ? i : i + 1];
    const auto entry = [&](std::size_t i) -> Integer& {
        return i == pivot_ ? atPivot : result[i < pivot_ ? i : i - 1];
    };
    for (const Shear& shear : shears_)
        if (const Integer& source = entry(shear.source); !source.isZero())
            entry(shear.target) -= shear.times * source;
    result.back().setCombination(stride_, result.back(), -offset_, atPivot);
}

void Restriction::point(RowView given, std::span<Integer> result) const {
    std::ranges::copy(given, scratch_.begin());
    for (const Shear& shear : shears_)
        scratch_[shear.source].addProduct(shear.times, scratch_[shear.target]);
    if (stride_ != 1)
        scratch_.back() /= stride_;
    for (std::size_t i = 0; i < result.size(); ++i)
        result[i] = std::move(scratch_[i < pivot_ ? i : i + 1]);
}

Matrix Restriction::forms(const Matrix& given) const {
    Matrix result(given.width() - 1);
    for (std::size_t i = 0; i < given.size(); ++i)
        form(given[i], result.append());
    return result;
}

} // namespace insideout
