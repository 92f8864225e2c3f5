#pragma once

#include "geometry/flats/vertex_table.h"

namespace insideout {

/// The intersection of a polytope with an affine subspace that meets its relative interior.
struct Section {
    int dimension = 0;
    /// Ascending.
    std::vector<VertexId> vertices;
};

/// The section of a section by a plane with vertices on both sides. New vertices enter the table.
using Cut = std::function<Section(VertexTable&, const Section&, PlaneId)>;

/// Cuts with CGAL. Precondition: the polytope has dimension 3 or less.
Cut cgalCut(const Polytope& polytope);
/// Cuts in any dimension, finding the edges from the incidence of vertices and facets.
Cut generalCut(const Work& work);
/// CGAL's up to dimension 3, unless the planes are so many that only the general cut is quick enough.
Cut cutFor(const Polytope& polytope, std::size_t planes, const Work& work);

} // namespace insideout
