#include "counting/solution.h"

#include <set>
#include <unordered_set>

namespace insideout {
namespace {

std::string directionText(const Problem& problem, const Vector& direction) {
    std::string names;
    std::string values;
    for (std::size_t i = 0; i < problem.variables.size(); ++i) {
        names += (i > 0 ? ", " : "") + problem.variables[i];
        values += (i > 0 ? ", " : "") + direction[i].text();
    }
    return "(" + names + ") = (" + values + ")";
}

Polytope closureOf(const Problem& problem, const Work& work) {
    if (problem.hull)
        return convexHull(*problem.hull, work);
    std::vector<Form> equations;
    std::vector<Form> halfspaces;
    for (const Constraint& constraint : problem.constraints)
        (constraint.sense == Sense::Zero ? equations : halfspaces).push_back(constraint.form);
    Generators generators = generatorsOf(problem.variables.size(), equations, halfspaces, work);

    const auto neverStrict = [&](const Constraint& constraint) {
        return constraint.sense == Sense::Positive &&
               std::ranges::all_of(generators.points,
                                   [&](const Point& p) { return constraint.form.at(p).isZero(); }) &&
               std::ranges::all_of(generators.directions, [&](const Vector& d) {
                   return dot(constraint.form.coefficients, d).isZero();
               });
    };
    if (std::ranges::any_of(problem.constraints, neverStrict))
        return {};
    if (!generators.directions.empty())
        throw Error("the constraints are unbounded in the direction " +
                        directionText(problem, generators.directions.front()) +
                        "; add one that closes it off",
                    problem.place);
    return convexHull(std::move(generators.points), halfspaces, work);
}

/// The author's names first, then the letters asked for; the rest get the free capital letters if those
/// suffice, else v1, v2, ….
std::unordered_map<Point, VertexName, Point::Hash>
nameVertices(const Problem& problem, const IntersectionPoset& poset, const std::vector<NamedPoint>& asked) {
    const VertexTable& table = poset.vertices();
    std::unordered_map<Point, VertexName, Point::Hash> given;
    std::set<std::string> taken{problem.polytopeName};
    for (const NamedPoint& named : problem.points) {
        given.try_emplace(named.point, VertexName{named.name, given.size()});
        taken.insert(named.name);
    }
    std::vector<NamedPoint> lettered;
    std::unordered_set<Point, Point::Hash> hasLetter;
    for (const NamedPoint& named : asked)
        if (!given.contains(named.point) && !named.name.empty() && taken.insert(named.name).second)
            hasLetter.insert(lettered.emplace_back(named).point);
    std::unordered_map<Point, VertexName, Point::Hash> names;
    std::vector<const Point*> unnamed;
    for (std::size_t i = 0; i < table.size(); ++i) {
        const Point& point = table[VertexId(i)].point;
        if (const auto found = given.find(point); found != given.end())
            names.insert(*found);
        else if (!hasLetter.contains(point))
            unnamed.push_back(&point);
    }
    std::vector<std::string> letters;
    for (char letter = 'A'; letter <= 'Z'; ++letter)
        if (!taken.contains({letter}))
            letters.push_back({letter});
    for (std::size_t i = 0, number = 0; i < unnamed.size(); ++i) {
        std::string name = unnamed.size() <= letters.size() && !poset.isOutline() ? letters[i] : "";
        while (name.empty() || taken.contains(name))
            name = "v" + std::to_string(++number);
        lettered.push_back({std::move(name), *unnamed[i]});
    }
    if (!asked.empty())
        std::ranges::sort(lettered, {}, [](const NamedPoint& p) { return std::pair(p.name.size(), p.name); });
    for (std::size_t i = 0; i < lettered.size(); ++i)
        names.emplace(std::move(lettered[i].point),
                      VertexName{std::move(lettered[i].name), given.size() + i});
    return names;
}

IntersectionPoset posetOn(const Polytope& polytope, const Solution& solution, const Work& work) {
    constexpr std::size_t letters = 26;
    constexpr std::size_t mostFlatsWithLetters = 300;
    constexpr std::size_t mostFlatsExplored = 40'000;
    const std::vector<Form> planes = solution.problem.arrangement();
    const Extent extent = solution.extent;
    if (extent == Extent::Names && polytope.vertices.size() > letters + solution.problem.points.size())
        return IntersectionPoset::outline(polytope, planes);
    Work bounded = work;
    const std::size_t most = extent == Extent::Names                               ? mostFlatsWithLetters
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
    Polytope polytope = polytopeOf(solution.polytope, face, work);
    IntersectionPoset poset = posetOn(polytope, solution, work);
    return std::make_shared<const Arrangement>(Arrangement{face, std::move(polytope), std::move(poset)});
}

} // namespace

Solution solve(Problem problem, const Work& work, Extent extent) {
    Solution solution;
    solution.extent = extent;
    solution.polytope = closureOf(problem, work);
    solution.problem = std::move(problem);
    if (solution.polytope.empty())
        return solution;
    solution.whole = arrange(solution, wholeFace(solution.polytope), work);
    return relettered(std::move(solution), {});
}

Solution relettered(Solution solution, const std::vector<NamedPoint>& letters) {
    solution.vertexNames = nameVertices(solution.problem, solution.whole->poset, letters);
    return solution;
}

std::shared_ptr<const Arrangement> arrangementOn(const Solution& solution, const Face& face,
                                                 const Work& work) {
    return face == solution.whole->face ? solution.whole : arrange(solution, face, work);
}

Polytope polytopeOf(const Arrangement& arrangement, FlatId flat, const Work& work) {
    if (flat == IntersectionPoset::bottom)
        return arrangement.polytope;
    return convexHull(arrangement.poset.verticesOf(flat), facetForms(arrangement.polytope), work);
}

FlatOrbits orbitsOn(const Solution& solution, const Arrangement& arrangement, const Work& work,
                    std::size_t most) {
    const Polytope& polytope = arrangement.polytope;
    const std::vector<Form> planes = solution.problem.arrangement();
    const bool whole = arrangement.face == solution.whole->face;
    return orbitsOf(insideOut(polytope, whole ? strictForms(solution.problem) : facetForms(polytope), planes),
                    work, {.mostOrbits = most, .ofPoset = true});
}

std::vector<Form> strictForms(const Problem& problem) {
    std::vector<Form> forms;
    for (const Constraint& constraint : problem.constraints)
        if (constraint.sense == Sense::Positive)
            forms.push_back(constraint.form);
    return forms;
}

bool admitsBoundary(const Solution& solution) {
    return std::ranges::any_of(solution.polytope.facets, [&](const Facet& facet) {
        return admits(solution, {facet.vertices, solution.polytope.dimension - 1});
    });
}

bool admits(const Solution& solution, const Face& face) {
    const std::vector<std::size_t> vertices = face.vertices.elements();
    return std::ranges::none_of(solution.problem.constraints, [&](const Constraint& constraint) {
        return constraint.sense == Sense::Positive && std::ranges::all_of(vertices, [&](std::size_t v) {
                   return constraint.form.at(solution.polytope.vertices[v]).isZero();
               });
    });
}

} // namespace insideout
