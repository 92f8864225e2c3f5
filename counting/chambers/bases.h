#pragma once

#include "counting/chambers/multi_quasipolynomial.h"
#include "counting/cones/decomposition.h"
#include "geometry/polytopes/parametric_polytope.h"
#include "geometry/work/effort.h"

namespace insideout {

/// Walls that meet in a vertex of a parametric polytope, for some values m of the parameters.
struct Basis {
    /// Of scale 1, and with no direction yet.
    SimplicialCone cone;
    /// The other walls at that vertex, as primitive forms in (m, 1). It is a vertex where none is negative.
    Matrix slacks;
};

/// The cells that the slacks cut the space of m into. In each the polytope has the same vertices.
struct ChamberComplex {
    struct Cell {
        /// Strict on one side of each inner wall, so that the cells are disjoint.
        System walls;
        std::vector<std::size_t> bases;
    };

    /// Degenerate vertices are split into simple ones.
    std::vector<Basis> bases;
    std::vector<Cell> cells;
    /// The walls of the cells' union, outside which the polytope is empty.
    System boundary;
};

/// Precondition: the polyhedron of all (y, m) has an interior point. Throws Unbounded if it has a line.
ChamberComplex chamberComplexOf(const ParametricPolytope& polytope, const Work& work);

/// The number of lattice points on each cell of a parametric polytope, by Brion's theorem: the sum of the
/// constant terms of its bases' cones.
std::vector<MultiQuasipolynomial> cellFormulasOf(const ChamberComplex& complex, const Space& space,
                                                 Effort& effort, const Work& work);

} // namespace insideout
