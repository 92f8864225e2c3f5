#include "app/checks/checks.h"

#include "app/checks/normaliz_adapter.h"
#include "counting/enumeration/enumeration.h"
#include "counting/inversion/burnside.h"
#include "counting/inversion/inversion.h"
#include "counting/series/quasipolynomial.h"
#include "geometry/flats/regions.h"

#include <numeric>

namespace insideout {
namespace {

Check compared(std::string name, bool agrees, std::string detail) {
    return {std::move(name), agrees ? Verdict::Agrees : Verdict::Differs, std::move(detail)};
}

using NamedCheck = std::pair<std::string, std::function<Check(const std::string&)>>;

/// A check that runs into a limit says so, and does not end the others.
std::vector<Check> runChecks(const std::vector<NamedCheck>& wanted, const CheckListener& listener) {
    std::vector<Check> checks;
    for (const auto& [name, check] : wanted) {
        try {
            checks.push_back(check(name));
        } catch (const Error& error) {
            checks.push_back({name, Verdict::NotRun, error.what()});
        }
        if (listener)
            listener(checks.back());
    }
    return checks;
}

/// Near x = 1 a factor is value / (1 − x)^order.
struct Pole {
    int order = 0;
    Rational value;
    bool vanishes = false;
};

Pole poleOf(const Factor& factor) {
    Pole pole{static_cast<int>(factor.denominator.size()), 0, false};
    Polynomial numerator = factor.numerator;
    for (; divideExactly(numerator, 1); --pole.order)
        pole.vanishes = true;
    pole.value = fold(numerator, 1).front();
    for (const std::size_t k : factor.denominator)
        pole.value = pole.value / Integer(k);
    return pole;
}

int dimensionCounted(const CountingFunction& count) {
    int dimension = -1;
    for (const CountTerm& term : count.terms)
        dimension = term.enclosedBy ? dimension : std::max(dimension, term.face.dimension);
    return dimension;
}

Check degreeCheck(const std::string& name, const CountingFunction& count) {
    const int dimension = dimensionCounted(count);
    if (dimension < 0)
        return compared(name, count.series.isZero(), "nothing is left to count, so the series must be 0");
    const Pole pole = poleOf(count.definition.factor);
    const auto atOne = count.series.poles().find(1);
    const int meanDegree = atOne == count.series.poles().end() ? -1 : static_cast<int>(atOne->second) - 1;
    // A factor that vanishes at 1 may leave higher poles elsewhere.
    const int degree = pole.vanishes ? meanDegree : count.series.degree();
    return compared(name, degree == std::max(-1, dimension + pole.order),
                    "degree " + std::to_string(degree) + "; dimension " + std::to_string(dimension) +
                        (pole.order == 0 ? "" : ", and " + std::to_string(pole.order) + " from the factor"));
}

Check volumeCheck(const std::string& name, const Solution& solution, const CountingFunction& count,
                  const Quasipolynomial& quasipolynomial, const Work& work) {
    const int dimension = dimensionCounted(count);
    const Pole pole = poleOf(count.definition.factor);
    if (dimension < 0 || dimension + pole.order < 0)
        return {name, Verdict::NotRun, "the count has no leading coefficient"};
    Rational measure;
    Rational expected;
    for (const CountTerm& term : count.terms) {
        if (term.enclosedBy || term.face.dimension < dimension)
            continue;
        const Shape shape = shapeOf(polytopeOf(solution.polytope, term.face, work));
        const Rational part = volumeOf(shape, work);
        measure += part;
        expected += term.weight * part * pole.value / shape.index;
    }
    for (int k = 2; k <= dimension; ++k)
        expected *= k;
    for (int k = 2; k <= dimension + pole.order; ++k)
        expected = expected / k;
    const int degree = dimension + pole.order;
    const auto top = static_cast<std::size_t>(degree);
    const Rational leading = quasipolynomial.mean(top);
    return compared(
        name, leading == expected,
        (quasipolynomial.period(top) == 1 ? "leading coefficient " : "mean leading coefficient ") +
            leading.text() + "; volume " + measure.text() +
            (measure == expected ? "" : ", which predicts " + expected.text()));
}

Check periodCheck(const std::string& name, const Solution& solution, const CountingFunction& count,
                  const Work& work) {
    if (solution.whole && solution.whole->poset.isOutline() && !count.definition.weak)
        return {name, Verdict::NotRun, "the flats are too many to list their vertices"};
    Integer denominator = solution.whole && !count.definition.weak ? solution.whole->poset.denominator() : 1;
    for (const Point& vertex : solution.polytope.vertices)
        denominator = lcm(denominator, vertex.denominator());
    if (count.definition.upToSymmetry && solution.whole) {
        for (const FixedSet& set : fixedSetsOf(solution.problem, work)) {
            std::vector<Form> equations;
            for (const Constraint& equation : set.equations)
                equations.push_back(solution.frame.formOf(equation.form).value());
            const Polytope fixed = convexHull(verticesOfSlice(solution.polytope, equations, work), work);
            for (const Face& face : fixed.empty() ? std::vector<Face>() : facesOf(fixed, work))
                denominator = lcm(denominator, IntersectionPoset(polytopeOf(fixed, face, work),
                                                                 solution.arrangement(), work)
                                                   .denominator());
        }
    }
    Integer bound = denominator;
    for (const std::size_t k : count.definition.factor.denominator)
        bound = lcm(bound, Integer(k));
    return compared(name, (bound % count.series.period()).isZero(),
                    "period " + count.series.period().text() + "; denominator " + denominator.text() +
                        (bound == denominator ? "" : ", with the factor " + bound.text()));
}

/// By reciprocity an open face's constant term is (−1)^dim times its regions. A factor of degree 0
/// multiplies that by its value at infinity.
Check regionCheck(const std::string& name, const Solution& solution, const CountingFunction& count,
                  const Quasipolynomial& quasipolynomial) {
    const Factor& factor = count.definition.factor;
    const Frame& by = solution.frame;
    if (std::cmp_not_equal(factor.shift + std::ssize(factor.numerator) - 1, degreeOf(factor.denominator)) ||
        (count.hasOrigin && !factor.isOne()))
        return {name, Verdict::NotRun, "does not apply with this factor"};
    if (count.method != CountingFunction::Method::Faces && !count.hasOrigin && admitsBoundary(solution))
        return {name, Verdict::NotRun, "the count was not made face by face"};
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
    const Rational constant = quasipolynomial.coefficient(0, 0);
    return compared(name, constant == expected,
                    (by.stride == 1 && !by.shift.isZero()
                         ? "at " + count.parameter + " = " + (-by.shift).text() + " the value is "
                         : "constant term ") +
                        constant.text() + "; " + source);
}

Check enumerationCheck(const std::string& name, const Solution& solution, const CountingFunction& count,
                       const Work& work) {
    constexpr int leastWanted = 40;
    constexpr int mostWanted = 20'000;
    const Integer enough =
        count.series.period() * (count.series.degree() + 1) + Integer(count.series.regularFrom());
    const auto last = static_cast<std::size_t>(std::clamp<Integer>(enough, leastWanted, mostWanted).word());

    const std::vector<Rational> direct =
        enumerate(solution.problem, count.definition, count.hasOrigin, last, work);
    const Vector terms = count.series.terms(direct.size());
    for (std::size_t t = 0; t < direct.size(); ++t)
        if (direct[t] != terms[t])
            return compared(name, false,
                            "at " + count.parameter + " = " + std::to_string(t) + " the series gives " +
                                terms[t].text() + " and the enumeration " + direct[t].text());
    if (direct.size() < 2)
        work.limits.refuse(Limit::Enumeration);
    return compared(name, true,
                    "equal for " + count.parameter +
                        (solution.problem.isEhrhart() ? " = 1 to " : " = 0 to ") +
                        std::to_string(direct.size() - 1) +
                        (Integer(direct.size()) >= enough ? ", enough to fix every constituent"
                         : isZero(terms)                  ? ", where all are 0"
                                                          : ""));
}

Check regionSumCheck(const std::string& name, const Solution& solution, const Work& work) {
    const Arrangement& whole = *solution.whole;
    if (!whole.poset.enclosingPlanes().empty())
        return {name, Verdict::NotRun, "a plane contains the whole polytope"};
    if (whole.poset.isOutline())
        return {name, Verdict::NotRun, "the regions are too many to list"};
    const std::vector<Region> regions = regionsOf(whole.polytope, whole.poset, work);
    SeriesSum sum;
    FlatCounter counter(work);
    Rational measure;
    for (const Region& region : regions) {
        const Shape shape = shapeOf(region.polytope);
        counter.add(sum, 1, opened(shape));
        measure += volume(shape, work);
    }
    const bool agrees = Integer(regions.size()) == whole.poset.regionCount() &&
                        measure == volume(shapeOf(whole.polytope), work) &&
                        std::move(sum).fromOne(work).total(work) ==
                            invertedSeries(whole.poset, IntersectionPoset::bottom, work);
    return compared(
        name, agrees,
        "regions found: " + std::to_string(regions.size()) + "; their volumes add up to " + measure.text() +
            (agrees ? " and their series to the Möbius sum" : ", but they do not match the poset"));
}

Check normalizCheck(const std::string& name, const Solution& solution, const Work& work) {
    constexpr std::size_t sampleSize = 400;
    const Polytope& polytope = solution.polytope;
    const std::vector<Form> planes = solution.arrangement();
    const FlatOrbits orbits = orbitsOf(insideOut(polytope, facetForms(polytope), planes), work);
    const std::size_t all = std::max<std::size_t>(orbits.orbits.size(), 1);
    std::size_t asked = 0;
    for (std::size_t i = all > sampleSize ? all / sampleSize : 0; i < all; i += 1 + all / sampleSize) {
        work.report({"Asking Normaliz", i, all});
        std::vector<Form> through;
        for (const PlaneId plane : orbits.pathTo(OrbitId(i)))
            through.push_back(planes[orbits.given[plane.index()].first()]);
        const std::vector<Point> vertices = verticesOfSlice(polytope, through, work);
        const Shape shape = insideOut(vertices, facetForms(polytope), {}).shape;
        const auto theirs = normaliz::closedSeries(vertices, volume(shape, work), work);
        if (theirs && *theirs != closedSeries(shape, work))
            return compared(name, false,
                            "the closed series of a flat in orbit " + std::to_string(i + 1) + " differ");
        asked += theirs ? 1U : 0U;
    }
    if (asked == 0)
        return {name, Verdict::NotRun, "the flats are too large to trust to Normaliz"};
    return compared(name, true,
                    "equal closed series on " + std::to_string(asked) + " of " + std::to_string(all) +
                        " orbits of flats");
}

} // namespace

std::vector<Check> checkCount(const Solution& solution, const CountingFunction& stated, const Work& work,
                              const CheckListener& listener) {
    using Title = const std::string&;
    const NamedCheck direct{"direct enumeration",
                            [&](Title name) { return enumerationCheck(name, solution, stated, work); }};
    if (!stated.inDilation())
        return runChecks({direct}, listener);
    const bool isShifted = stated.termsIn == CountingFunction::Variable::ShiftedDilation;
    // The geometry speaks of the dilation, and the enumeration of the author's parameter.
    CountingFunction dilated;
    if (isShifted) {
        dilated = stated;
        dilated.definition.factor = {};
        dilated.series = stated.sum.terms.total(work);
        for (CountTerm& term : dilated.terms)
            term.weight *= stated.sum.divisor;
    }
    const CountingFunction& count = isShifted ? dilated : stated;
    const Quasipolynomial quasi(count.series, work);
    std::string subject;
    if (isShifted && (!stated.definition.factor.isOne() || solution.frame.stride != 1))
        subject = "of all the polytope's dilations, not of the formula: ";
    else if (isShifted && stated.sum.divisor != 1)
        subject = "of " + stated.sum.divisor.text() + " times the formula: ";
    const auto labelled = [&](Check check) {
        check.detail.insert(0, subject);
        return check;
    };
    return runChecks(
        {{"degree and dimension", [&](Title name) { return labelled(degreeCheck(name, count)); }},
         {"leading coefficient and volume",
          [&](Title name) { return labelled(volumeCheck(name, solution, count, quasi, work)); }},
         {"period and denominator",
          [&](Title name) { return labelled(periodCheck(name, solution, count, work)); }},
         {"constant term and regions",
          [&](Title name) { return labelled(regionCheck(name, solution, count, quasi)); }},
         direct},
        listener);
}

std::vector<Check> checkGeometry(const Solution& solution, const Work& work, const CheckListener& listener) {
    using Title = const std::string&;
    if (!solution.whole || solution.frame.fixed)
        return {};
    return runChecks({{"sum over regions", [&](Title name) { return regionSumCheck(name, solution, work); }},
                      {"Normaliz", [&](Title name) { return normalizCheck(name, solution, work); }}},
                     listener);
}

} // namespace insideout
