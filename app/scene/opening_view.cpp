#include "app/scene/opening_view.h"

namespace insideout {
namespace {

/// What the camera has to keep apart. In a crowded model only the frame counts.
struct Sights {
    std::vector<Vec3> points;
    std::vector<std::pair<Vec3, Vec3>> lines;
    /// Pairs of a point and a line that does not pass through it.
    std::vector<std::pair<std::size_t, std::size_t>> apart;
    std::vector<Vec3> normals;
    /// The outward normal of a face that is the subject.
    Vec3 facing;
};

Sights sightsOf(const Model& model, const IntersectionPoset& poset) {
    constexpr std::size_t mostPoints = 32;
    constexpr std::size_t mostLines = 24;
    constexpr std::size_t mostNormals = 20;
    const bool crowded = model.corners.size() > mostPoints || model.isProjection();
    Sights sights;
    for (const Corner& corner : model.corners)
        if ((corner.onFrame || !crowded) && sights.points.size() < mostPoints)
            sights.points.push_back(corner.at);
    for (const Part& part : model.parts)
        if (part.kind == Part::Kind::Edge && sights.lines.size() < mostLines)
            sights.lines.emplace_back(part.points[0], part.points[1]);
    for (std::size_t p = 0; p < sights.points.size(); ++p)
        for (std::size_t l = 0; l < sights.lines.size(); ++l)
            if (const auto& [a, b] = sights.lines[l]; length(cross(sights.points[p] - a, b - a)) > 1e-9)
                sights.apart.emplace_back(p, l);
    sights.normals = model.facetNormals;
    for (const std::size_t plane : model.shown.elements())
        if (!crowded)
            sights.normals.push_back(model.planeNormals[plane]);
    sights.normals.resize(std::min(sights.normals.size(), mostNormals));

    if (poset[model.section].dimension < model.frame.dimension) {
        IndexSet facets = IndexSet::below(model.facetNormals.size());
        for (const Corner& corner : model.corners)
            facets &= corner.inSection ? corner.position.facets : facets;
        for (const std::size_t facet : facets.elements())
            sights.facing = unit(sights.facing + model.facetNormals[facet]);
    }
    return sights;
}

/// Grows as anything comes close to anything else.
double clutter(const Sights& sights, const Basis& basis, std::vector<ScreenPoint>& flat) {
    const Projection project{basis, {}, 1};
    flat.clear();
    std::ranges::transform(sights.points, std::back_inserter(flat), project);
    double sum = 0;
    for (std::size_t a = 0; a < flat.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            const double squared = dot(flat[a] - flat[b], flat[a] - flat[b]) + 1e-4;
            sum += 1 / squared + 0.01 / (squared * squared);
        }
    }
    for (const auto& [p, l] : sights.apart) {
        const double distance =
            distanceToSegment(flat[p], project(sights.lines[l].first), project(sights.lines[l].second));
        sum += 0.25 / (distance * distance + 1e-4);
    }
    for (const Vec3 normal : sights.normals)
        sum += 1.5 / (dot(normal, basis.toward) * dot(normal, basis.toward) + 1e-3);
    return sum;
}

/// Stands the picture on the longest edge of its outline.
Orientation standing(const Sights& sights, const Orientation& orientation) {
    const Vec3 toward = basisOf(orientation).toward;
    Vec3 best;
    for (const auto& [a, b] : sights.lines) {
        for (const Vec3 up : {cross(toward, b - a), cross(b - a, toward)}) {
            const Vec3 foot = a;
            if (length(up) > length(best) &&
                std::ranges::all_of(sights.points, [&](Vec3 p) { return dot(p - foot, up) > -1e-9; }))
                best = up;
        }
    }
    return orientationOf(toward, best);
}

} // namespace

Orientation openingView(const Model& model, const IntersectionPoset& poset) {
    constexpr int step = 5;
    constexpr double squarelyEnough = 0.8;
    const Sights sights = sightsOf(model, poset);
    // A tetrahedron has no natural way up; anything else is seen from a little above.
    const bool anyWayUp = model.frame.vertices.size() == 4 || length(sights.facing) > 0;
    Orientation best;
    double least = HUGE_VAL;
    std::vector<ScreenPoint> scratch;
    for (int elevation = 15; elevation <= (anyWayUp ? 190 : 35); elevation += step) {
        for (int azimuth = -178; azimuth < 180; azimuth += step) {
            const Orientation candidate{
                {double(azimuth)}, {double(elevation > 90 ? elevation - 180 : elevation)}, {}};
            const Basis basis = basisOf(candidate);
            if (length(sights.facing) > 0 && dot(sights.facing, basis.toward) < squarelyEnough)
                continue;
            // Of a view and its opposite, prefer the one that hides fewer points.
            double hidden = 0;
            for (const Corner& corner : std::span(model.corners).first(sights.points.size()))
                hidden -= dot(corner.at, basis.toward);
            if (const double cost = clutter(sights, basis, scratch) * (1 + 1e-3 * hidden);
                cost < least * (1 - 1e-9)) {
                least = cost;
                best = candidate;
            }
        }
    }
    return model.frame.vertices.size() == 4 ? standing(sights, best) : best;
}

Orientation lookingAt(Vec3 normal, const Orientation& from) {
    const Basis basis = basisOf(from);
    return orientationOf(normal, std::abs(dot(normal, basis.up)) < 0.99 ? basis.up : basis.toward);
}

Orientation lookingAlong(Vec3 normal, const Orientation& from) {
    const Basis basis = basisOf(from);
    const Vec3 start = std::abs(dot(normal, basis.toward)) < 0.99 ? basis.toward : basis.right;
    return orientationOf(start - dot(start, normal) * normal, basis.up);
}

} // namespace insideout
