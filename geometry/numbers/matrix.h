#pragma once

#include "geometry/numbers/vectors.h"

namespace insideout {

/// Rows of integers in one block of memory, which is kept when rows go. Adding a row ends every view of one.
class Matrix {
public:
    Matrix() = default;
    /// With so many rows of zeros.
    explicit Matrix(std::size_t width, std::size_t size = 0)
        : width_(width), size_(size), entries_(width * size) {}

    std::size_t width() const { return width_; }
    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    RowView operator[](std::size_t i) const { return {entries_.data() + i * width_, width_}; }
    std::span<Integer> operator[](std::size_t i) { return {entries_.data() + i * width_, width_}; }

    struct Iterator {
        using value_type = RowView;
        using difference_type = std::ptrdiff_t;
        const Matrix* matrix = nullptr;
        std::size_t row = 0;

        RowView operator*() const { return (*matrix)[row]; }
        Iterator& operator++() {
            ++row;
            return *this;
        }
        Iterator operator++(int) { return {matrix, row++}; }
        friend bool operator==(const Iterator&, const Iterator&) = default;
    };
    Iterator begin() const { return {this, 0}; }
    Iterator end() const { return {this, size_}; }

    /// No rows, of this width.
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
    /// The first row sets the width, if none was given. Precondition: the row is not one of these.
    void append(RowView row) {
        if (width_ == 0 && size_ == 0)
            width_ = row.size();
        std::ranges::copy(row, append().begin());
    }
    void insert(std::size_t position, RowView row);
    void truncate(std::size_t size) { size_ = size; }

    /// Row by row, as words are ordered.
    friend std::weak_ordering operator<=>(const Matrix& a, const Matrix& b);
    friend bool operator==(const Matrix& a, const Matrix& b) { return std::is_eq(a <=> b); }

private:
    std::size_t width_ = 0;
    std::size_t size_ = 0;
    Vector entries_;
};

/// Each of so many coordinates as a form, with the constant 0 last.
Matrix coordinateForms(std::size_t coordinates);
Matrix transposed(const Matrix& matrix);
/// Its different rows, ascending.
Matrix sortedRows(const Matrix& matrix);

} // namespace insideout
