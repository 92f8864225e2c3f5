#include "app/checks/checks.h"

#include "app/checks/chamber_checks.h"
#include "app/checks/normaliz_adapter.h"
#include "counting/enumeration/enumeration.h"
#include "counting/inversion/inversion.h"
#include "counting/inversion/plan.h"
#include "counting/series/quasipolynomial.h"
#include "counting/statement/point_weight.h"
#include "counting/statement/restriction.h"
#include "geometry/flats/regions.h"

namespace insideout {
namespace {

Check checked(const char* name, const CheckListener& listener, const std::function<Compared()>& compare,
              const std::string& subject = {}) {
    Check check{name};
    try {
        const auto [agrees, detail] = compare();
        check = {name, agrees ? Verdict::Agrees : Verdict::Differs, subject + detail};
    } catch (const Error& error) {
        check.detail = error.what();
    }
    if (listener)
        listener(check);
    return check;
}

/// What the recession cones of a count's flats tell of it, by their sections at the parameter 1.
struct Growth {
    /// The greatest; −1 if there is none.
    int dimension = -1;
    /// Σ μ·volume in that dimension; and with the weights, the mean leading coefficient before the factor.
    Rational measure;
    Rational leading;
    /// Some flat there is a slab, of more dimensions than its cone, so its volume tells nothing.
    bool hasSlab = false;
    /// Of all the rays; 0 if the flats are too many.
    Integer denominator = 1;
};

Growth growthOf(const Statement& statement, const CountingFunction& count, const Work& work) {
    constexpr std::size_t mostOrbits = 40'000;
    const Plan plan = planOf(statement, count.definition, Goal::Series, work);
    Growth growth;
    for (std::size_t i = 0; i < plan.searches.size(); ++i) {
        const FlatOrbits orbits = plan.searches[i]({.mostOrbits = mostOrbits});
        // Where each obstacle lowers the dimension, the whole alone has the greatest.
        const std::size_t all = std::max<std::size_t>(orbits.orbits.size(), orbits.newWalk ? 1 : 0);
        if (all > orbits.orbits.size() && !orbits.dimension)
            throw Error("the flats are too many to list their vertices");
        growth.denominator *= all > orbits.orbits.size() ? 0 : 1;
        Walks walks(orbits, WalkFor::Counting, work);
        for (std::size_t u = 0; u < all; ++u) {
            work.report({"Measuring flats", u, all});
            const Integer mobius = u == 0 ? 1 : orbits.orbits[u].mobius;
            const LatticeFlat* flat = mobius.isZero() ? nullptr : walks[0].flatOf(OrbitId(u));
            if (!flat || flat->space.parameters == 0)
                continue;
            Shape cone = flat->shape ? *flat->shape : shapeOf(*flat);
            cone.index = flat->space.ofParameters(flat->parameters[0])[0];
            cone.strict = {};
            if (cone.rays.empty())
                findRays(cone, work);
            for (std::size_t r = 0; r < cone.rays.size() && !growth.denominator.isZero(); ++r)
                growth.denominator = lcm(growth.denominator, cone.degree(r));
            const std::size_t rank = cone.rays.empty() ? 0 : tightened(cone, work).value().rank();
            if (std::cmp_greater(rank, growth.dimension + 1))
                growth = {.dimension = static_cast<int>(rank) - 1, .denominator = growth.denominator};
            if (rank == 0 || std::cmp_less(rank, growth.dimension + 1))
                continue;
            growth.hasSlab = growth.hasSlab || rank < cone.rank();
            const Rational part = growth.hasSlab ? 0 : volumeOf(cone, work) * mobius;
            growth.measure += part;
            growth.leading += count.terms.at(i).weight * part / cone.index;
        }
    }
    return growth;
}

/// The order and value with which a factor is value / (1 − x)^order near x = 1.
std::pair<int, Rational> poleOf(Factor factor) {
    auto order = static_cast<int>(factor.denominator.size());
    while (divideExactly(factor.numerator, 1))
        --order;
    Rational value = fold(factor.numerator, 1).front();
    for (const std::size_t k : factor.denominator)
        value = value / Integer(k);
    return {order, value};
}

Compared degreeCheck(const Series& series, const Factor& factor, const Growth& growth) {
    if (growth.dimension < 0 && series.isZero())
        return {true, "nothing is left to count, so the series must be 0"};
    const int order = poleOf(factor).first;
    const int meanDegree = series.poles().contains(1) ? static_cast<int>(series.poles().at(1)) - 1 : -1;
    // A factor that vanishes at 1 may leave higher poles elsewhere.
    const int degree = order < std::ssize(factor.denominator) ? meanDegree : series.degree();
    const int expected = std::max(-1, growth.dimension + order);
    const bool isBound = growth.hasSlab || growth.leading.isZero();
    return {isBound ? degree <= expected : degree == expected,
            "degree " + std::to_string(degree) + (isBound ? "; dimension at most " : "; dimension ") +
                std::to_string(growth.dimension) +
                (order == 0 ? "" : ", and " + std::to_string(order) + " from the factor")};
}

Compared volumeCheck(const Quasipolynomial& quasi, const Factor& factor, const Growth& growth) {
    auto [order, expected] = poleOf(factor);
    const int degree = growth.dimension + order;
    if (growth.dimension < 0 || degree < 0 || growth.hasSlab)
        throw Error(growth.hasSlab ? "the set is a slab that does not grow in every direction"
                                   : "the count has no leading coefficient");
    expected *= growth.leading;
    for (int k = 2; k <= std::max(growth.dimension, degree); ++k)
        expected *= Rational(k <= growth.dimension ? k : 1, k <= degree ? k : 1);
    const auto top = static_cast<std::size_t>(degree);
    return {quasi.mean(top) == expected,
            (quasi.period(top) == 1 ? "leading coefficient " : "mean leading coefficient ") +
                quasi.mean(top).text() + "; volume " + growth.measure.text() +
                (growth.measure == expected ? "" : ", which predicts " + expected.text())};
}

Compared periodCheck(const Series& series, const Factor& factor, const Growth& growth) {
    if (growth.denominator.isZero())
        throw Error("the flats are too many to list their vertices");
    Integer bound = growth.denominator;
    for (const std::size_t k : factor.denominator)
        bound = lcm(bound, Integer(k));
    return {(bound % series.period()).isZero(),
            "period " + series.period().text() + "; denominator " + growth.denominator.text() +
                (bound == growth.denominator ? "" : ", with the factor " + bound.text())};
}

/// By reciprocity an open face's constant term is (−1)^dim times its regions. A factor of degree 0
/// multiplies that by its value at infinity. Precondition: the terms are series in a dilation.
Compared regionCheck(const Statement& statement, const CountingFunction& count, const Work& work) {
    const Factor& factor = count.definition.factor;
    const Frame& by = statement.dilation.value();
    const auto polytope = closureOf(statement, work);
    if (std::cmp_not_equal(factor.shift + std::ssize(factor.numerator) - 1, degreeOf(factor.denominator)) ||
        (count.hasOrigin && !factor.isOne()))
        throw Error("does not apply with this factor");
    for (const Facet& facet : polytope->facets)
        if (count.method != CountingFunction::Method::Faces && !count.hasOrigin &&
            admits(by, *polytope, {facet.vertices, polytope->dimension - 1}))
            throw Error("the count was not made face by face");
    Rational expected;
    for (const CountTerm& term : count.terms)
        expected += term.weight * term.regions * (term.face.dimension % 2 == 0 || count.hasOrigin ? 1 : -1);
    expected *= factor.numerator.back() * (factor.denominator.size() % 2 == 0 ? 1 : -1);
    std::string source = "the faces' regions, weighted and signed by dimension, give " + expected.text();
    if (count.terms.size() == 1) {
        const CountTerm& term = count.terms.front();
        source = (term.weight == 1 ? "" : term.weight.text() + " × ") + term.regions.text() +
                 (term.regions == 1 ? " region" : " regions");
    }
    const Rational constant = Quasipolynomial(count.series, work).coefficient(0, 0);
    const std::string moved = "at " + count.parameter + " = " + (-by.shift).text() + " the value is ";
    return {constant == expected, (by.stride == 1 && !by.shift.isZero() ? moved : "constant term ") +
                                      constant.text() + "; " + source};
}

Compared enumerationCheck(const Statement& statement, const CountingFunction& count, const Work& work) {
    constexpr int leastWanted = 40;
    constexpr int mostWanted = 20'000;
    const Integer enough =
        count.series.period() * (count.series.degree() + 1) + Integer(count.series.regularFrom());
    const auto last = static_cast<std::size_t>(std::clamp<Integer>(enough, leastWanted, mostWanted).word());
    // A sum is never planned as a dilation, but has the same convention at 0.
    const bool fromOrigin = count.definition.pointWeight && statement.isEhrhart()
                                ? hasOrigin(statement, count.definition, work)
                                : count.hasOrigin;
    const std::vector<Rational> direct = enumerate(statement, count.definition, fromOrigin, last, work);
    const std::vector<Rational> terms = count.series.values(direct.size());
    for (std::size_t t = 0; t < direct.size(); ++t)
        if (direct[t] != terms[t])
            return {false, "at " + count.parameter + " = " + std::to_string(t) + " the series gives " +
                               terms[t].text() + " and the enumeration " + direct[t].text()};
    if (direct.size() < 2)
        work.limits.refuse(Limit::Enumeration);
    const char* rest = std::ranges::all_of(terms, &Rational::isZero) ? ", where all are 0" : "";
    return {true, "equal for " + count.parameter + (statement.isEhrhart() ? " = 1 to " : " = 0 to ") +
                      std::to_string(direct.size() - 1) +
                      (Integer(direct.size()) >= enough ? ", enough to fix every constituent" : rest)};
}

/// Of the polytope that is drawn, which for a bare arrangement is a box that every flat meets.
Compared regionSumCheck(const Solution& solution, const Work& work) {
    const auto& [problem, frame, polytope] = std::tie(solution.problem, solution.frame, solution.polytope);
    const auto isSolid = [](const Obstacle& obstacle) { return obstacle.active && !obstacle.isPlane(); };
    if (frame.fixed && (!problem.quotients.empty() || std::ranges::any_of(problem.obstacles, isSolid)))
        throw Error("more than planes is taken out of the polytope");
    if (solution.whole->poset.isOutline())
        throw Error("the regions are too many to list");
    const IntersectionPoset poset(polytope, solution.arrangement(), work);
    if (!poset.enclosingPlanes().empty())
        throw Error("a plane contains the whole polytope");
    const std::vector<Region> regions = regionsOf(polytope, poset, work);
    std::string found = "regions found: " + std::to_string(regions.size());
    if (problem.isBare) {
        const Integer expected = bareArrangementOf(problem).orbits(work).regionCount();
        return {expected == Integer(regions.size()),
                found + "; Zaslavsky's theorem gives " + expected.text()};
    }
    SeriesSum sum;
    FlatCounter counter(work);
    Rational measure;
    for (const Region& region : regions) {
        const Shape shape = shapeOf(region.polytope);
        counter.add(sum, 1, opened(shape));
        measure += volume(shape, work);
    }
    const Series series = std::move(sum).fromOne(work).total(work);
    bool agrees = Integer(regions.size()) == poset.regionCount() &&
                  measure == volume(shapeOf(polytope), work) &&
                  series == invertedSeries(poset, IntersectionPoset::bottom, work);
    if (const std::optional<ParameterValues>& p = frame.fixed) {
        const System inside = frame.statedSystem(systemOf(polytope, Sense::Positive), frame.size());
        const FlatOrbits orbits = orbitsOf(alongRay(problem.less(inside + problem.at(*p)), *p), work);
        agrees = agrees && invertAt(orbits, {1}, work).front() == series.terms(2).back();
        for (std::size_t k = p->values.size(); k-- > 0;)
            found.insert(0,
                         (k == 0 ? "at " : "") + problem.parameters[k] + " = " + p->values[k].text() + ", ");
    }
    return {agrees,
            found + "; their volumes add up to " + measure.text() +
                (agrees ? " and their series to the Möbius sum" : ", but they do not match the poset")};
}

Compared normalizCheck(const Statement& statement, const Work& work) {
    constexpr std::size_t sampleSize = 400;
    // The flats of the largest face; or, if an obstacle holds that, the face itself.
    FlatOrbits orbits;
    for (const CountDefinition& definition : {plainCount(), weakCount()}) {
        const auto [count, searches, lifts] = planOf(statement, definition, Goal::Series, work);
        const auto top = std::ranges::max_element(count.terms, {}, [](auto& t) { return t.face.dimension; });
        if (orbits.orbits.empty() && !searches.empty())
            orbits = searches[static_cast<std::size_t>(top - count.terms.begin())]({});
    }
    Walks walks(orbits, WalkFor::Counting, work);
    const std::size_t all = orbits.orbits.size();
    std::size_t asked = 0;
    const char* otherwise = "no flat has points at more than one value of the parameter";
    for (std::size_t i = all > sampleSize ? all / sampleSize : 0; i < all; i += 1 + all / sampleSize) {
        work.report({"Asking Normaliz", i, all});
        const LatticeFlat* found = walks[0].flatOf(OrbitId(i));
        if (!found || found->space.parameters == 0)
            continue;
        // Both sides count in the flat's own parameter, and a dilation closed.
        LatticeFlat flat{{found->space, found->walls, found->isDilation}};
        flat.parameters.append(flat.space.parameter(0).coefficients);
        for (std::size_t w = 0; w < flat.walls.size() && flat.isDilation; ++w)
            flat.walls[w].back() = 0;
        otherwise = "the flats are too large to trust to Normaliz";
        const std::optional<Series> theirs = normaliz::closedSeries(flat, work);
        if (!theirs)
            continue;
        SeriesSum ours;
        FlatCounter(work).add(ours, 1, flat, {});
        if (*theirs != ours.total(work))
            return {false, "the closed series of a flat in orbit " + std::to_string(i + 1) + " differ"};
        ++asked;
    }
    if (asked == 0)
        throw Error(otherwise);
    return {true, "equal closed series on " + std::to_string(asked) + " of " + std::to_string(all) +
                      " orbits of flats"};
}

std::vector<Check> checkChambers(const Statement& statement, const CountingFunction& count, const Work& work,
                                 const CheckListener& listener) {
    std::vector<Check> checks{
        checked("direct enumeration", listener,
                [&] { return chamberEnumerationCheck(statement, count, work); }),
        checked("large values", listener, [&] { return farValuesCheck(statement, count, work); })};
    const Statement ray = alongRay(statement, rayInto(count.chambers));
    std::optional<CountingFunction> along;
    checks.push_back(checked("series along a ray", listener, [&] {
        if (!count.definition.faces.empty())
            throw Error("the faces that the count lists may be others on a ray");
        CountDefinition own = count.definition;
        if (own.pointWeight)
            own.pointWeight = std::make_shared<const PointWeight>(
                alongRay(*own.pointWeight, rayInto(count.chambers).values, work.limits));
        along = countOf(ray, own, work);
        return rayCheck(statement, count.chambers, along->series);
    }));
    if (along)
        checkCount(ray, *along, work, [&](Check check) {
            check.name += ", on the ray";
            checks.push_back(check);
            if (listener)
                listener(check);
        });
    return checks;
}

} // namespace

std::vector<Check> checkCount(const Statement& statement, const CountingFunction& stated, const Work& work,
                              const CheckListener& listener) {
    if (statement.parameters.size() > 1)
        return checkChambers(statement, stated, work, listener);
    // The flats' volumes and vertices tell nothing of a sum.
    if (stated.definition.pointWeight)
        return {checked("direct enumeration", listener,
                        [&] { return enumerationCheck(statement, stated, work); })};
    // The flats speak of the terms' variable, and the enumeration of the author's parameter.
    CountingFunction count = stated;
    std::string subject;
    if (stated.termsIn == CountingFunction::Variable::ShiftedDilation) {
        count.definition.factor = {};
        count.series = stated.sum.terms.total(work);
        for (CountTerm& term : count.terms)
            term.weight *= stated.sum.divisor;
        if (!stated.definition.factor.isOne() || statement.dilation.value().stride != 1)
            subject = "of all the polytope's dilations, not of the formula: ";
        else if (stated.sum.divisor != 1)
            subject = "of " + stated.sum.divisor.text() + " times the formula: ";
    }
    std::optional<Growth> known;
    const auto growth = [&] { return known ? *known : *(known = growthOf(statement, count, work)); };
    const Factor& factor = count.definition.factor;
    std::vector<Check> checks;
    const auto add = [&](const char* name, const std::function<Compared()>& compare) {
        checks.push_back(checked(name, listener, compare, subject));
    };
    const auto direct = [&] { return enumerationCheck(statement, stated, work); };
    // Programs that read the rows know the enumeration as the last of a dilation's, and else as the first.
    if (!count.inDilation())
        add("direct enumeration", direct);
    add("degree and dimension", [&] { return degreeCheck(count.series, factor, growth()); });
    add("leading coefficient and volume", [&] {
        return volumeCheck({count.series, work}, factor, growth());
    });
    add("period and denominator", [&] { return periodCheck(count.series, factor, growth()); });
    if (count.inDilation()) {
        add("constant term and regions", [&] { return regionCheck(statement, count, work); });
        checks.push_back(checked("direct enumeration", listener, direct));
    }
    return checks;
}

std::vector<Check> checkGeometry(const Solution& solution, const Work& work, const CheckListener& listener) {
    const auto regions = [&] { return regionSumCheck(solution, work); };
    if (solution.problem.isBare)
        return {checked("regions and Zaslavsky's theorem", listener, regions)};
    return {checked("sum over regions", listener, regions), checked("Normaliz", listener, [&] {
                return solution.hasSeveralParameters()
                           ? normalizCheck(alongRay(solution.problem, solution.frame.fixed.value()), work)
                           : normalizCheck(solution.problem, work);
            })};
}

} // namespace insideout
