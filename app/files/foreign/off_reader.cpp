#include "app/files/foreign/foreign.h"

#include "app/files/foreign/word_stream.h"

#include <map>

namespace insideout {
namespace {

/// What the keyword [ST][C][N][4][n]OFF says.
struct OffKeyword {
    /// The numbers of a texture, colour and normal after each vertex.
    std::size_t decorations = 0;
    bool homogeneous = false;
    bool givesDimension = false;
};

std::optional<OffKeyword> offKeyword(std::string_view word) {
    const auto take = [&](std::string_view prefix) {
        const bool found = word.starts_with(prefix);
        word.remove_prefix(found ? prefix.size() : 0);
        return found;
    };
    OffKeyword keyword;
    for (std::size_t more = 1; more > 0; keyword.decorations += more)
        more = take("ST") ? 2 : take("C") ? 4 : take("N") ? 3 : 0;
    keyword.homogeneous = take("4");
    keyword.givesDimension = take("n");
    return word == "OFF" ? std::optional(keyword) : std::nullopt;
}

struct OffFace {
    std::vector<Point> corners;
    Place place;
};

/// What the ends of lines mean. The format is free, but the length of a colour is told only by its line.
enum class OffLayout { AllInLines, FacesInLines, Free };

Point readOffVertex(WordStream& words, std::size_t variables, const OffKeyword& keyword, OffLayout layout) {
    const Place place = words.peek().place;
    const std::size_t count = variables + (keyword.homogeneous ? 1 : 0);
    Coordinates entries = layout == OffLayout::AllInLines ? words.numbersInLine(count) : words.numbers(count);
    if (layout == OffLayout::AllInLines) {
        while (keyword.decorations > 0 && !words.atLineEnd())
            words.take();
        words.endLine("a vertex's " + std::to_string(count) + " numbers");
    } else {
        words.numbers(keyword.decorations);
    }
    if (!keyword.homogeneous)
        return Point::at(std::move(entries));
    if (entries.back().sign() <= 0)
        throw Error("the last entry of a vertex in 4OFF is its denominator, and must be positive", place);
    return Point::onRay(primitive(entries));
}

OffFace readOffFace(WordStream& words, const std::vector<Point>& points, OffLayout layout) {
    OffFace face{{}, words.peek().place};
    const std::size_t corners = words.index(1, points.size(), "a face's number of vertices");
    while (face.corners.size() < corners) {
        if (layout != OffLayout::Free && words.atLineEnd())
            throw Error("expected " + std::to_string(corners) + " vertices of this face on its line",
                        face.place);
        face.corners.push_back(points[words.index(0, points.size() - 1, "a vertex's number")]);
    }
    // Its colour.
    while (layout != OffLayout::Free && !words.atLineEnd())
        words.take();
    return face;
}

struct OffMesh {
    std::vector<Point> points;
    std::vector<OffFace> faces;
};

OffMesh readOffMesh(WordStream words, std::size_t variables, const OffKeyword& keyword, OffLayout layout) {
    const std::size_t vertexCount = words.amount(Limit::Constraints, "the number of vertices");
    const std::size_t faceCount = words.amount(Limit::Vertices, "the number of faces");
    if (layout != OffLayout::AllInLines || !words.atLineEnd())
        words.number();
    if (layout == OffLayout::AllInLines)
        words.endLine("the numbers of vertices, faces and edges");
    OffMesh mesh;
    while (mesh.points.size() < vertexCount)
        mesh.points.push_back(readOffVertex(words, variables, keyword, layout));
    while (mesh.faces.size() < faceCount)
        mesh.faces.push_back(readOffFace(words, mesh.points, layout));
    if (!words.atEnd())
        words.failExpecting("the end of the file after " + std::to_string(vertexCount) + " vertices and " +
                            std::to_string(faceCount) + " faces");
    return mesh;
}

/// In the first layout that accounts for every number. If none does, the mistake is that of the usual one.
OffMesh readInAnyLayout(const WordStream& words, std::size_t variables, const OffKeyword& keyword) {
    std::vector<std::exception_ptr> mistakes;
    for (const OffLayout layout : {OffLayout::AllInLines, OffLayout::FacesInLines, OffLayout::Free}) {
        try {
            return readOffMesh(words, variables, keyword, layout);
        } catch (const Error&) {
            mistakes.push_back(std::current_exception());
        }
    }
    std::rethrow_exception(mistakes.front());
}

/// What bounds a flat mesh: the edges that lie in only one face.
std::vector<OffFace> rimOf(const std::vector<OffFace>& faces) {
    std::map<std::pair<Point, Point>, std::vector<Place>> uses;
    for (const auto& [corners, place] : faces)
        for (std::size_t i = 0; i < corners.size(); ++i)
            uses[std::minmax(corners[i], corners[(i + 1) % corners.size()])].push_back(place);
    std::vector<OffFace> rim;
    for (const auto& [edge, places] : uses)
        if (places.size() == 1)
            rim.push_back({{edge.first, edge.second}, places.front()});
    return rim;
}

/// A face lies in the boundary of the hull exactly if its centroid does.
std::optional<Place> faceInsideHull(const std::vector<Point>& points, const std::vector<OffFace>& faces,
                                    const Limits& limits) {
    if (faces.empty())
        return std::nullopt;
    const Polytope hull = convexHull(points, {limits, {}, {}});
    if (hull.dimension < 2)
        return std::nullopt;
    for (const OffFace& face : hull.dimension == 2 ? rimOf(faces) : faces) {
        const Point middle = centroid(face.corners);
        if (std::ranges::none_of(hull.facets,
                                 [&](const Facet& facet) { return facet.form.at(middle).isZero(); }))
            return face.place;
    }
    return std::nullopt;
}

} // namespace

bool looksLikeOff(const std::string& text, const Limits& limits) {
    return offKeyword(WordStream(withoutHashComments(text), "", false, limits).peek().text).has_value();
}

ForeignPolytope readOff(const std::string& text, const Limits& limits) {
    const std::string bare = withoutHashComments(text);
    WordStream words(bare, "", false, limits);
    const std::optional<OffKeyword> stated = offKeyword(words.peek().text);
    // In place of the keyword, Qhull writes the dimension.
    const OffKeyword keyword =
        stated.value_or(OffKeyword{.givesDimension = words.peek(1).place.line != words.peek().place.line});
    if (stated)
        words.take();
    if (words.peek().text == "BINARY")
        words.fail("binary OFF is not supported; save it as text");
    const std::size_t variables = keyword.givesDimension ? words.columns(1, 0, "the dimension") : 3;
    const auto [points, faces] = readInAnyLayout(words, variables, keyword);

    ForeignPolytope polytope{variables, {}, points, "an OFF file"};
    const bool mayBeRounded =
        bare.find_first_of(".eE") != std::string::npos &&
        std::ranges::any_of(points, [](const Point& point) { return point.denominator() != 1; });
    if (mayBeRounded)
        polytope.warnings.emplace_back("the coordinates are read as the exact decimals that they show; if "
                                       "they were rounded, the count is of another polytope");
    if (const std::optional<Place> inside = faceInsideHull(points, faces, limits)) {
        if (!mayBeRounded)
            throw Error("this face is not on the boundary of the convex hull, so the shape is not convex; to "
                        "count the hull, list no faces",
                        *inside);
        polytope.warnings.push_back("the face on line " + std::to_string(inside->line) +
                                    " is not on the boundary of the convex hull, so the shape is rounded or "
                                    "not convex; the count is of the hull");
    }
    return polytope;
}

} // namespace insideout
