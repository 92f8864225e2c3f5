#pragma once

#include "geometry/numbers/linear.h"
#include "geometry/work/work.h"

namespace insideout {

/// The simplex method's tableau for the points y with a·y + c ≥ 0, or > 0, on each of some walls (a, c). Each
/// wall is moved by its own infinitesimal, outwards or if it is strict inwards. That keeps every rational
/// point, and leaves just as many walls through a vertex as there are dimensions.
class Dictionary {
public:
    /// It stands at a vertex, if there is one. The `carried` forms are kept in terms of that vertex's walls.
    Dictionary(const Matrix& walls, const IndexSet& strict, const Matrix& carried, const Work& work);

    bool isEmpty() const { return empty_; }
    bool hasLine() const { return std::ranges::count(tight_, none) > 0; }
    std::size_t dimension() const { return tight_.size(); }
    /// The walls through the vertex. Column j is the edge that leaves the j-th.
    const std::vector<std::size_t>& tight() const { return tight_; }
    /// Positive. Every row is this times a form's rate along each edge, and last its value at the vertex.
    const Integer& determinant() const { return determinant_; }
    /// The carried forms, then the other walls.
    const Matrix& rows() const { return rows_; }
    std::size_t wallOf(std::size_t row) const { return wallOf_[row]; }

    bool endsAlong(std::size_t column) const;
    /// The row of the wall at the other end of an edge; empty if it has none.
    std::optional<std::size_t> endOf(std::size_t column) const;
    /// The least integer above a carried form's value here; or, given an edge and its end, there.
    Integer ceilingOf(std::size_t form) const;
    Integer ceilingOf(std::size_t form, std::size_t column, std::size_t end) const;

    using Visitor = std::function<void(const Dictionary&, std::size_t worker)>;
    /// By Avis and Fukuda's reverse search, which keeps no list. Precondition: it is not empty, and has no
    /// line.
    void forEachVertex(std::size_t workers, const Visitor& visit) const;

private:
    static constexpr std::size_t none = SIZE_MAX;

    void pivot(std::size_t row, std::size_t column);
    void findVertex(const Work& work);
    /// The walls by falling size of their infinitesimals.
    std::size_t rankOf(std::size_t wall) const { return strict_.contains(wall) ? wall : wall + none / 2; }
    /// The sign of a·(row i) + b·(row k) at the vertex; the two are walls, and differ unless b is 0.
    int signOf(const Integer& a, std::size_t i, const Integer& b, std::size_t k) const;
    Integer ceilingOf(RowView row, const Integer& determinant, const std::vector<std::size_t>& tight) const;
    /// The row to pivot on to reach the child along this edge, if there is one. The last row is the
    /// objective.
    std::optional<std::size_t> childAlong(std::size_t column) const;
    void descend(const Visitor& visit, std::size_t worker);

    IndexSet strict_;
    Matrix rows_;
    std::vector<std::size_t> wallOf_;
    std::vector<std::size_t> tight_;
    Integer determinant_ = 1;
    bool empty_ = false;
};

/// A row in terms of a new basis, in which the form of `pivot` has the place of column j. The rows were
/// multiples of `determinant`, and become multiples of |pivot[j]|.
void exchangeIn(std::span<Integer> row, RowView pivot, std::size_t j, const Integer& determinant);

/// Whether some real point lies on the positive side of the strict walls, and on or beyond the others.
bool isFeasible(const Matrix& walls, const IndexSet& strict, const Work& work);

/// The walls, other than zero rows, that hold all of a closed polyhedron. Precondition: it is not empty.
IndexSet tightWalls(const Matrix& walls, const Work& work);

/// Whether no direction keeps inside all the walls, whatever their constants.
bool isBounded(const Matrix& walls, const Work& work);

} // namespace insideout
