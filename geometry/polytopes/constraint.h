#pragma once

#include "geometry/polytopes/polytope.h"

namespace insideout {

enum class Sense { Zero, Nonnegative, Positive };

struct Constraint {
    Form form;
    Sense sense = Sense::Nonnegative;

    /// The point has 1, or its denominator, last.
    bool holdsAt(RowView point) const;
    friend bool operator==(const Constraint&, const Constraint&) = default;
};

/// Constraints that all hold: a convex set.
using System = std::vector<Constraint>;

bool holds(Sense sense, const Integer& value);
bool holdsAt(const System& system, RowView point);
System operator+(System system, const System& more);
System equationsFrom(const std::vector<Form>& forms);
/// With no strict inequality.
System closed(System system);
/// Its equations and its facets.
System systemOf(const Polytope& polytope, Sense onFacets);
/// Disjoint half-spaces whose union is where it fails.
System breachesOf(const Constraint& constraint);
/// With the same lattice points: an inequality is moved up to the first of them, and is not strict.
Constraint onLattice(Constraint constraint);

/// Over the reals.
bool isFeasible(const System& system, const Work& work);
/// The relative interior of the closed system's part in `within`, which must be a face of it or all of it:
/// each inequality is made strict, or an equation.
System openFace(const System& system, const System& within, const Work& work);
/// Of its closure; none if it has no point.
Generators generatorsOf(std::size_t variables, const System& system, const Work& work);

/// Its closure; empty if that is unbounded.
std::optional<Polytope> polytopeOf(std::size_t variables, const System& system, const Work& work);

} // namespace insideout
