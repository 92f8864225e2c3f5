#include "counting/count.h"

#include "counting/burnside.h"
#include "counting/enumeration.h"
#include "counting/inversion.h"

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
    if (solution.polytope.empty())
        return false;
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

/// Empty if they are too many to show.
std::vector<Face> admittedFaces(const Solution& solution, Work work) {
    work.limits.set(Limit::Faces, mostFacesShown);
    try {
        return facesOf(
            solution.polytope, [&](const Face& face) { return admits(solution, face); }, work);
    } catch (const PastLimit&) {
        return {};
    }
}

std::string keyOf(const Count& count) {
    std::size_t faces = 0;
    for (const FaceTerm& term : count.faces)
        faces = mixHash(faces, IndexSet::Hash()(term.face.vertices));
    return std::string(count.definition.weak ? "weak " : "") +
           std::array{"faces ", "whole ", "fixed sets "}[static_cast<std::size_t>(count.method)] +
           std::to_string(faces);
}

std::optional<Series> inTheParameter(const Problem& problem, const Count& count, const Work& work) {
    Vector early;
    for (const Rational& value : valuesBeforeDilation(problem, count.definition, work)) {
        if (!(value * count.sum.divisor).isInteger())
            return std::nullopt;
        early.push_back((value * count.sum.divisor).numerator());
    }
    const Substitution& by = problem.substitution.value();
    const std::optional<Series> product =
        multiply(count.sum.factor,
                 resampled(count.sum.terms.total(work), static_cast<std::size_t>(by.stride.word()),
                           by.shift.word(), std::move(early), work),
                 work);
    return product ? divide(*product, count.sum.divisor, work) : std::nullopt;
}

/// With each term's own sum, and nothing made of them yet.
Count termsOf(const Solution& solution, const CountDefinition& definition, Share share, const Work& work) {
    Count count;
    count.definition = definition;
    count.isOfNothing = solution.polytope.empty();
    std::vector<InsideOut> bodies =
        count.isOfNothing ? std::vector<InsideOut>() : bodiesOf(solution, count, work);
    const SavedCount* saved = solution.problem.saved.get();
    const bool known =
        saved && share.count == 1 && saved->key == keyOf(count) && saved->terms.size() == bodies.size();
    Effort effort;
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        FaceTerm& term = count.faces[i];
        if (known) {
            const SavedCount::Term& own = saved->terms[i];
            std::tie(term.flats, term.regions) = std::tie(own.flats, own.regions);
            if (own.enclosedBy && own.enclosedBy->index() < solution.problem.planes.size())
                term.enclosedBy = own.enclosedBy;
            own.addTo(term.inversion, work);
            continue;
        }
        const FlatOrbits orbits = orbitsOf(std::move(bodies[i]), work);
        term.flats = orbits.flatCount();
        term.regions = orbits.regionCount();
        term.enclosedBy = orbits.enclosedBy;
        term.inversion = invert(orbits, effort, work, share);
        if (count.hasOrigin && share.index == 0)
            term.inversion.over({}, work).front() += 1;
    }
    return count;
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

bool hasOrigin(const Solution& solution, const CountDefinition& definition) {
    return definition.faces.empty() &&
           nothingIsRemoved(solution, definition.weak ? std::vector<Form>() : solution.problem.arrangement());
}

SavedCount partOf(const Solution& solution, const CountDefinition& definition, Share share,
                  const Work& work) {
    const Count count = termsOf(solution, definition, share, work);
    SavedCount part{keyOf(count), share};
    for (const FaceTerm& term : count.faces) {
        const Series sum = term.inversion.total(work);
        part.terms.push_back({term.flats, term.regions, term.enclosedBy, sum.numerator(), sum.denominator()});
    }
    return part;
}

Count countOf(const Solution& solution, const CountDefinition& definition, const Work& work) {
    Count count = termsOf(solution, definition, {}, work);
    count.sum.factor = definition.factor;
    count.sum.divisor = definition.weight.denominator();
    for (const FaceTerm& term : count.faces)
        count.sum.divisor = lcm(count.sum.divisor, term.weight.denominator());
    for (const FaceTerm& term : count.faces)
        count.sum.terms.add((term.weight * count.sum.divisor).numerator(), term.inversion, work);
    count.parameter = solution.problem.parameter;
    count.isOneNumber = solution.problem.isOneNumber(definition);
    count.reading = solution.problem.reading;
    count.substituted = solution.problem.substitution.has_value();
    std::optional<Series> series =
        count.substituted ? inTheParameter(solution.problem, count, work) : count.sum.total(work);
    if (!series)
        throw Error(
            "the weights and factor of the count '" + definition.name +
                "' give a fraction, or a negative power of x, where a count is a whole number for each t ≥ 0",
            definition.place);
    count.series = std::move(*series);
    return count;
}

std::vector<InsideOut> bodiesOf(const Solution& solution, Count& count, const Work& work) {
    const Polytope& polytope = solution.polytope;
    const CountDefinition& definition = count.definition;
    const std::vector<Form> planes = definition.weak ? std::vector<Form>() : solution.problem.arrangement();
    count.hasOrigin = hasOrigin(solution, definition);
    std::vector<InsideOut> bodies;
    const auto add = [&](Face face, const Rational& weight, InsideOut body) {
        count.faces.push_back({std::move(face), weight * definition.weight});
        bodies.push_back(std::move(body));
    };
    const auto addOpen = [&](const Face& face, const Rational& weight) {
        const std::vector<Form> walls = facetForms(polytope);
        InsideOut body = insideOut(verticesOf(polytope, face), walls, planes);
        body.shape = opened(std::move(body.shape));
        add(face, weight, std::move(body));
    };
    if (definition.upToSymmetry) {
        count.method = Count::Method::Burnside;
        for (FixedSet& set : fixedSetsOf(solution.problem, polytope, planes, work))
            add({wholeFace(polytope).vertices, static_cast<int>(set.body.shape.rank()) - 1}, set.weight,
                std::move(set.body));
        return bodies;
    }
    for (const WeightedFace& wanted : definition.faces)
        addOpen(faceWhere(polytope, wanted, work), wanted.weight);
    if (bodies.empty() && !count.hasOrigin)
        for (const Face& face : admittedFaces(solution, work))
            addOpen(face, 1);
    if (bodies.empty()) {
        count.method = Count::Method::AtOnce;
        add(wholeFace(polytope), 1, insideOut(polytope, strictForms(solution.problem), planes));
    }
    return bodies;
}

} // namespace insideout
