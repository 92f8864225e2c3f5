#include "counting/count.h"

#include "counting/inversion.h"

#include <set>

namespace insideout {
namespace {

constexpr std::size_t mostFacesShown = 40;

Face faceWhere(const Polytope& polytope, const WeightedFace& wanted, const Work& work) {
    if (wanted.equations.empty())
        return wholeFace(polytope);
    const std::vector<Point> points = verticesOfSlice(polytope, wanted.equations, work);
    if (points.empty())
        throw Error("no point of the polytope satisfies this, so it picks out no face", wanted.place);
    Face face = carrier(polytope, points);
    if (!std::ranges::is_permutation(points, verticesOf(polytope, face)))
        throw Error("this cuts through the polytope, so it picks out no face; use the equations of the "
                    "constraints that are tight on the face",
                    wanted.place);
    return face;
}

bool nothingIsRemoved(const Solution& solution, const std::vector<Form>& planes) {
    const std::vector<Point>& vertices = solution.polytope.vertices;
    const auto misses = [&](const Form& form) {
        const int side = form.at(vertices.front()).sign();
        return side != 0 &&
               std::ranges::all_of(vertices, [&](const Point& p) { return form.at(p).sign() == side; });
    };
    return std::ranges::all_of(planes, misses) &&
           std::ranges::all_of(solution.problem.constraints, [&](const Constraint& c) {
               return c.sense != Sense::Positive || misses(c.form);
           });
}

std::vector<FaceTerm> facesCounted(const Solution& solution, const Count& count, const Work& work) {
    std::vector<FaceTerm> terms;
    const auto add = [&](Face face, const Rational& weight) {
        terms.push_back({std::move(face), weight * count.definition.weight, 1, 1, {}, {}});
    };
    for (const WeightedFace& wanted : count.definition.faces)
        add(faceWhere(solution.polytope, wanted, work), wanted.weight);
    if (count.hasOrigin)
        add(wholeFace(solution.polytope), 1);
    else if (count.definition.faces.empty())
        for (Face& face : facesOf(
                 solution.polytope, [&](const Face& f) { return admits(solution, f); }, work))
            add(std::move(face), 1);
    return terms;
}

SeriesSum seriesOn(const Solution& solution, const Count& count, FaceTerm& term, Effort& effort,
                   const Work& work) {
    if (count.hasOrigin)
        return closedTerms(shapeOf(solution.polytope), effort, work);
    if (count.definition.weak)
        return closedTerms(shapeOf(polytopeOf(solution.polytope, term.face, work)), effort, work)
            .reciprocal();
    const auto arrangement = arrangementOn(solution, term.face, work);
    const IntersectionPoset& poset = arrangement->poset;
    term.flats = poset.size();
    term.regions = poset.regionCount();
    if (poset.enclosingPlanes().empty())
        return invert(poset, IntersectionPoset::bottom, effort, work);
    term.enclosedBy = PlaneId(poset.enclosingPlanes().first());
    return {};
}

} // namespace

std::optional<Series> WeightedSum::total(const Work& work) const {
    const std::optional<Series> product = multiply(factor, terms.total(work), work);
    return product ? divide(*product, divisor, work) : std::nullopt;
}

std::vector<Face> listedFaces(const Polytope& polytope, const CountDefinition& definition, const Work& work) {
    std::vector<Face> faces;
    for (const WeightedFace& wanted : definition.faces)
        faces.push_back(faceWhere(polytope, wanted, work));
    return faces;
}

Count countOf(const Solution& solution, const CountDefinition& definition, const Work& work) {
    Count count;
    count.definition = definition;
    count.sum.factor = definition.factor;
    count.isOfNothing = solution.polytope.empty();
    if (count.isOfNothing)
        return count;
    count.hasOrigin =
        definition.faces.empty() &&
        nothingIsRemoved(solution, definition.weak ? std::vector<Form>() : solution.problem.arrangement());
    count.faces = facesCounted(solution, count, work);
    for (const FaceTerm& term : count.faces)
        count.sum.divisor = lcm(count.sum.divisor, term.weight.denominator());

    Effort effort;
    std::size_t flats = 0;
    for (FaceTerm& term : count.faces) {
        SeriesSum onFace = seriesOn(solution, count, term, effort, work);
        work.limits.require(Limit::Flats, flats += term.flats);
        count.sum.terms.add((term.weight * count.sum.divisor).numerator(), onFace, work);
        if (count.faces.size() <= mostFacesShown)
            term.inversion = std::move(onFace);
    }
    std::optional<Series> series = count.sum.total(work);
    if (!series)
        throw Error(
            "the weights and factor of the count '" + definition.name +
                "' give a fraction, or a negative power of x, where a count is a whole number for each t ≥ 0",
            definition.place);
    count.series = std::move(*series);
    return count;
}

std::optional<Split> splitByPeriod(const WeightedSum& sum, const Series& total, const Work& work) {
    std::set<std::size_t> primes;
    for (const std::size_t k : total.denominator())
        for (const std::size_t p : primesOf(k))
            primes.insert(p);
    if (primes.size() < 2)
        return std::nullopt;
    const std::size_t prime = *primes.rbegin();
    const auto part = WeightedSum{sum.terms.termsWith(prime, true), sum.divisor, sum.factor}.total(work);
    const auto rest = WeightedSum{sum.terms.termsWith(prime, false), sum.divisor, sum.factor}.total(work);
    if (!part || !rest || part->isZero() || rest->isZero())
        return std::nullopt;
    const Integer weight = contentOf(part->numerator());
    return Split{prime, *rest, weight, divide(*part, weight, work).value()};
}

} // namespace insideout
