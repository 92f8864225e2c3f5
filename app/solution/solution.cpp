#include "app/solution/solution.h"

#include "app/solution/lettering.h"
#include "app/solution/section_at.h"
#include "geometry/flats/matroid.h"

namespace insideout {
namespace {

IntersectionPoset posetOn(const Polytope& polytope, const Solution& solution, const Work& work) {
    constexpr std::size_t letters = 26;
    constexpr std::size_t mostFlatsWithLetters = 300;
    constexpr std::size_t mostFlatsExplored = 40'000;
    const std::vector<Form> planes = solution.arrangement();
    const Extent extent = solution.extent;
    if (extent >= Extent::Names && polytope.vertices.size() > letters + solution.problem.points.size())
        return IntersectionPoset::outline(polytope, planes);
    Work bounded = work;
    const std::size_t most = extent >= Extent::Names                               ? mostFlatsWithLetters
                             : extent == Extent::IfSmall && polytope.dimension > 3 ? mostFlatsExplored
                                                                                   : SIZE_MAX;
    const bool ownBound = most < work.limits[Limit::Flats];
    if (ownBound)
        bounded.limits.set(Limit::Flats, most);
    try {
        return {polytope, planes, bounded};
    } catch (const PastLimit&) {
        if (!ownBound && (extent == Extent::Whole || polytope.dimension <= 3))
            throw;
        return IntersectionPoset::outline(polytope, planes);
    }
}

std::shared_ptr<const Arrangement> arrange(const Solution& solution, const Face& face, const Work& work) {
    if (solution.frame.fixed)
        return arrangementIn(solution, face,
                             face.dimension == solution.polytope.dimension ? solution.problem.constraints
                                                                           : statedFace(solution, face, work),
                             work);
    Polytope polytope = polytopeOf(solution.polytope, face, work);
    IntersectionPoset poset = posetOn(polytope, solution, work);
    return openArrangement(solution, face, std::move(polytope), std::move(poset));
}

Solution arranged(Solution solution, const Work& work) {
    if (!solution.polytope.empty())
        solution.whole = arrange(solution, wholeFace(solution.polytope), work);
    return lettered(std::move(solution));
}

Path standingAt(const Point& point) {
    return {point.coordinates(), Coordinates(point.size())};
}

} // namespace

Affine Solution::inPicture(Affine value) const {
    if (frame.fixed)
        value.back() += std::exchange(value[problem.variables.size()], 0) * *frame.fixed;
    return value;
}

Path Solution::shownPath(const Point& point) const {
    return showsUnitPolytope() ? standingAt(point) : frame.pathOf(point);
}

Vector Solution::statedPoint(const Vector& ray) const {
    const Integer n = frame.parameterAt(ray.back());
    Vector own;
    for (std::size_t i = 0; i < problem.ownVariables(); ++i)
        own.push_back(ray[i] + frame.origin[i] + frame.drift[i] * n);
    return problem.completed(std::move(own), n);
}

Solution solve(Problem problem, const Work& work, Extent extent, const Integer& wanted) {
    if (problem.tooManyCases)
        throw PastLimit(*problem.tooManyCases);
    Solution solution{std::move(problem)};
    const Problem& own = solution.problem;
    solution.extent = extent;
    solution.frame = own.dilation ? *own.dilation : frameAt(own, 0);
    solution.box = own.isBare ? bareArrangementOf(own).box(work) : System();
    solution.frame.constraints = solution.frame.constraints + solution.box;
    if (own.dilation) {
        solution.polytope = own.isBare
                                ? polytopeOf(solution.frame.size(), solution.frame.constraints, work).value()
                                : *closureOf(own, work);
        return arranged(std::move(solution), work);
    }
    requireBounded(own, work);
    std::optional<ParameterRange> range = extent == Extent::None ? std::nullopt : parameterRangeOf(own, work);
    if (!range)
        return solution;
    solution.range = std::move(*range);
    return movedTo(std::move(solution), wanted, work);
}

Solution movedTo(Solution solution, const Integer& wanted, const Work& work) {
    const Integer n = valueToShow(solution.problem, solution.range, wanted);
    solution.frame = frameAt(solution.problem, n);
    solution.polytope = polytopeAt(solution.problem, solution.problem.constraints, n, work);
    return arranged(std::move(solution), work);
}

std::shared_ptr<const Arrangement> openArrangement(const Solution& solution, const Face& face,
                                                   Polytope polytope, IntersectionPoset poset) {
    System stated =
        solution.frame.statedSystem(systemOf(polytope, Sense::Positive), solution.problem.variables.size());
    return std::make_shared<const Arrangement>(
        Arrangement{face, std::move(polytope), std::move(poset), std::move(stated)});
}

std::shared_ptr<const Arrangement> arrangementIn(const Solution& solution, const Face& face, System stated,
                                                 const Work& work, const IndexSet& through) {
    constexpr std::size_t mostFlatsInSpace = 20'000;
    constexpr std::size_t mostVerticesAbove = 60'000;
    const Problem& problem = solution.problem;
    const Integer n = solution.frame.parameterAt(1);
    Polytope polytope =
        stated == problem.constraints ? solution.polytope : polytopeAt(problem, stated, n, work);
    Obstructed body = problem.less(stated);
    body.onLattice = false;
    const std::size_t most = solution.extent <= Extent::IfAllowed ? work.limits[Limit::Flats]
                             : polytope.dimension <= 3            ? mostFlatsInSpace
                                                       : mostVerticesAbove / (polytope.vertices.size() + 20);
    const auto depict = [&](const IndexSet& flat) {
        return verticesAt(problem, stated + problem.within(flat), n, work);
    };
    IntersectionPoset poset(polytope, solution.arrangement(), body, depict, most, through, work);
    if (poset.isOutline() && solution.extent == Extent::Whole)
        work.limits.refuse(Limit::Flats);
    return std::make_shared<const Arrangement>(
        Arrangement{face, std::move(polytope), std::move(poset), std::move(stated), false});
}

std::shared_ptr<const Arrangement> arrangementOn(const Solution& solution, const Face& face,
                                                 const Work& work) {
    return face == solution.whole->face ? solution.whole : arrange(solution, face, work);
}

std::shared_ptr<const Arrangement> reaching(const Solution& solution,
                                            std::shared_ptr<const Arrangement> outline,
                                            const IndexSet& through, const Work& work) {
    if (!outline->isOpen)
        return arrangementIn(solution, outline->face, outline->stated, work, through);
    if (outline->poset.meet(through))
        return outline;
    return openArrangement(
        solution, outline->face, outline->polytope,
        IntersectionPoset::outline(outline->polytope, solution.arrangement(), through, work));
}

IndexSet keyOfFlat(const Arrangement& arrangement, const IndexSet& through) {
    return arrangement.isOpen && arrangement.poset.isOutline()
               ? Matroid(arrangement.polytope, arrangement.poset.vertices().planes()).closure(through)
               : through;
}

std::optional<int> steadyDimension(const Arrangement& arrangement, const IndexSet& flat) {
    if (!arrangement.isOpen)
        return std::nullopt;
    if (const std::optional<FlatId> held = arrangement.poset.find(flat))
        return arrangement.poset[*held].dimension;
    const Matroid matroid(arrangement.polytope, arrangement.poset.vertices().planes());
    return arrangement.polytope.dimension - static_cast<int>(matroid.basisOf(flat.elements()).size());
}

Polytope polytopeOf(const Arrangement& arrangement, FlatId flat, const Work& work) {
    if (flat == IntersectionPoset::bottom)
        return arrangement.polytope;
    std::vector<Point> vertices = arrangement.poset.verticesOf(flat);
    return arrangement.isOpen ? convexHull(std::move(vertices), facetForms(arrangement.polytope), work)
                              : convexHull(std::move(vertices), work);
}

FlatOrbits orbitsOn(const Solution& solution, const Arrangement& arrangement, const Work& work,
                    std::size_t most) {
    if (arrangement.isOpen)
        return orbitsInside(solution, arrangement, work, most);
    Obstructed body = solution.problem.less(arrangement.stated);
    body.onLattice = false;
    return orbitsOf(body, work, {.mostOrbits = most, .ofPoset = true});
}

FlatOrbits orbitsInside(const Solution& solution, const Arrangement& arrangement, const Work& work,
                        std::size_t most) {
    const std::vector<Form> open = !arrangement.isOpen ? std::vector<Form>()
                                   : arrangement.face == solution.whole->face
                                       ? strictForms(solution.frame)
                                       : facetForms(arrangement.polytope);
    return orbitsOf(insideOut(arrangement.polytope, open, solution.arrangement()), work,
                    {.mostOrbits = most, .ofPoset = true});
}

bool admitsBoundary(const Solution& solution) {
    return solution.frame.isDilation() &&
           std::ranges::any_of(solution.polytope.facets, [&](const Facet& facet) {
               return admits(solution, {facet.vertices, solution.polytope.dimension - 1});
           });
}

System statedFace(const Solution& solution, const Face& face, const Work& work) {
    const System constraints = constraintsOf(solution.problem, work);
    const std::vector<Point> vertices = verticesOf(solution.polytope, face);
    System tight{{solution.problem.space().parameter(0),
                  solution.frame.fixed == 0 ? Sense::Nonnegative : Sense::Positive}};
    for (const Constraint& constraint : constraints)
        if (const std::optional<Form> form = solution.frame.formOf(constraint.form);
            form && rangeOf(*form, vertices) == std::pair<Rational, Rational>())
            tight.push_back({constraint.form, Sense::Zero});
    return solution.problem.interiorOf(constraints, tight, work);
}

Path pathOf(const Solution& solution, const Point& point) {
    Path path = solution.frame.pathOf(point);
    if (solution.frame.isDilation())
        return path;
    const Problem& problem = solution.problem;
    Echelon tight;
    const auto addTight = [&](const System& system) {
        System through;
        for (const auto& [stated, sense] : system) {
            const std::optional<Form> form = solution.frame.formOf(stated);
            if (form && !holds(std::min(sense, Sense::Nonnegative), form->at(point)))
                return;
            if (form && form->at(point).isZero())
                through.push_back({stated});
        }
        for (const Constraint& constraint : through)
            tight.add(constraint.form.coefficients);
    };
    addTight(problem.constraints);
    for (const Obstacle& obstacle : problem.obstacles)
        if (obstacle.active)
            addTight(obstacle.system);
    if (tight.pivots != IndexSet::below(point.size()).elements())
        return path;
    for (std::size_t i = 0; i < point.size(); ++i) {
        const RowView row = tight.rows[i];
        path.start[i] = {-row.back(), row[i]};
        path.rate[i] = {-row[row.size() - 2], row[i]};
    }
    return path;
}

Path motionOf(const Solution& solution, const Point& point) {
    return solution.frame.fixed ? pathOf(solution, point) : standingAt(point);
}

} // namespace insideout
