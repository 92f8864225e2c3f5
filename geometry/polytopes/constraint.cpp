#include "geometry/polytopes/constraint.h"

#include "geometry/polytopes/dictionary.h"

namespace insideout {

bool holds(Sense sense, const Integer& value) {
    return sense == Sense::Zero ? value.isZero() : value.sign() >= (sense == Sense::Positive ? 1 : 0);
}

bool Constraint::holdsAt(RowView point) const {
    return holds(sense, dot(form.coefficients, point));
}

bool holdsAt(const System& system, RowView point) {
    return std::ranges::all_of(system, [&](const Constraint& c) { return c.holdsAt(point); });
}

System operator+(System system, const System& more) {
    system.insert(system.end(), more.begin(), more.end());
    return system;
}

System equationsFrom(const std::vector<Form>& forms) {
    System system;
    for (const Form& form : forms)
        system.push_back({form, Sense::Zero});
    return system;
}

System closed(System system) {
    for (Constraint& constraint : system)
        constraint.sense = std::min(constraint.sense, Sense::Nonnegative);
    return system;
}

System systemOf(const Polytope& polytope, Sense onFacets) {
    System system = equationsFrom(polytope.equations);
    for (const Facet& facet : polytope.facets)
        system.push_back({facet.form, onFacets});
    return system;
}

System breachesOf(const Constraint& constraint) {
    System sides{{{negated(constraint.form.coefficients)},
                  constraint.sense == Sense::Positive ? Sense::Nonnegative : Sense::Positive}};
    if (constraint.sense == Sense::Zero)
        sides.push_back({constraint.form, Sense::Positive});
    return sides;
}

Constraint onLattice(Constraint constraint) {
    if (constraint.sense == Sense::Zero)
        return constraint;
    Vector& row = constraint.form.coefficients;
    row.back() -= constraint.sense == Sense::Positive ? 1 : 0;
    roundWall(row);
    return {std::move(constraint.form), Sense::Nonnegative};
}

bool isFeasible(const System& system, const Work& work) {
    Matrix walls(system.empty() ? 1 : system.front().form.coefficients.size());
    IndexSet strict;
    for (const auto& [form, sense] : system) {
        if (sense == Sense::Positive)
            strict.insert(walls.size());
        walls.append(form.coefficients);
        if (sense == Sense::Zero)
            walls.append(negated(form.coefficients));
    }
    return isFeasible(walls, strict, work);
}

System openFace(const System& system, const System& within, const Work& work) {
    System face = closed(system) + within;
    for (Constraint& constraint : std::span(face).first(system.size())) {
        if (constraint.sense == Sense::Zero)
            continue;
        constraint.sense = Sense::Positive;
        if (!isFeasible(face, work))
            constraint.sense = Sense::Zero;
    }
    face.resize(system.size());
    return face;
}

Generators generatorsOf(std::size_t variables, const System& system, const Work& work) {
    std::vector<Form> equations;
    std::vector<Form> halfspaces;
    for (const Constraint& constraint : system)
        (constraint.sense == Sense::Zero ? equations : halfspaces).push_back(constraint.form);
    Generators found = generatorsOf(variables, equations, halfspaces, work);
    const auto neverHolds = [&](const Constraint& c) {
        return c.sense == Sense::Positive &&
               std::ranges::none_of(found.points, [&](const Point& p) { return c.holdsAt(p.ray()); }) &&
               std::ranges::none_of(found.directions, [&](const Vector& d) { return c.holdsAt(d); });
    };
    return std::ranges::any_of(system, neverHolds) ? Generators() : found;
}

std::optional<Polytope> polytopeOf(std::size_t variables, const System& system, const Work& work) {
    Generators generators = generatorsOf(variables, system, work);
    if (!generators.directions.empty())
        return std::nullopt;
    std::vector<Form> halfspaces;
    for (const Constraint& constraint : system)
        if (constraint.sense != Sense::Zero)
            halfspaces.push_back(constraint.form);
    return convexHull(std::move(generators.points), halfspaces, work);
}

} // namespace insideout
