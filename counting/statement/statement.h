#pragma once

#include "counting/statement/expression.h"
#include "counting/statement/frame.h"
#include "counting/statement/name.h"
#include "geometry/flats/bare_arrangement.h"
#include "geometry/flats/wall_walk.h"

namespace insideout {

/// A convex set whose points do not count; most often a hyperplane.
struct Obstacle {
    /// No inequality is strict.
    System system;
    Name name;
    /// One that is switched out keeps its number and excludes nothing.
    bool active = true;
    /// Stays the same as others come and go: its author's name for it, or its coefficients.
    std::string key;

    /// The relation that it comes from, as its author wrote it.
    std::string origin;
    /// It names a rounded quotient, so in the author's variables it is many convex sets side by side.
    bool rounds = false;
    /// Set for the holes that quantifiers leave, which are no convex set: the lattice points outside this
    /// union. Its `system` then holds nowhere.
    std::shared_ptr<const struct PieceUnion> outside;

    bool isPlane() const { return !rounds && system.size() == 1 && system.front().sense == Sense::Zero; }
};

/// A relation that is more than convex constraints and planes.
struct Condition {
    Expression test;
    /// In the polyhedron, the test fails exactly on the union of these.
    IndexSet obstacles;
};

/// A map that its author says is a symmetry.
struct Symmetry {
    /// Of each of the author's variables.
    std::vector<Affine> images;
    Place place;
};

/// A polyhedron in the author's variables x and parameters p, bounded for each p ≥ 0, less some obstacles.
struct Statement {
    std::vector<std::string> variables;
    /// The last variables are not the author's. Each is one of these values rounded down, which names only
    /// those before it, and the constraints say so.
    std::vector<Affine> quotients;
    std::vector<std::string> parameters{"t"};
    System constraints;
    /// In place of constraints: points whose closed hull is dilated by the one parameter.
    std::optional<std::vector<Point>> hull;
    /// Where the constraints or the hull are stated.
    Place place;
    std::vector<Obstacle> obstacles;
    std::vector<Condition> conditions;
    /// Set where one of those has too many cases to be made obstacles; the points can then only be
    /// enumerated.
    std::optional<PastLimit> tooManyCases;
    /// Where the polyhedron is the hull of some cases: one that is unbounded, with the parameters fixed.
    std::optional<System> unboundedCase;
    /// Some quotient is rounded, and so fills a slab and not a hyperplane.
    bool rounds = false;
    /// Generators.
    std::vector<Symmetry> symmetries;
    /// Set where the polyhedron and all obstacles are cones with one apex.
    std::optional<Frame> dilation;

    /// It has planes and at most some equations, but no polytope: a poset, and nothing to count.
    bool isBare = false;
    /// The relations under `given` alone. The statement is an event in this sample space.
    std::shared_ptr<const Statement> sampleSpace;
    /// A count of it that was read from a file.
    std::shared_ptr<const struct SavedCount> saved;
    /// Those of its text, which are kept for their witnesses.
    std::shared_ptr<const struct Quantifiers> quantifiers;

    Space space() const { return {variables.size(), parameters.size()}; }
    /// Precondition: there is just one.
    const std::string& parameter() const { return parameters.front(); }
    std::size_t ownVariables() const { return variables.size() - quotients.size(); }
    /// It is the dilations tP of a polytope P, with no translation or change of parameter.
    bool isEhrhart() const { return dilation && parameter() == "t" && !dilation->hadConstants; }
    System fromZero() const { return space().fromZero(); }
    System at(const ParameterValues& p) const { return space().at(p.values); }
    /// The point (x, p, 1) with these values of the author's variables, and the quotients that follow.
    Vector completed(RowView own, const ParameterValues& p) const;
    /// The active obstacles that contain a point.
    IndexSet obstaclesAt(RowView point) const;
    /// The constraints of these obstacles together.
    System within(const IndexSet& chosen) const;
    /// As `openFace`; but an inequality that names a quotient is no side of the author's, and stays closed.
    System interiorOf(const System& system, const System& face, const Work& work) const;
    /// A polyhedron's part with p ≥ 0, less the active obstacles other than `spared`; they keep their
    /// numbers.
    Obstructed less(const System& polyhedron, const IndexSet& spared = {}) const;
};

/// The constraints 0 ≤ value − y < 1, which make the variable y in this column the floor of the value.
System floorConstraints(Affine value, std::size_t column);
/// With its active planes; each other is a form that vanishes nowhere. Precondition: it is bare.
BareArrangement bareArrangementOf(const Statement& statement);
/// Throws an Error that asks for a bound, if it is bare.
void requirePolytope(const Statement& statement);
/// For a hull, its equations and facets.
System constraintsOf(const Statement& statement, const Work& work);
/// A lattice point of a system in the space, with p ≥ 0 and the least sum of the parameters.
std::optional<Vector> firstPointOf(const System& system, const Space& space, const Work& work);
/// Whether the polyhedron is bounded once the parameters are fixed.
bool isBoundedAtEach(const Statement& statement, const Work& work);
/// Throws an Error that names values of the parameters and a direction, if the set is unbounded at any.
void requireBounded(const Statement& statement, const Work& work);

} // namespace insideout
