#pragma once

#include "geometry/numbers/index_set.h"
#include "geometry/numbers/linear.h"

#include <span>

namespace insideout {

using RowView = std::span<const Integer>;

/// A matrix in one block of memory, for the inner loops.
class RowBlock {
public:
    RowBlock() = default;
    explicit RowBlock(std::size_t width) : width_(width) {}

    std::size_t width() const { return width_; }
    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    RowView operator[](std::size_t i) const { return {entries_.data() + i * width_, width_}; }
    std::span<Integer> operator[](std::size_t i) { return {entries_.data() + i * width_, width_}; }

    /// No rows of this width; the memory is kept.
    void reset(std::size_t width) {
        width_ = width;
        size_ = 0;
    }
    /// Its entries are whatever was there.
    std::span<Integer> append() {
        if (entries_.size() < (size_ + 1) * width_)
            entries_.resize(2 * (size_ + 1) * width_);
        return (*this)[size_++];
    }
    /// Precondition: the row is not one of these.
    void append(RowView row) { std::ranges::copy(row, append().begin()); }
    void truncate(std::size_t size) { size_ = size; }

private:
    std::size_t width_ = 0;
    std::size_t size_ = 0;
    Vector entries_;
};

inline Integer dotOf(RowView a, RowView b) {
    Integer sum;
    for (std::size_t i = 0; i < a.size(); ++i)
        sum.addProduct(a[i], b[i]);
    return sum;
}

/// Divides by the gcd of the entries.
void makePrimitive(std::span<Integer> row);
/// Primitive, with its first entry other than 0 positive: the one form of a hyperplane. False if it is zero.
bool normalizePlane(std::span<Integer> row);

/// Divides by the gcd of all entries but the last, a constant, which is rounded down. False if that changed
/// where the row is 0.
bool roundWall(std::span<Integer> row);

/// The places of the entries other than 0.
IndexSet supportOf(RowView row);

} // namespace insideout
