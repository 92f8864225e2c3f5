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

void Restriction::dropPivot(std::span<Integer> result) const {
    for (std::size_t i = 0; i < result.size(); ++i)
        result[i] = std::move(scratch_[i < pivot_ ? i : i + 1]);
}

void Restriction::form(RowView given, std::span<Integer> result) const {
    std::ranges::copy(given, scratch_.begin());
    for (const Shear& shear : shears_)
        if (!scratch_[shear.source].isZero())
            scratch_[shear.target] -= shear.times * scratch_[shear.source];
    scratch_.back() = stride_ * scratch_.back() - offset_ * scratch_[pivot_];
    dropPivot(result);
}

void Restriction::point(RowView given, std::span<Integer> result) const {
    std::ranges::copy(given, scratch_.begin());
    for (const Shear& shear : shears_)
        scratch_[shear.source].addProduct(shear.times, scratch_[shear.target]);
    if (stride_ != 1)
        scratch_.back() /= stride_;
    dropPivot(result);
}

Matrix Restriction::forms(const Matrix& given) const {
    Matrix result(given.width() - 1);
    for (std::size_t i = 0; i < given.size(); ++i)
        form(given[i], result.append());
    return result;
}

} // namespace insideout
