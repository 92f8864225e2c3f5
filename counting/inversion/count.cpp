#include "counting/inversion/count.h"

#include "counting/inversion/burnside.h"
#include "counting/inversion/inversion.h"

namespace insideout {
namespace {

constexpr std::size_t mostFacesShown = 40;

/// Precondition: the dilation had no constants.
Face faceOf(const Solution& solution, const System& open, const Work& work) {
    std::vector<Form> tight;
    for (const auto& [form, sense] : open)
        if (sense == Sense::Zero)
            tight.push_back(solution.frame.formOf(form).value());
    return carrier(solution.polytope, verticesOfSlice(solution.polytope, tight, work));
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
           std::ranges::all_of(solution.frame.constraints, [&](const Constraint& c) {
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

/// The sets that symmetries fix, as cones; empty unless all pass through the apex.
std::optional<std::vector<std::vector<Form>>> throughTheApex(const Frame& frame,
                                                             const std::vector<FixedSet>& sets) {
    std::vector<std::vector<Form>> all;
    for (const FixedSet& set : sets) {
        all.emplace_back();
        for (const Constraint& equation : set.equations) {
            std::optional<Form> form = frame.formOf(equation.form);
            if (!form)
                return std::nullopt;
            all.back().push_back(std::move(*form));
        }
    }
    return all;
}

/// Gives a count its terms, and makes their bodies.
class BodyMaker {
public:
    BodyMaker(const Solution& solution, Count& count, const Work& work)
        : solution_(solution), problem_(solution.problem), definition_(count.definition), count_(count),
          work_(work), planes_(definition_.weak ? std::vector<Form>() : solution.arrangement()) {}

    std::vector<Body> make() {
        requirePolytope(problem_);
        count_.inDilation = solution_.frame.isDilation();
        count_.method = definition_.upToSymmetry ? Count::Method::Burnside : Count::Method::Faces;
        count_.hasOrigin = hasOrigin(solution_, definition_);
        if (count_.inDilation && solution_.polytope.empty())
            return {};
        if (definition_.upToSymmetry)
            addFixedSets();
        else if (!definition_.faces.empty())
            addListedFaces();
        else
            addWhole();
        return std::move(bodies_);
    }

private:
    void add(Face face, const Rational& weight, Body body) {
        count_.faces.push_back({std::move(face), weight * definition_.weight});
        bodies_.push_back(std::move(body));
    }

    void addStated(const System& part, const Rational& weight) {
        add({}, weight, problem_.less(part, sparedBy(problem_, definition_)));
    }

    void addOpen(const Face& face, const Rational& weight) {
        InsideOut body =
            insideOut(verticesOf(solution_.polytope, face), facetForms(solution_.polytope), planes_);
        body.shape = opened(std::move(body.shape));
        add(face, weight, std::move(body));
    }

    void addListedFaces() {
        for (const auto& [part, weight] :
             partsOf(problem_, constraintsOf(problem_, work_), definition_, work_))
            count_.inDilation ? addOpen(faceOf(solution_, part, work_), weight) : addStated(part, weight);
    }

    void addWhole() {
        if (count_.inDilation && !count_.hasOrigin)
            for (const Face& face : admittedFaces(solution_, work_))
                addOpen(face, 1);
        if (!bodies_.empty())
            return;
        count_.method = Count::Method::AtOnce;
        if (count_.inDilation)
            add(wholeFace(solution_.polytope), 1,
                insideOut(solution_.polytope, strictForms(solution_), planes_));
        else
            addStated(problem_.constraints, 1);
    }

    void addFixedSets() {
        const std::vector<FixedSet> sets = fixedSetsOf(problem_, work_);
        const auto cones = count_.inDilation ? throughTheApex(solution_.frame, sets) : std::nullopt;
        count_.inDilation = cones.has_value();
        count_.hasOrigin = count_.hasOrigin && cones;
        for (std::size_t i = 0; i < sets.size(); ++i) {
            if (!cones) {
                addStated(constraintsOf(problem_, work_) + sets[i].equations, sets[i].weight);
                continue;
            }
            const std::vector<Point> vertices = verticesOfSlice(solution_.polytope, (*cones)[i], work_);
            if (vertices.empty() || !admits(solution_, carrier(solution_.polytope, vertices)))
                continue;
            std::vector<Form> walls = strictForms(solution_);
            const IndexSet strict = IndexSet::below(walls.size());
            std::ranges::copy(facetForms(solution_.polytope), std::back_inserter(walls));
            InsideOut body = insideOut(vertices, walls, planes_, strict);
            const auto dimension = static_cast<int>(body.shape.rank()) - 1;
            add({wholeFace(solution_.polytope).vertices, dimension}, sets[i].weight, std::move(body));
        }
    }

    const Solution& solution_;
    const Problem& problem_;
    const CountDefinition& definition_;
    Count& count_;
    const Work& work_;
    std::vector<Form> planes_;
    std::vector<Body> bodies_;
};

/// With each term's own sum, and nothing made of them yet.
Count termsOf(const Solution& solution, const CountDefinition& definition, Share share, const Work& work,
              Journal* journal) {
    Count count;
    count.definition = definition;
    std::vector<Body> bodies = bodiesOf(solution, count, work);
    count.isOfNothing =
        count.inDilation
            ? solution.polytope.empty()
            : !isFeasible(solution.problem.constraints + System{solution.problem.fromZero()}, work);
    const SavedCount* saved = solution.problem.saved.get();
    const bool known =
        saved && share.count == 1 && saved->key == keyOf(count) && saved->terms.size() == bodies.size();
    FlatCounter counter(work);
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        FaceTerm& term = count.faces[i];
        if (known) {
            const SavedCount::Term& own = saved->terms[i];
            std::tie(term.flats, term.regions) = std::tie(own.flats, own.regions);
            if (own.enclosedBy && own.enclosedBy->index() < solution.problem.obstacles.size())
                term.enclosedBy = own.enclosedBy;
            own.addTo(term.inversion, work);
            continue;
        }
        const OrbitRequest request{.bookmark = {journal, "term " + std::to_string(i)}};
        const FlatOrbits orbits =

            std::visit([&](auto& body) { return orbitsOf(std::move(body), work, request); }, bodies[i]);
        term.flats = orbits.flatCount();
        term.regions = orbits.regionCount();
        term.enclosedBy = orbits.enclosedBy;
        term.inversion = invert(orbits, counter, work, share, request.bookmark);
        if (count.hasOrigin && share.index == 0)
            term.inversion.over({}, work).front() += 1;
    }
    return count;
}

} // namespace

std::optional<Series> WeightedSum::scaled(const Series& sum, const Work& work) const {
    const std::optional<Series> product = multiply(factor, sum, work);
    return product ? divide(*product, divisor, work) : std::nullopt;
}

Rational valueAtApex(const Problem& problem, const CountDefinition& definition, const Work& work) {
    const Frame& frame = problem.dilation.value();
    const Integer n = frame.parameterAt(0);
    Vector apex = frame.origin;
    addMultiple(apex, n, frame.drift);
    apex.insert(apex.end(), {n, 1});
    Rational value;
    if (definition.weak || problem.obstaclesAt(apex).empty())
        for (const auto& [part, weight] :
             partsOf(problem, definition.faces.empty() ? problem.constraints : constraintsOf(problem, work),
                     definition, work))
            value += holdsAt(part, apex) ? weight * definition.weight : 0;
    return value;
}

bool hasOrigin(const Solution& solution, const CountDefinition& definition) {
    return solution.frame.isDilation() && definition.faces.empty() &&
           nothingIsRemoved(solution, definition.weak ? std::vector<Form>() : solution.arrangement());
}

SavedCount partOf(const Solution& solution, const CountDefinition& definition, Share share, const Work& work,
                  Journal* journal) {
    const Count count = termsOf(solution, definition, share, work, journal);
    SavedCount part{keyOf(count), share};
    for (const FaceTerm& term : count.faces) {
        const Series sum = term.inversion.total(work);
        part.terms.push_back({term.flats, term.regions, term.enclosedBy, sum.numerator(), sum.denominator()});
    }
    return part;
}

Count countOf(const Solution& solution, const CountDefinition& definition, const Work& work,
              Journal* journal) {
    Count count = termsOf(solution, definition, {}, work, journal);
    count.sum.factor = definition.factor;
    count.sum.divisor = definition.weight.denominator();
    for (const FaceTerm& term : count.faces)
        count.sum.divisor = lcm(count.sum.divisor, term.weight.denominator());
    for (const FaceTerm& term : count.faces)
        count.sum.terms.add((term.weight * count.sum.divisor).numerator(), term.inversion, work);
    count.parameter = solution.problem.parameter;
    count.isOneNumber = solution.problem.isOneNumber(definition);
    count.isShifted = count.inDilation && solution.frame.hadConstants;
    Series sum = count.sum.terms.total(work);
    if (count.inDilation && !solution.problem.isEhrhart())
        sum = resampled(sum, solution.frame.stride, solution.frame.shift,
                        (valueAtApex(solution.problem, definition, work) * count.sum.divisor).numerator(),
                        work);
    std::optional<Series> series = count.sum.scaled(sum, work);
    if (!series)
        throw Error(
            "the weights and factor of the count '" + definition.name +
                "' give a fraction, or a negative power of x, where a count is a whole number for each " +
                count.parameter + " ≥ 0" + brokenSymmetry(solution.problem),
            definition.place);
    count.series = std::move(*series);
    return count;
}

std::vector<Body> bodiesOf(const Solution& solution, Count& count, const Work& work) {
    return BodyMaker(solution, count, work).make();
}

} // namespace insideout
