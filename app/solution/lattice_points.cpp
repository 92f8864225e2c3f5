#include "app/solution/lattice_points.h"

#include "counting/enumeration/lattice_walk.h"
#include "counting/statement/piece_union.h"

namespace insideout {
namespace {

/// The solutions of disjoint systems. Points in the obstacles `ignored` are clear all the same.
LatticePoints pointsOf(const Solution& solution, const std::vector<System>& systems,
                       const std::vector<Form>& within, const IndexSet& ignored, const Integer& n,
                       const Work& work) {
    const Problem& problem = solution.problem;
    const std::size_t variables = problem.variables.size();
    const System equations = solution.frame.statedSystem(equationsFrom(within), variables);
    const auto walk = [&](const std::vector<System>& excluded, const std::vector<Expression>& tests,
                          const std::function<void(const Vector&)>& visit) {
        std::uint64_t steps = work.limits[Limit::Enumeration];
        std::optional<Integer> sum = 0;
        for (const System& system : systems) {
            const std::optional<Integer> part =
                LatticeWalk(system + equations, excluded, problem.space(), work, tests)
                    .run(solution.frame.valuesAt(n), steps, visit);
            sum = sum && part ? std::optional(*sum + *part) : std::nullopt;
        }
        return sum;
    };
    LatticePoints found{n, {}, {}, walk({}, {}, {}), {}};
    if (!found.total)
        return found;
    if (*found.total > Integer(mostLatticePoints)) {
        const PieceUnion* pieces = pieceUnionOf(problem, ignored);
        found.clear = walk(problem.less({}, ignored).obstacles,
                           pieces ? std::vector{pieces->test} : std::vector<Expression>(), {});
        return found;
    }
    found.clear = 0;
    std::unordered_map<IndexSet, IncidenceId, IndexSet::Hash> ids;
    walk({}, {}, [&](const Vector& point) {
        const auto [entry, isNew] = ids.try_emplace(problem.obstaclesAt(point), ids.size());
        if (isNew)
            found.incidences.push_back(entry->first);
        *found.clear += entry->first.isSubsetOf(ignored) ? 1 : 0;
        found.points.push_back({solution.frame.rayOf(point), entry->second});
    });
    return found;
}

} // namespace

LatticePoints latticePointsOf(const Solution& solution, const Arrangement& arrangement, FlatId section,
                              const Integer& n, const Work& work, const std::vector<Form>& within) {
    requirePolytope(solution.problem);
    const IndexSet& own = arrangement.poset[section].planes;
    return pointsOf(solution, {arrangement.stated + solution.problem.within(own)}, within, own, n, work);
}

LatticePoints latticePointsOf(const Solution& solution, const CountDefinition& count, const Integer& n,
                              const Work& work, const std::vector<Form>& within) {
    const Problem& problem = solution.problem;
    requirePolytope(problem);
    std::vector<System> systems;
    for (auto& [part, weight] : partsOf(problem, constraintsOf(problem, work), count, work))
        systems.push_back(std::move(part));
    return pointsOf(solution, systems, within, sparedBy(problem, count), n, work);
}

CountDefinition unweighted(const Statement& statement, const CountDefinition& count, const Work& work) {
    CountDefinition plain = count.weak ? weakCount() : plainCount();
    if (count.faces.empty())
        return plain;
    const auto parts = partsOf(statement, constraintsOf(statement, work), count, work);
    for (std::size_t i = 0; i < parts.size(); ++i)
        if (&*std::ranges::find(parts, parts[i].first, &std::pair<System, Rational>::first) == &parts[i])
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
