#include "counting/names.h"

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

/// Cuts by each plane in turn that does not hold the flat so far, and notes it in `used`.
std::optional<FlatId> cutOut(const IntersectionPoset& poset, const IndexSet& planes,
                             std::vector<std::size_t>& used) {
    FlatId at = IntersectionPoset::bottom;
    for (const std::size_t plane : planes.elements()) {
        if (poset[at].planes.contains(plane))
            continue;
        const auto next = std::ranges::find_if(
            poset[at].children, [&](FlatId child) { return poset[child].planes.contains(plane); });
        if (next == poset[at].children.end())
            return std::nullopt;
        at = *next;
        used.push_back(plane);
    }
    return at;
}

/// Reads names of vertices off the front, the longest first.
std::optional<std::vector<Point>> readSpelling(const Solution& solution, std::string_view text) {
    std::vector<Point> points;
    while (!text.empty()) {
        const std::pair<const Point, VertexName>* best = nullptr;
        for (const auto& entry : solution.vertexNames)
            if (text.starts_with(entry.second.name) &&
                (!best || entry.second.name.size() > best->second.name.size()))
                best = &entry;
        if (!best)
            return std::nullopt;
        points.push_back(best->first);
        text.remove_prefix(best->second.name.size());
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

const std::string& nameOf(const Solution& solution, const Point& vertex) {
    return solution.vertexNames.at(vertex).name;
}

std::vector<Point> inNameOrder(const Solution& solution, std::vector<Point> vertices) {
    std::ranges::sort(vertices, {}, [&](const Point& point) { return solution.vertexNames.at(point).order; });
    return vertices;
}

std::string spelling(const Solution& solution, std::vector<Point> vertices) {
    std::string text;
    if (vertices.size() <= longestSpelling)
        for (const Point& vertex : inNameOrder(solution, std::move(vertices)))
            text += nameOf(solution, vertex);
    return text;
}

std::string nameOf(const Solution& solution, const Face& face) {
    const Polytope& polytope = solution.polytope;
    if (face.dimension == polytope.dimension)
        return solution.problem.polytopeName;
    if (face.vertices.size() <= longestSpelling)
        return spelling(solution, verticesOf(polytope, face));
    std::vector<std::size_t> facets;
    for (std::size_t f = 0; f < polytope.facets.size(); ++f)
        if (face.vertices.isSubsetOf(polytope.facets[f].vertices))
            facets.push_back(f);
    return "F" + numberList(facets, polytope.facets.size());
}

std::string nameOf(const Solution& solution, const Arrangement& arrangement, FlatId flat) {
    const IntersectionPoset& poset = arrangement.poset;
    if (flat == IntersectionPoset::bottom)
        return nameOf(solution, arrangement.face);
    const IndexSet planes = poset[flat].planes - poset.enclosingPlanes();
    const bool onWhole = arrangement.face == solution.whole->face;
    if (onWhole && poset[flat].dimension == arrangement.polytope.dimension - 1)
        return solution.problem.planes[planes.first()].name;
    if (poset[flat].dimension == 0 || (!onWhole && poset[flat].vertices.size() <= longestSpelling))
        return spelling(solution, poset.verticesOf(flat));
    std::vector<std::size_t> listed;
    if (planes.size() <= longestPlaneList)
        listed = planes.elements();
    else
        cutOut(poset, planes, listed);
    return (poset[flat].dimension == 1 ? "l" : "u") + numberList(listed, solution.problem.planes.size());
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
    for (const Solution* naming : {&solution.asStated(), &solution})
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
                   nameOf(solution, Face{polytope.facets[f].vertices, polytope.dimension - 1});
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
    std::optional<IndexSet> planes;
    if (const auto plane = findPlane(solution.problem, name))
        planes.emplace().insert(plane->index());
    else if (name.starts_with('l') || name.starts_with('u'))
        planes = readNumberList(name.substr(1), solution.problem.planes.size());
    if (std::vector<std::size_t> used; planes)
        return cutOut(poset, *planes, used);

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
    for (std::size_t p = 0; p < problem.planes.size(); ++p)
        if (problem.planes[p].name == name || problem.planes[p].name == ascii ||
            problem.planes[p].key == name || std::to_string(p + 1) == name)
            return PlaneId(p);
    return std::nullopt;
}

} // namespace insideout
