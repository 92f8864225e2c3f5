#include "app/names/names.h"

#include "geometry/polytopes/cgal_adapter.h"

#include <charconv>

namespace insideout {
namespace {

constexpr std::size_t longestSpelling = 6;
constexpr std::size_t longestPlaneList = 4;

/// Counted from 1; with commas unless every number in use has one digit.
std::string numberList(const std::vector<std::size_t>& indices, std::size_t inUse) {
    std::string text;
    for (const std::size_t index : indices)
        text += (text.empty() || inUse < 10 ? "" : ",") + std::to_string(index + 1);
    return text;
}

std::optional<IndexSet> readNumberList(std::string_view text, std::size_t inUse) {
    IndexSet indices;
    while (!text.empty()) {
        std::size_t number = 0;
        const auto [end, error] =
            std::from_chars(text.data(), text.data() + (inUse < 10 ? 1 : text.size()), number);
        if (error != std::errc() || number == 0 || number > inUse)
            return std::nullopt;
        indices.insert(number - 1);
        text.remove_prefix(static_cast<std::size_t>(end - text.data()));
        text.remove_prefix(text.starts_with(',') ? 1 : 0);
    }
    return indices.empty() ? std::nullopt : std::optional(indices);
}

/// The planes that a name such as pi3 or u2,15 lists.
std::optional<IndexSet> planesNamed(const Solution& solution, const std::string& name) {
    for (const Solution* naming : {&solution.original(), &solution})
        if (const std::optional<PlaneId> plane = findPlane(naming->problem, name))
            return IndexSet::only(plane->index());
    return name.starts_with('l') || name.starts_with('u')
               ? readNumberList(name.substr(1), solution.problem.obstacles.size())
               : std::nullopt;
}

Name nameByPlanes(const Solution& solution, const Arrangement& arrangement, const IndexSet& flat,
                  int dimension) {
    std::vector<std::size_t> listed = (flat - arrangement.poset.enclosingPlanes()).elements();
    if (arrangement.face == solution.whole->face && dimension == arrangement.polytope.dimension - 1)
        return solution.problem.obstacles[listed.front()].name;
    if (listed.size() > longestPlaneList) {
        Echelon span = equationsOf(arrangement.polytope);
        std::erase_if(listed,
                      [&](std::size_t p) { return !span.add(solution.frame.planes[p].coefficients); });
    }
    return Name::indexed(dimension == 1 ? "l" : "u", numberList(listed, solution.problem.obstacles.size()));
}

/// For a flat whose vertices and dimension may change with n, so that its name cannot depend on them.
Name nameByObstacles(const Solution& solution, const IntersectionPoset& poset, const IndexSet& flat) {
    IndexSet listed = flat - poset.enclosingPlanes();
    const std::optional<FlatId> held = poset.isOutline() ? std::nullopt : poset.find(flat);
    const std::vector<std::size_t> all = listed.elements();
    for (const std::size_t p : all)
        if (all.size() == 1 || (held && poset.meet(IndexSet::only(p)) == held))
            return solution.problem.obstacles[p].name;
    for (auto p = all.rbegin(); held && all.size() > longestPlaneList && p != all.rend(); ++p)
        if (poset.meet(listed - IndexSet::only(*p)) == held)
            listed -= IndexSet::only(*p);
    return Name::indexed("u", numberList(listed.elements(), solution.problem.obstacles.size()));
}

const VertexName& entryOf(const Solution& solution, const Point& vertex) {
    static const VertexName none{"", SIZE_MAX};
    const auto found = solution.vertexNames.find(vertex);
    return found == solution.vertexNames.end() ? none : found->second;
}

/// Reads names of vertices off the front, the longest first.
std::optional<std::vector<Point>> readSpelling(const Solution& solution, std::string_view text) {
    std::vector<Point> points;
    while (!text.empty()) {
        const Point* best = nullptr;
        std::size_t length = 0;
        for (const auto& [point, entry] : solution.vertexNames) {
            if (const std::string own = entry.name.text(); text.starts_with(own) && own.size() > length) {
                best = &point;
                length = own.size();
            }
        }
        if (!best)
            return std::nullopt;
        points.push_back(*best);
        text.remove_prefix(length);
    }
    std::ranges::sort(points);
    return points.empty() ? std::nullopt : std::optional(points);
}

std::string inAscii(std::string name) {
    for (const auto& [from, to] :
         {std::pair<std::string_view, std::string_view>{"π", "pi"}, {"′", "'"}, {"″", "''"}})
        for (std::size_t at = name.find(from); at != std::string::npos; at = name.find(from))
            name.replace(at, from.size(), to);
    return name;
}

} // namespace

const Name& nameOf(const Solution& solution, const Point& vertex) {
    return entryOf(solution, vertex).name;
}

std::vector<Point> inNameOrder(const Solution& solution, std::vector<Point> vertices) {
    std::ranges::stable_sort(vertices, {},
                             [&](const Point& point) { return entryOf(solution, point).order; });
    return vertices;
}

std::vector<Point> inShownOrder(const Solution& solution, std::vector<Point> vertices) {
    vertices = inNameOrder(solution, std::move(vertices));
    if (solution.asReleased || vertices.size() <= 3 || spanOf(vertices).rows.size() != 3)
        return vertices;
    std::vector<std::size_t> cycle = cgal::roundPolygon(vertices);
    if (cycle.size() < vertices.size())
        return vertices;
    std::rotate(cycle.begin(), std::ranges::min_element(cycle), cycle.end());
    if (cycle.back() < cycle[1])
        std::reverse(cycle.begin() + 1, cycle.end());
    std::vector<Point> round;
    round.reserve(cycle.size());
    for (const std::size_t i : cycle)
        round.push_back(std::move(vertices[i]));
    return round;
}

Name spelling(const Solution& solution, std::vector<Point> vertices) {
    Name spelt;
    if (vertices.size() <= longestSpelling &&
        std::ranges::all_of(vertices, [&](const Point& p) { return solution.vertexNames.contains(p); }))
        for (const Point& vertex : inShownOrder(solution, std::move(vertices)))
            spelt += nameOf(solution, vertex);
    return spelt;
}

Name nameOf(const Solution& solution, const Face& face) {
    const Polytope& polytope = solution.polytope;
    if (face.dimension == polytope.dimension)
        return solution.problem.polytopeName;
    if (face.vertices.size() <= longestSpelling)
        return spelling(solution, verticesOf(polytope, face));
    std::vector<std::size_t> facets;
    for (std::size_t f = 0; f < polytope.facets.size(); ++f)
        if (face.vertices.isSubsetOf(polytope.facets[f].vertices))
            facets.push_back(f);
    return Name::indexed("F", numberList(facets, polytope.facets.size()));
}

Name nameOf(const Solution& solution, const Arrangement& arrangement, FlatId flat) {
    return nameOf(solution, arrangement, arrangement.poset[flat].planes);
}

Name nameOf(const Solution& solution, const Arrangement& arrangement, const IndexSet& flat) {
    const IntersectionPoset& poset = arrangement.poset;
    if (flat == poset.enclosingPlanes())
        return nameOf(solution, arrangement.face);
    const std::optional<int> dimension = steadyDimension(arrangement, flat);
    if (!dimension)
        return nameByObstacles(solution, poset, flat);
    const std::optional<FlatId> held = poset.find(flat);
    const bool spelt = held && (arrangement.face == solution.whole->face
                                    ? dimension == 0 && arrangement.polytope.dimension > 1
                                    : poset[*held].vertices.size() <= longestSpelling);
    const Name letters = spelt ? spelling(solution, poset.verticesOf(*held)) : "";
    return letters.empty() ? nameByPlanes(solution, arrangement, flat, *dimension) : letters;
}

std::shared_ptr<const Arrangement> reaching(const Solution& solution,
                                            std::shared_ptr<const Arrangement> arrangement,
                                            const std::string& name, const Work& work) {
    const auto planes = arrangement->poset.isOutline() ? planesNamed(solution, name) : std::nullopt;
    return planes ? reaching(solution, arrangement, keyOfFlat(*arrangement, *planes), work)
                  : std::move(arrangement);
}

std::optional<Point> findVertex(const Solution& solution, const std::string& name) {
    if (auto stated = solution.unrenamed ? findVertex(*solution.unrenamed, name) : std::nullopt)
        return stated;
    for (const std::string& form : {name, inAscii(name)})
        for (const auto& [point, entry] : solution.vertexNames)
            if (entry.name == form)
                return point;
    return std::nullopt;
}

Face findFace(const Solution& solution, const std::string& name) {
    const Polytope& polytope = solution.polytope;
    if (name.empty() || name == solution.problem.polytopeName)
        return wholeFace(polytope);
    for (const Solution* naming : {&solution.original(), &solution})
        for (const std::string& form : {name, inAscii(name)})
            if (const auto points = readSpelling(*naming, form))
                if (Face face = carrier(polytope, *points); verticesOf(polytope, face) == *points)
                    return face;
    if (const auto facets =
            name.starts_with('F') ? readNumberList(name.substr(1), polytope.facets.size()) : std::nullopt) {
        Face face = wholeFace(polytope);
        for (const std::size_t f : facets->elements())
            face.vertices &= polytope.facets[f].vertices;
        if (!face.vertices.empty())
            return carrier(polytope, verticesOf(polytope, face));
    }
    std::string message = "there is no face '" + name + "'";
    for (std::size_t f = 0; f < std::min<std::size_t>(polytope.facets.size(), 8); ++f)
        message += (f == 0 ? "; the facets include " : ", ") +
                   nameOf(solution, Face{polytope.facets[f].vertices, polytope.dimension - 1}).text();
    throw Error(message);
}

std::optional<FlatId> findFlat(const Solution& solution, const Arrangement& arrangement,
                               const std::string& name) {
    const IntersectionPoset& poset = arrangement.poset;
    if (const auto stated =
            solution.unrenamed ? findFlat(*solution.unrenamed, arrangement, name) : std::nullopt)
        return stated;
    if (name.empty() || name == nameOf(solution, arrangement.face))
        return IntersectionPoset::bottom;
    if (const std::optional<IndexSet> planes = planesNamed(solution, name))
        return poset.meet(keyOfFlat(arrangement, *planes));
    for (const std::string& form : {name, inAscii(name)}) {
        const auto points = readSpelling(solution, form);
        if (!points)
            continue;
        if (const auto flat = poset.find(poset.vertices().planesThrough(*points));
            flat && std::ranges::is_permutation(poset.verticesOf(*flat), *points))
            return flat;
    }
    return std::nullopt;
}

std::optional<PlaneId> findPlane(const Problem& problem, const std::string& name) {
    const std::string ascii = inAscii(name);
    for (std::size_t p = 0; p < problem.obstacles.size(); ++p)
        if (problem.obstacles[p].name == name || problem.obstacles[p].name == ascii ||
            problem.obstacles[p].key == name || std::to_string(p + 1) == name)
            return PlaneId(p);
    return std::nullopt;
}

} // namespace insideout
