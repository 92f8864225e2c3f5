#pragma once

#include "geometry/polytopes/shape.h"

namespace insideout {

/// The pulling triangulation: a face is the pyramids from its first vertex over the facets that miss it. Each
/// face is split only once, so the simplices and their volumes are known long before they could be listed.
/// A simplex is a chain of pyramids down to a vertex, and its determinant is the product of their heights.
class Triangulation {
public:
    struct Pyramid {
        /// A row of values().
        std::size_t apex = 0;
        /// The column that is 0 on the base and positive at the apex.
        std::size_t wall = 0;
        std::size_t base = 0;
        /// The least positive value of that column on the lattice of the face, and the apex's in such units.
        Integer unit;
        Integer height;
        /// If the height is not 1, a row of rises(): a lattice point of the face at height 1.
        std::size_t rise = 0;
    };
    struct Face {
        std::size_t firstPyramid = 0;
        std::size_t endPyramid = 0;
        /// The simplices and the sum of their determinants, to weigh the work by.
        double simplices = 1;
        double determinants = 1;
    };

    /// Of the vertices: one that makes little work, by rising dilation; or the shape's own.
    enum class Order { Quickest, AsGiven };

    /// Precondition: the shape's rays span its space.
    Triangulation(const Shape& shape, const Work& work, Order pulling = Order::Quickest);

    /// The vertices' values on the shape's walls, and last their dilation.
    const Matrix& values() const { return values_; }
    /// Points are held as such values; but where the walls are very many, by their coordinates.
    Vector held(RowView coordinates) const;
    Integer valueOn(RowView point, std::size_t column) const {
        return wide_ ? dot(columns_[column], point) : point[column];
    }
    const Matrix& vertices() const { return vertices_; }
    const Matrix& rises() const { return rises_; }
    /// The first is the empty face, the last the whole, and each comes after its bases.
    const std::vector<Face>& faces() const { return faces_; }
    std::span<const Pyramid> pyramids(const Face& face) const {
        return {pyramids_.data() + face.firstPyramid, pyramids_.data() + face.endPyramid};
    }

private:
    struct Builder;
    Matrix columns_;
    bool wide_;
    Matrix values_;
    Matrix vertices_;
    Matrix rises_;
    std::vector<Face> faces_;
    std::vector<Pyramid> pyramids_;
};

/// The volume relative to the lattice of the affine hull's directions: the leading coefficient of the
/// principal constituent.
Rational volume(const Shape& shape, const Work& work);

} // namespace insideout
