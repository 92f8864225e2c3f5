#pragma once

#include "geometry/numbers/id.h"
#include "geometry/numbers/restriction.h"
#include "geometry/polytopes/space.h"

namespace insideout {

/// A polyhedron less some convex obstacles.
struct Obstructed {
    Space space;
    System polyhedron;
    /// None has a strict inequality.
    std::vector<System> obstacles;
    /// Only lattice points matter, so walls are moved up to them and a flat without any may be dropped.
    bool onLattice = true;
};

/// The part of a polyhedron in some obstacles, in coordinates of the lattice that its equations leave. It
/// counts as inside a further obstacle when each of that one's rows has become trivial or lies behind a
/// parallel wall. That is weaker than containment, but it is a closure operator that every symmetry respects.
class Meet {
public:
    /// An obstacle that is neither known to hold all of this nor to miss it.
    struct Live {
        PlaneId id;
        /// Its rows: equations, then walls.
        std::size_t first = 0;
        std::size_t firstWall = 0;
        std::size_t end = 0;
    };

    /// Empty, here and below, where it is plain without a linear program that no point is left.
    static std::optional<Meet> of(const Obstructed& body);
    /// What is wanted of a part besides its walls: the obstacles that hold it, its map back, or all that is
    /// needed to cut it further. Either of the first two is much quicker to find.
    enum class Detail { Inside, Map, All };
    std::optional<Meet> within(const Live& obstacle, Detail detail) const;
    /// Likewise, by way of all these.
    std::optional<Meet> within(const IndexSet& obstacles) const;
    bool isFeasible(const Work& work) const;

    /// No two have the same direction.
    const Matrix& walls() const { return walls_; }
    /// The map back: the polyhedron's coordinates, in these.
    const Matrix& variables() const { return variables_; }
    const Matrix& parameters() const { return parameters_; }
    const IndexSet& inside() const { return inside_; }
    const std::vector<Live>& live() const { return live_; }
    const Matrix& rows() const { return rows_; }
    /// Keeps each live obstacle once, numbered in turn, and tells for each which it stands for.
    std::vector<IndexSet> gatherObstacles();

private:
    enum class Verdict { Holds, Fails, Open };

    bool narrow(std::vector<Vector> equations, std::vector<Vector> walls,
                std::vector<Restriction>& restrictions);
    bool addWall(Vector wall, std::vector<Vector>& equations);
    Verdict judge(std::span<Integer> row, bool isEquation) const;
    void inherit(const Meet& parent, const std::vector<Restriction>& restrictions, bool toBeCut);

    bool onLattice_ = true;
    Matrix walls_;
    /// Off the lattice, the walls whose own points are left out.
    Matrix strict_;
    Matrix variables_;
    Matrix parameters_;
    IndexSet inside_;
    std::vector<Live> live_;
    Matrix rows_;
};

} // namespace insideout
