#include "app/language/assembly.h"

#include "app/language/text.h"
#include "counting/dilation.h"

namespace insideout {
namespace {

using Sort = Relation::Kind;

std::vector<std::string> namesOf(const Statement& statement) {
    std::vector<std::string> names = statement.variables;
    names.push_back(statement.parameter);
    return names;
}

void addQuotients(Relations& relations, Problem& problem, const Limits& limits) {
    const std::size_t own = problem.variables.size();
    for (const Relation& relation : relations) {
        if (relation.kind != Sort::Multiple)
            continue;
        if (problem.hull)
            throw Error("a congruence needs 'constraints', not 'vertices'", relation.place);
        std::string name = "k" + std::to_string(problem.quotients.size() + 1);
        while (std::ranges::any_of(namesOf(problem),
                                   [&](const std::string& other) { return nameKey(other) == name; }))
            name += "'";
        limits.require(Limit::Variables, problem.variables.size() + 1, relation.place);
        problem.variables.push_back(name);
        problem.quotients.push_back(
            plus(Affine(own + 2), Rational(1) / relation.modulus.back(), relation.value));
    }
    for (Affine& quotient : problem.quotients)
        quotient.insert(quotient.end() - 2, problem.quotients.size(), 0);
    std::size_t next = 0;
    for (Relation& relation : relations) {
        if (relation.kind == Sort::Multiple) {
            relation = {Sort::Zero, problem.quotients[next], {}, relation.place};
            relation.value[own + next++] = -1;
            continue;
        }
        relation.value = widened(std::move(relation.value), problem);
        if (relation.kind == Sort::NoMultiple)
            relation.modulus = widened(std::move(relation.modulus), problem);
    }
}

/// The least and the greatest multiple of a modulus in n that a value may be in the polyhedron.
std::pair<Integer, Integer> multiplesOf(const Relation& relation, const Problem& problem, const Work& work) {
    const System polyhedron = constraintsOf(problem, work) + System{problem.fromZero()};
    Coordinates ratios;
    for (const int sign : {1, -1}) {
        const Constraint side = onLattice(
            {{primitive(plus(Affine(relation.modulus.size()), sign, relation.modulus))}, Sense::Positive});
        Generators part = generatorsOf(problem.variables.size() + 1, polyhedron + System{side}, work);
        std::ranges::transform(part.points, std::back_inserter(part.directions), &Point::ray);
        for (const Vector& ray : part.directions)
            if (const Rational modulus = valueOf(relation.modulus, ray); !modulus.isZero())
                ratios.push_back(valueOf(relation.value, ray) / modulus);
    }
    const auto [least, most] =
        ratios.empty() ? std::ranges::minmax_result<Rational>() : std::ranges::minmax(ratios);
    const Integer first = -(-least.numerator() / least.denominator());
    // Where the modulus is 0, any one multiple serves.
    return {first, std::max(first, most.numerator() / most.denominator())};
}

void addPlane(const Affine& value, const Relation& relation, Problem& problem, const Limits& limits) {
    limits.require(Limit::Planes, problem.obstacles.size() + 1, relation.place);
    Form form{primitive(value)};
    normalizePlane(form.coefficients);
    problem.obstacles.push_back({{{std::move(form), Sense::Zero}}, relation.name});
}

void requirePresumed(const Relation& relation, const Problem& problem, const std::vector<std::string>& names,
                     const Work& work) {
    const System breach{{{negated(primitive(relation.value))}, Sense::Positive}, problem.fromZero()};
    if (isFeasible(constraintsOf(problem, work) + breach, work))
        throw Error("where " + affineText(relation.value, names) +
                        " is negative this excludes nothing, so it excludes only "
                        "parts of hyperplanes; add " +
                        relationText(relation, names) + ", or write |a| != |b|" + relation.indices,
                    relation.place);
}

} // namespace

Affine widened(Affine value, const Statement& statement) {
    value.insert(value.end() - 2, statement.quotients.size(), 0);
    if (!statement.hasParameter)
        value[value.size() - 2] += std::exchange(value.back(), 0);
    return value;
}

void assemble(Relations relations, Problem& problem, const Limits& limits) {
    const Work work{limits};
    const std::vector<std::string> own = namesOf(problem);
    for (const Relation& relation : relations)
        if (relation.kind != Sort::Presumed)
            problem.expansion.emplace_back(relation.place, relationText(relation, own));
    addQuotients(relations, problem, limits);
    for (const Relation& relation : relations) {
        if (relation.kind > Sort::Positive)
            continue;
        limits.require(Limit::Constraints, problem.constraints.size() + 1, relation.place);
        problem.constraints.push_back({{primitive(relation.value)}, static_cast<Sense>(relation.kind)});
    }
    for (const Relation& relation : relations) {
        if (relation.kind == Sort::Presumed) {
            requirePresumed(relation, problem, namesOf(problem), work);
        } else if (relation.kind == Sort::Nonzero) {
            addPlane(relation.value, relation, problem, limits);
        } else if (relation.kind == Sort::NoMultiple) {
            for (auto [k, last] = multiplesOf(relation, problem, work); k <= last; k += 1)
                addPlane(plus(relation.value, -k, relation.modulus), relation, problem, limits);
        }
    }
}

void noticeDilation(Problem& problem, const Limits& limits) {
    const Work work{limits};
    const bool listsFaces =
        std::ranges::any_of(problem.counts, [](const CountDefinition& c) { return !c.faces.empty(); });
    problem.dilation = dilationOf(problem, listsFaces || problem.hull, work);
    if (!problem.dilation) {
        problem.constraints = constraintsOf(problem, work);
        problem.hull.reset();
        return;
    }
    for (Form& plane : problem.dilation->planes)
        normalizePlane(plane.coefficients);
    System drawn = problem.dilation->statedSystem(problem.dilation->constraints, problem.variables.size());
    std::erase_if(drawn, [&](Constraint c) {
        makePrimitive(c.form.coefficients);
        return c.sense == Sense::Zero || isZero(c.form.coefficients) ||
               std::ranges::count(problem.constraints, c) > 0;
    });
    if (!drawn.empty() && problem.dilation->hadConstants)
        problem.reading = "drawn with " + replaced(systemText(drawn, namesOf(problem)), ", ", " and ") +
                          ", which changes no lattice point";
}

} // namespace insideout
