#include "app/report/poset_report.h"

#include "app/report/stated_formulas.h"
#include "geometry/flats/orbit_poset.h"

#include <numeric>

namespace insideout {
namespace {

/// With positive terms on both sides. The coefficients are of the variables, the parameter and 1.
Formula balanced(const Vector& form, const Statement& problem) {
    const int lead = std::ranges::find_if_not(form, &Integer::isZero)->sign();
    std::array<std::vector<std::pair<Rational, Formula>>, 2> sides;
    for (std::size_t i = 0; i < form.size(); ++i)
        if (const std::size_t n = problem.variables.size(); !form[i].isZero())
            sides.at(form[i].sign() == lead ? 0 : 1)
                .emplace_back(abs(form[i]),
                              i >= n + (problem.hasParameter ? 1 : 0)
                                  ? Formula()
                                  : formula::name(i < n ? problem.variables[i] : problem.parameter()));
    return formula::relation(formula::combination(std::move(sides[0])), "=",
                             formula::combination(std::move(sides[1])));
}

/// Without the ranks.
Census groupCensus(const FlatOrbits& found) {
    Census census{{}, found.flatCount()};
    census.orderIsKnown = !found.groupOrder.isZero();
    census.groupOrder = census.orderIsKnown ? found.groupOrder : Integer(found.group->order());
    if (!census.orderIsKnown || !found.group->isWhole())
        census.subgroupOrder = Integer(found.group->order());
    return census;
}

Census planeCensus(const FlatOrbits& found, int dimension, bool isEnclosed) {
    Census census = groupCensus(found);
    census.regions = isEnclosed ? 0 : found.regionCount();
    census.characteristic.resize(static_cast<std::size_t>(dimension) + 1);
    for (std::size_t r = 0; r + 1 < found.ranks.size(); ++r) {
        Census::Rank& rank = census.ranks.emplace_back(Census::Rank{dimension - static_cast<int>(r)});
        for (std::size_t i = found.ranks[r]; i < found.ranks[r + 1]; ++i) {
            rank.flats += Integer(found.orbits[i].size);
            rank.orbits += 1;
            census.characteristic[census.characteristic.size() - 1 - r] += found.orbits[i].mobius;
        }
    }
    return census;
}

Census bodyCensus(const FlatOrbits& found, const Work& work) {
    Census census = groupCensus(found);
    census.hasBodies = true;
    const OrbitPoset poset(found, work);
    for (const OrbitPoset::Orbit& orbit : poset.orbits()) {
        census.ranks.resize(std::max(census.ranks.size(), orbit.rank + 1));
        census.ranks[orbit.rank].flats += Integer(orbit.size);
        census.ranks[orbit.rank].orbits += 1;
    }
    return census;
}

} // namespace

Census censusOf(const Statement& bare, const Work& work) {
    const BareArrangement arrangement = bareArrangementOf(bare);
    Echelon space;
    for (const Form& equation : arrangement.equations)
        space.add(equation.coefficients);
    const bool isEnclosed = std::ranges::any_of(
        arrangement.planes, [&](const Form& plane) { return isZero(space.reduce(plane.coefficients)); });
    Census census = planeCensus(arrangement.orbits(work), arrangement.dimension(), isEnclosed);
    // Zaslavsky's theorem.
    census.boundedRegions =
        isEnclosed
            ? 0
            : abs(std::accumulate(census.characteristic.begin(), census.characteristic.end(), Integer()));
    return census;
}

Census censusOf(const Solution& solution, const Arrangement& arrangement, const Work& work) {
    if (solution.problem.isBare)
        return censusOf(solution.problem, work);
    if (!bodiesOf(solution.problem).empty())
        return bodyCensus(orbitsOn(solution, arrangement, work), work);
    Census census = planeCensus(orbitsInside(solution, arrangement, work), arrangement.polytope.dimension,
                                !arrangement.poset.enclosingPlanes().empty());
    census.where = atFixedValue(solution);
    return census;
}

std::vector<Warning> warningsOf(const Census& census) {
    if (!census.subgroupOrder)
        return {};
    return {{(census.orderIsKnown
                  ? "the group's order is exact, but its symmetries are too many to hold, so the orbits"
                  : "the whole group's order is not known, so the order given and the orbits") +
                 (" are those of a subgroup, which has order " + census.subgroupOrder->text()) +
                 (census.hasBodies ? " on the obstacles" : " on the planes"),
             {}}};
}

Report censusReport(const Census& census) {
    using namespace formula;
    Table table{
        "ranks", "", {text(census.hasBodies ? "rank" : "dimension"), text("flats"), text("orbits")}, {}};
    Integer orbits;
    for (const Census::Rank& rank : census.ranks) {
        table.rows.push_back({rank.dimension ? number(rank.dimension.value()) : count(table.rows.size()),
                              number(rank.flats), number(rank.orbits)});
        orbits += rank.orbits;
    }
    const std::string order = census.groupOrder.text();
    const std::string group = !census.orderIsKnown   ? "a subgroup of order " + order
                              : census.subgroupOrder ? "a subgroup of a group of order " + order
                                                     : "a group of order " + order;
    Report report{
        Heading{census.where.empty() ? "The poset" : "The poset of the interior " + census.where},
        Note{counted(census.flats, "flat") + " in " + counted(orbits, "orbit") + " of " + group +
             (census.hasBodies ? "" : "; " + counted(census.regions, "region")) +
             (census.boundedRegions ? ", of which " + census.boundedRegions->text() + " bounded." : ".")}};
    if (census.boundedRegions && census.ranks.back().dimension > 0)
        report.emplace_back(Note{"A region is called bounded if it is so once the directions common to all "
                                 "planes are divided out."});
    for (const Warning& warning : warningsOf(census))
        report.emplace_back(Note{"Here " + warning.text() + ".", true});
    report.emplace_back(std::move(table));
    if (census.hasBodies) {
        report.emplace_back(Note{
            "Some obstacles are no planes, so regions and the characteristic polynomial mean nothing here."});
        return report;
    }
    const Constituent polynomial(census.characteristic.begin(), census.characteristic.end());
    const Formula variable = parameter("λ");
    report.emplace_back(Equation{"chi", "The characteristic polynomial", applied(letters("χ"), variable),
                                 constituent(polynomial, variable), true});
    if (isReducible(polynomial))
        report.emplace_back(
            Equation{"", "", applied(letters("χ"), variable), factored(polynomial, variable), true});
    return report;
}

std::vector<Formula> equationsOf(const Solution& solution, const Arrangement& arrangement,
                                 const IndexSet& flat) {
    const Problem& problem = solution.problem;
    const auto stated = [&](std::size_t p) -> const Vector& {
        return problem.obstacles[p].system.front().form.coefficients;
    };
    const auto terms = [&](std::size_t p) { return std::ranges::count(stated(p), false, &Integer::isZero); };
    std::vector<std::size_t> planes = flat.elements();
    std::ranges::stable_sort(planes, {}, terms);
    Echelon span;
    for (const auto& [form, sense] : arrangement.stated)
        if (sense == Sense::Zero)
            span.add(form.coefficients);
    // Each variable's class of equal ones, by the first of them.
    std::vector<std::size_t> first(problem.variables.size());
    std::iota(first.begin(), first.end(), 0);
    std::vector<Formula> others;
    for (const std::size_t p : planes) {
        const Vector& form = stated(p);
        if (!problem.obstacles[p].isPlane()) {
            others.push_back(obstacleFormula(solution, PlaneId(p)));
            continue;
        }
        if (!span.add(form))
            continue;
        const auto a = static_cast<std::size_t>(std::ranges::find(form, 1) - form.begin());
        const auto b = static_cast<std::size_t>(std::ranges::find(form, -1) - form.begin());
        if (terms(p) == 2 && std::max(a, b) < first.size())
            std::ranges::replace(first, std::size_t{std::max(first[a], first[b])},
                                 std::size_t{std::min(first[a], first[b])});
        else
            others.push_back(balanced(form, problem));
    }
    std::vector<Formula> equations;
    for (std::size_t a = 0; a < first.size(); ++a) {
        Formula chain = formula::row({formula::name(problem.variables[a])});
        for (std::size_t b = a + 1; b < first.size(); ++b)
            if (first[b] == a)
                chain.parts.insert(chain.parts.end(),
                                   {{Formula::Kind::Relation, "=", {}}, formula::name(problem.variables[b])});
        if (chain.parts.size() > 1)
            equations.push_back(std::move(chain));
    }
    std::ranges::move(others, std::back_inserter(equations));
    return equations;
}

} // namespace insideout
