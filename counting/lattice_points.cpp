#include "counting/lattice_points.h"

#include "counting/count.h"
#include "counting/enumeration.h"

namespace insideout {
namespace {

using Conditions = std::vector<Constraint>;

Conditions systemOf(const Polytope& polytope, Sense onFacets) {
    Conditions system;
    for (const Form& equation : polytope.equations)
        system.push_back({equation, Sense::Zero});
    for (const Facet& facet : polytope.facets)
        system.push_back({facet.form, onFacets});
    return system;
}

/// The solutions of disjoint systems. Points on the planes `ignored` are clear all the same.
LatticePoints pointsOf(std::vector<Conditions> systems, const std::vector<Form>& within,
                       std::size_t variables, const std::vector<Form>& planes, const IndexSet& ignored,
                       const Integer& t, const Work& work) {
    for (Conditions& system : systems)
        for (const Form& equation : within)
            system.push_back({equation, Sense::Zero});
    const auto walk = [&](const std::vector<Form>& excluded,
                          const std::function<void(const Vector&)>& visit) {
        std::uint64_t steps = work.limits[Limit::Enumeration];
        std::optional<Integer> sum = 0;
        for (const Conditions& system : systems) {
            const std::optional<Integer> part =
                LatticeWalk(system, excluded, variables, work).run(t, steps, visit);
            sum = sum && part ? std::optional(*sum + *part) : std::nullopt;
        }
        return sum;
    };
    LatticePoints found{t, {}, {}, walk({}, {}), {}};
    if (!found.total)
        return found;
    if (*found.total > Integer(mostLatticePoints)) {
        std::vector<Form> excluded;
        for (const std::size_t p : (IndexSet::below(planes.size()) - ignored).elements())
            excluded.push_back(planes[p]);
        found.clear = walk(excluded, {});
        return found;
    }
    found.clear = 0;
    std::unordered_map<IndexSet, IncidenceId, IndexSet::Hash> ids;
    walk({}, [&](const Vector& ray) {
        const auto [entry, isNew] = ids.try_emplace(planesThrough(planes, ray), ids.size());
        if (isNew)
            found.incidences.push_back(entry->first);
        *found.clear += entry->first.isSubsetOf(ignored) ? 1 : 0;
        found.points.push_back({ray, entry->second});
    });
    return found;
}

} // namespace

IndexSet planesThrough(const std::vector<Form>& planes, const Vector& ray) {
    IndexSet through;
    for (std::size_t p = 0; p < planes.size(); ++p)
        if (dot(planes[p].coefficients, ray).isZero())
            through.insert(p);
    return through;
}

LatticePoints latticePointsOf(const Arrangement& arrangement, FlatId section, const Integer& t,
                              const Work& work, const std::vector<Form>& within) {
    const std::vector<Form>& planes = arrangement.poset.vertices().planes();
    const IndexSet& own = arrangement.poset[section].planes;
    Conditions inside = systemOf(arrangement.polytope, Sense::Positive);
    for (const std::size_t p : own.elements())
        inside.push_back({planes[p], Sense::Zero});
    return pointsOf({inside}, within, arrangement.polytope.vertices.front().size(), planes, own, t, work);
}

LatticePoints latticePointsOf(const Solution& solution, const CountDefinition& count, const Integer& t,
                              const Work& work, const std::vector<Form>& within) {
    const Problem& problem = solution.problem;
    std::vector<Conditions> systems;
    for (const Face& face : listedFaces(solution.polytope, count, work))
        systems.push_back(systemOf(polytopeOf(solution.polytope, face, work), Sense::Positive));
    if (systems.empty())
        systems.push_back(problem.hull ? systemOf(solution.polytope, Sense::Nonnegative)
                                       : problem.constraints);
    return pointsOf(std::move(systems), within, problem.variables.size(), problem.arrangement(),
                    IndexSet::below(count.weak ? problem.planes.size() : 0), t, work);
}

CountDefinition unweighted(const Solution& solution, const CountDefinition& count, const Work& work) {
    CountDefinition plain = count.weak ? weakCount() : plainCount();
    const std::vector<Face> faces = listedFaces(solution.polytope, count, work);
    for (std::size_t i = 0; i < faces.size(); ++i)
        if (&*std::ranges::find(faces, faces[i]) == &faces[i])
            plain.faces.push_back({count.faces[i].equations, 1, count.faces[i].place});
    return plain;
}

std::vector<Integer> runningWeights(const IntersectionPoset& poset, std::span<const MobiusTerm> terms,
                                    std::size_t steps, const LatticePoints& lattice) {
    std::vector<Integer> weights(lattice.incidences.size());
    for (std::size_t i = 0; i < weights.size(); ++i)
        for (const MobiusTerm& term : terms.first(std::min(steps, terms.size())))
            if (poset[term.flat].planes.isSubsetOf(lattice.incidences[i]))
                weights[i] += term.mobius;
    return weights;
}

} // namespace insideout
