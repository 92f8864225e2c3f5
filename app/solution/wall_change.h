#pragma once

#include "app/solution/walls.h"
#include "counting/statement/statement.h"

#include <array>

// What a wall does to the geometry. Over a line of parameter values that crosses it, a polytope is the
// section of a polyhedron with one more dimension, and changes its shape just at that polyhedron's vertices.
namespace insideout {

/// Where the wall's form is negative, and where it is positive.
template <class Thing>
using BothSides = std::array<Thing, 2>;

/// A vertex on the wall, and the vertices of each side that run into it.
struct Junction {
    Path vertex;
    BothSides<std::vector<Path>> sides;
};

/// Of the closure of the polytope or of a flat.
struct ShapeChange {
    /// It has none where it is empty.
    BothSides<std::size_t> vertices{};
    /// The constraints that give a facet on this side only; none if the other is empty.
    BothSides<System> facets;
    std::vector<Junction> junctions;
};

struct ChangingOrbit {
    /// Each flat, by obstacles that cut it out. Where they are planes, these are all in the span.
    std::vector<IndexSet> flats;
    std::size_t size = 1;
    /// Of the first.
    ShapeChange shape;
};

/// Both formulas often hold on some layers, so a wall between chambers may lie beside the change of shape.
struct WallChange {
    enum class Extent { All, WithoutFlats, Nothing };

    /// The nearest parallel hyperplane at which a shape changes, with the wall's sides; empty if there is
    /// none.
    std::optional<Form> at;
    std::optional<ShapeChange> polytope;
    std::vector<ChangingOrbit> orbits;
    /// What was compared: flats may be too many, and a statement with quotients has no shape of its own.
    Extent extent = Extent::All;
};

/// Of the polytope and all flats, or of the flat in these obstacles alone. It is taken where the wall is
/// nearest to p, and needs no chambers.
WallChange changeAt(const Statement& statement, const Form& wall, const ParameterValues& p,
                    const std::optional<IndexSet>& flat, const Work& work);
/// Those of one flat, at just this hyperplane.
std::vector<Junction> junctionsOf(const Statement& statement, const Form& at, const ParameterValues& p,
                                  const IndexSet& flat, const Work& work);

struct Neighbours {
    Form wall;
    BothSides<ChamberId> chambers;
};
/// Two chambers with different formulas that meet in the wall, or else in its nearest parallel that has any;
/// as near to p as there are such.
std::optional<Neighbours> chambersBeside(const Piecewise& function, const Form& wall,
                                         const ParameterValues& p, const Work& work);

} // namespace insideout
