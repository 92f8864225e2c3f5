#pragma once

#include "geometry/numbers/linear.h"

namespace insideout {

/// The change from coordinates of a lattice to coordinates of its part in a hyperplane. The last coordinate
/// stays a multiple of the dilation, and only coordinates that the equation names are mixed.
class Restriction {
public:
    /// Precondition: the equation names a coordinate other than the last.
    explicit Restriction(RowView equation);

    /// The old last coordinate is this times the new.
    const Integer& stride() const { return stride_; }
    /// Each result has one entry less than what is given.
    void form(RowView given, std::span<Integer> result) const;
    void formInPlace(Vector& row) const {
        form(row, std::span(row).first(row.size() - 1));
        row.pop_back();
    }
    /// Precondition: the point lies in the hyperplane.
    void point(RowView given, std::span<Integer> result) const;
    Matrix forms(const Matrix& given) const;

private:
    /// A step of Euclid's algorithm on the equation: the target less so many times the source.
    struct Shear {
        std::size_t target;
        std::size_t source;
        Integer times;
    };

    std::vector<Shear> shears_;
    /// After them the equation is stride·x[pivot] + offset·(the last coordinate).
    std::size_t pivot_ = 0;
    Integer stride_;
    Integer offset_;
    mutable Vector scratch_;
};

} // namespace insideout
