#pragma once

#include "geometry/polytopes/constraint.h"
#include "geometry/polytopes/double_description.h"

namespace insideout {

/// A closed polyhedron of parameter values, by its walls (a, c) and by its generators.
class Domain {
public:
    /// The whole space, until it is cut.
    Domain(std::size_t parameters, const Work& work);
    /// The points with no negative coordinate.
    static Domain orthant(std::size_t parameters, const Work& work);

    std::size_t parameters() const { return walls_.width() - 1; }
    /// None is redundant over the reals, but an equation is two or more of them.
    const Matrix& walls() const { return walls_; }
    /// Vertices, with their denominators last, and directions, with 0 last. The precondition of this and of
    /// all that follows is that it has no line.
    const std::vector<Vector>& rays() const { return cone_.rays(); }
    bool contains(RowView point) const;

    /// Its part on or above the walls.
    Domain cut(const Matrix& walls, const Work& work) const;
    /// The same, if that has a lattice point.
    std::optional<Domain> within(const Matrix& walls, const Work& work) const;
    /// Disjoint parts with all its other lattice points. Precondition: the walls are rounded.
    std::vector<Domain> outside(const Matrix& walls, const Work& work) const;

    /// A lattice point, well inside if that is easy to find. Precondition: it came from `within` or
    /// `outside`.
    const Vector& sample() const { return sample_; }
    /// The greatest whole number that a form reaches; empty if there is none. Precondition: it is not empty.
    std::optional<Integer> greatestOf(RowView form) const;
    /// The dimension of the cone of its directions; given a wall, of those along it.
    std::size_t directions(RowView along = {}) const;

private:
    void dropRedundantWalls();
    bool findSample(const Work& work);

    Matrix walls_;
    Cone cone_;
    Vector sample_;
};

/// The wall with just those lattice points that a rounded wall has not.
Vector beyond(RowView wall);

} // namespace insideout
