#include "app/scene/chamber_map.h"

#include "app/language/text.h"

#include <numbers>
#include <sstream>

namespace insideout {
namespace {

using MapKind = MapSection::Kind;

std::vector<std::size_t> axesNamed(const std::string& text, const std::vector<std::string>& parameters) {
    std::vector<std::size_t> axes;
    std::istringstream words(replaced(text, ",", " "));
    for (std::string name; words >> name;) {
        const auto axis = static_cast<std::size_t>(std::ranges::find(parameters, name) - parameters.begin());
        if (axis == parameters.size())
            throw Error("the map's axis " + quotedExcerpt(name) + " is no parameter" +
                        suggestion(name, parameters));
        if (std::ranges::count(axes, axis) > 0 || axes.size() == 3)
            throw Error("a map has up to three axes, all different, not " + quotedExcerpt(text));
        axes.push_back(axis);
    }
    return axes;
}

bool isCentral(const Piecewise& function) {
    return std::ranges::all_of(function, [](const Chamber& chamber) {
        return std::ranges::all_of(chamber.domain.walls(),
                                   [](RowView bound) { return movedToWall(bound).back().isZero(); });
    });
}

/// A chamber's bounds in the section; `onWalls` moves those that cross it onto their walls.
Matrix boundsOn(const MapSection& section, const Domain& domain, bool onWalls) {
    Matrix bounds(section.axes.size() + 1);
    for (const RowView bound : domain.walls()) {
        Vector own = section.formOn(bound);
        if (onWalls && !isZero(RowView(own).first(section.axes.size())))
            own = section.formOn(movedToWall(bound));
        bounds.append(own);
    }
    return bounds;
}

/// With room beyond the current point and beyond every corner of a chamber. In a plane the diagonal lies
/// midway among the walls that run out.
void setExtents(MapSection& section, const Atlas* atlas, const Vector& current, const Work& work) {
    const std::size_t size = section.axes.size();
    Vector& extents = section.extents;
    for (const Integer& value : current)
        extents.push_back(std::max<Integer>(size == 3 ? 8 : 12, (3 * value + 1) / 2));
    const Domain orthant = Domain::orthant(size, work);
    std::set<double> slopes;
    for (const Chamber& chamber : atlas ? std::span(atlas->function) : std::span<const Chamber>()) {
        const Domain part = orthant.cut(boundsOn(section, chamber.domain, true), work);
        for (const Vector& ray : part.rays()) {
            for (std::size_t i = 0; i < size && !ray.back().isZero(); ++i)
                extents[i] = std::max(extents[i], (size == 1 ? 5 : 6) * ray[i] / (4 * ray.back()) + 2);
            if (size == 2 && supportOf(ray) == IndexSet::below(2))
                slopes.insert(Rational(ray[1], ray[0]).approximate());
        }
    }
    if (const double slope = slopes.empty() ? 1 : std::sqrt(*slopes.begin() * *slopes.rbegin());
        slope > 1.1 || slope < 0.9) {
        const Integer percent = std::lround(100 * std::clamp(slope, 0.02, 50.0));
        extents = {std::max(extents[0], 100 * extents[1] / percent),
                   std::max(extents[1], percent * extents[0] / 100)};
        return;
    }
    const Integer greatest = std::ranges::max(extents);
    for (Integer& extent : extents)
        extent = 3 * extent >= 2 * greatest ? greatest : extent;
}

MapSection sectionThrough(const Atlas* atlas, const ParameterValues& p, std::vector<std::size_t> axes,
                          const Work& work) {
    const std::size_t parameters = p.values.size();
    MapSection section{.axes = std::move(axes), .origin = p.values};
    if (section.axes.empty() && parameters == 3 && atlas && !isZero(p.values) && isCentral(atlas->function)) {
        const Integer sum = p.values[0] + p.values[1] + p.values[2];
        return {MapKind::Triangle, {0, 1}, {0, 0, sum}, {sum, sum}};
    }
    if (section.axes.empty()) {
        section.axes.resize(parameters <= 3 ? parameters : 2);
        std::iota(section.axes.begin(), section.axes.end(), 0);
    }
    section.kind = std::array{MapKind::Line, MapKind::Plane, MapKind::Space}[section.axes.size() - 1];
    for (const std::size_t axis : section.axes)
        section.origin[axis] = 0;
    setExtents(section, atlas, section.coordinatesOf(p), work);
    return section;
}

Domain shownPart(const MapSection& section, const Work& work) {
    const std::size_t size = section.axes.size();
    Matrix ends(size + 1, size);
    for (std::size_t i = 0; i < size; ++i) {
        ends[i][i] = -1;
        ends[i][size] = section.extents[i];
    }
    if (section.kind == MapKind::Triangle)
        ends[0][1] = -1;
    return Domain::orthant(size, work).cut(ends, work);
}

/// Of a bounded domain, or of its part on a hyperplane.
std::vector<Point> cornersOf(const Domain& domain, RowView on = {}) {
    std::vector<Point> corners;
    for (const Vector& ray : domain.rays())
        if (!ray.back().isZero() && dot(on, ray).isZero())
            corners.push_back(Point::onRay(ray));
    return corners;
}

/// Precondition: they are the vertices of a polygon, a segment or a point.
Corners inOrderRound(const MapSection& section, const std::vector<Point>& points) {
    Corners corners;
    for (const Point& point : points)
        corners.push_back(section.place(point));
    if (corners.size() < 4)
        return corners;
    const Vec3 middle = middleOf(corners);
    const Vec3 first = unit(corners[0] - middle);
    const Vec3 second = cross(unit(cross(corners[1] - corners[0], corners[2] - corners[0])), first);
    std::ranges::sort(corners, {},
                      [&](Vec3 c) { return std::atan2(dot(c - middle, second), dot(c - middle, first)); });
    return corners;
}

std::optional<ChamberMap::Cell> cellOf(const MapSection& section, const Domain& closure,
                                       std::optional<Domain> points) {
    const std::vector<Point> corners = cornersOf(closure);
    const std::size_t rank = spanOf(corners).rows.size();
    ChamberMap::Cell cell{.isThin = rank <= section.axes.size(), .points = std::move(points)};
    if (corners.empty() || (cell.isThin && !cell.points))
        return std::nullopt;
    cell.centre = section.place(centroid(corners));
    if (rank < 4)
        cell.sides.push_back(inOrderRound(section, corners));
    for (std::size_t w = 0; rank == 4 && w < closure.walls().size(); ++w)
        cell.sides.push_back(inOrderRound(section, cornersOf(closure, closure.walls()[w])));
    return cell;
}

bool touch(const Domain& one, const Domain& other, const Work& work) {
    const auto parts = [&](RowView wall) {
        return cornersOf(other, wall).size() >= one.parameters() &&
               std::ranges::all_of(other.rays(),
                                   [&](const Vector& ray) { return dot(wall, ray).sign() <= 0; });
    };
    return std::ranges::any_of(one.walls(), parts) &&
           spanOf(cornersOf(one.cut(other.walls(), work))).rows.size() >= one.parameters();
}

/// The sides of a cell, but for those on the map's frame or against a cell with the same formula.
void addWallsOf(ChamberMap& map, std::size_t cell, const std::vector<Domain>& closures, const Domain& shown) {
    const std::size_t size = map.section.axes.size();
    for (const RowView bound : map.atlas->function[map.cells[cell].chamber.index()].domain.walls()) {
        const Vector own = map.section.formOn(movedToWall(bound));
        const std::vector<Point> side = cornersOf(closures[cell], own);
        if (isZero(RowView(own).first(size)) || spanOf(side).rows.size() != size ||
            !separates({own}, cornersOf(shown)))
            continue;
        const Point middle = centroid(side);
        bool isInner = false;
        for (std::size_t other = 0; other < closures.size(); ++other)
            isInner = isInner || (other != cell && map.cells[other].piece == map.cells[cell].piece &&
                                  std::ranges::all_of(closures[other].walls(), [&](RowView wall) {
                                      return dot(wall, middle.ray()).sign() >= 0;
                                  }));
        if (isInner)
            continue;
        const Form form = wallAlong(bound);
        const auto known = std::ranges::find(map.walls, form, &ChamberMap::Wall::form);
        std::vector<Corners>& parts =
            (known == map.walls.end() ? map.walls.emplace_back(ChamberMap::Wall{form}) : *known).parts;
        if (std::ranges::none_of(parts, [&](const Corners& part) {
                return length(middleOf(part) - map.section.place(middle)) < 1e-9;
            }))
            parts.push_back(inOrderRound(map.section, side));
    }
}

/// Joins those segments of one line that overlap or abut.
void joinSegments(std::vector<Corners>& segments) {
    const Vec3 way = segments[0][1] - segments[0][0];
    const auto along = [&](Vec3 point) { return dot(way, point); };
    for (Corners& segment : segments)
        std::ranges::sort(segment, {}, along);
    std::ranges::sort(segments, {}, [&](const Corners& segment) { return along(segment[0]); });
    for (const Corners& next : std::exchange(segments, {}))
        if (segments.empty() || along(next[0]) > along(segments.back()[1]) + 1e-12)
            segments.push_back(next);
        else
            segments.back()[1] = std::ranges::max(segments.back()[1], next[1], {}, along);
}

void addCells(ChamberMap& map, const Work& work) {
    const Domain shown = shownPart(map.section, work);
    std::vector<Domain> closures;
    for (std::size_t c = 0; c < map.atlas->function.size(); ++c) {
        const Domain& domain = map.atlas->function[c].domain;
        Domain closure = shown.cut(boundsOn(map.section, domain, true), work);
        if (cornersOf(closure).empty())
            continue;
        std::optional<ChamberMap::Cell> cell =
            cellOf(map.section, closure, shown.within(boundsOn(map.section, domain, false), work));
        if (!cell || (cell->isThin && !map.atlas->pieces[c]))
            continue;
        cell->chamber = ChamberId(c);
        cell->piece = map.atlas->pieces[c];
        map.cells.push_back(std::move(*cell));
        closures.push_back(std::move(closure));
    }
    for (std::size_t a = 0; a < map.cells.size(); ++a) {
        if (!map.cells[a].piece)
            continue;
        addWallsOf(map, a, closures, shown);
        for (std::size_t b = 0; b < map.cells.size(); ++b)
            if (map.cells[b].piece && map.cells[a].piece != map.cells[b].piece &&
                touch(closures[a], closures[b], work))
                map.cells[a].neighbours.emplace_back(b);
    }
    for (ChamberMap::Wall& wall : map.walls)
        if (map.section.axes.size() == 2)
            joinSegments(wall.parts);
}

/// Visits the points of a box whose coordinates are multiples of the steps away from its first corner.
void forEachInBox(Vector point, const Vector& last, const Vector& steps,
                  const std::function<void(const Vector&)>& visit, std::size_t axis = 0) {
    if (axis == point.size())
        return visit(point);
    for (; point[axis] <= last[axis]; point[axis] += steps[axis])
        forEachInBox(point, last, steps, visit, axis + 1);
}

void addSamples(ChamberMap& map) {
    const MapSection& section = map.section;
    const Vector first(section.axes.size());
    const int most = section.kind == MapKind::Space ? 8 : 40;
    Vector steps;
    map.sampleGap = HUGE_VAL;
    for (std::size_t i = 0; i < first.size(); ++i) {
        Vector next = first;
        next[i] = steps.emplace_back((section.extents[i] + most - 1) / most);
        map.sampleGap = std::min(map.sampleGap, length(section.place(next) - section.place(first)));
    }
    // The far sides are left free for the walls' equations.
    Vector last = section.extents;
    for (Integer& end : last)
        end -= section.kind == MapKind::Plane ? 1 : 0;
    forEachInBox(first, last, steps, [&](const Vector& at) {
        if (const ParameterValues p = section.valuesAt(at); section.coordinatesOf(p) == at)
            map.samples.push_back({section.place(at), valueAt(map.atlas->function, p.values)});
    });
}

/// Of the lattice points about `wanted`, the one with the least fault and distance.
Vector bestNear(const MapSection& section, const ParameterValues& wanted,
                const std::function<double(const Vector&)>& fault) {
    constexpr int reach = 4;
    Vector best = section.coordinatesOf(wanted);
    const Vector middle = best;
    Vector first = best;
    Vector last = best;
    for (std::size_t i = 0; i < best.size(); ++i) {
        first[i] = std::max<Integer>(0, best[i] - reach);
        last[i] = std::min(section.extents[i], best[i] + reach);
    }
    double least = HUGE_VAL;
    forEachInBox(first, last, Vector(best.size(), 1), [&](const Vector& at) {
        const double away = Rational(dot(at, at) - 2 * dot(at, middle) + dot(middle, middle)).approximate();
        if (const double cost = fault(at) + away;
            cost < least && section.coordinatesOf(section.valuesAt(at)) == at) {
            least = cost;
            best = at;
        }
    });
    return best;
}

Integer heightOf(RowView form, RowView point) {
    return dot(point, form) + form.back();
}

} // namespace

Vector MapSection::formOn(RowView form) const {
    Vector own;
    for (const std::size_t axis : axes)
        own.push_back(kind == Kind::Triangle ? form[axis] - form[2] : form[axis]);
    own.push_back(heightOf(form, origin));
    return own;
}

Vector MapSection::coordinatesOf(const ParameterValues& p) const {
    Vector coordinates;
    for (const std::size_t axis : axes)
        coordinates.push_back(p.values[axis]);
    return coordinates;
}

ParameterValues MapSection::valuesAt(Vector coordinates) const {
    Vector values = origin;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        values[axes[i]] =
            std::clamp<Integer>(coordinates[i], 0, kind == Kind::Triangle ? values[2] : greatestShown);
        if (kind == Kind::Triangle)
            values[2] -= values[axes[i]];
    }
    return ParameterValues(std::move(values));
}

Vec3 MapSection::place(const Point& coordinates) const {
    std::array shares{0.5, 0.5, 0.5};
    for (std::size_t i = 0; i < axes.size(); ++i)
        shares[i] = (coordinates[i] / extents[i]).approximate();
    const auto [x, y, z] = shares;
    return kind == Kind::Triangle ? Vec3{1 - 2 * x - y, std::numbers::sqrt3 * (y - 0.5), 0}
                                  : Vec3{2 * x - 1, 2 * y - 1, 2 * z - 1};
}

Vec3 MapSection::place(Vector coordinates) const {
    coordinates.emplace_back(1);
    return place(Point::onRay(std::move(coordinates)));
}

std::shared_ptr<const ChamberMap> mapOf(const std::shared_ptr<const Atlas>& atlas,
                                        const std::vector<std::string>& parameters, const ParameterValues& p,
                                        const View& view, const std::shared_ptr<const ChamberMap>& previous,
                                        const Work& work) {
    ChamberMap map{sectionThrough(atlas.get(), p, axesNamed(view.mapAxes, parameters), work), parameters,
                   atlas};
    if (previous && previous->atlas == atlas && previous->parameters == parameters) {
        MapSection kept = map.section;
        kept.extents = previous->section.extents;
        if (kept == previous->section &&
            std::ranges::equal(kept.coordinatesOf(p), kept.extents, std::less_equal())) {
            if (previous->samples.empty() != (view.shade && atlas))
                return previous;
            map.section = kept;
        }
    }
    if (atlas)
        addCells(map, work);
    if (atlas && view.shade)
        addSamples(map);
    return std::make_shared<const ChamberMap>(std::move(map));
}

ParameterValues valuesInside(const ChamberMap& map, CellId cell, const ParameterValues& wanted) {
    const ChamberMap::Cell& own = map.cells[cell.index()];
    if (!own.points)
        return ParameterValues(map.atlas->function[own.chamber.index()].domain.sample());
    const Vector best = bestNear(map.section, wanted, [&](const Vector& at) {
        const Vector values = map.section.valuesAt(at).values;
        const auto isOn = [&](const ChamberMap::Wall& wall) {
            return heightOf(wall.form.coefficients, values).isZero();
        };
        return !own.points->contains(at) ? HUGE_VAL : std::ranges::any_of(map.walls, isOn) ? 2.5 : 0;
    });
    return map.section.valuesAt(own.points->contains(best) ? best : own.points->sample());
}

ParameterValues valuesOn(const ChamberMap& map, WallId wall, const ParameterValues& wanted) {
    return map.section.valuesAt(bestNear(map.section, wanted, [&](const Vector& at) {
        const Vector values = map.section.valuesAt(at).values;
        // Where two walls meet, it is not plain which chambers the one parts.
        const auto through = std::ranges::count_if(map.walls, [&](const ChamberMap::Wall& any) {
            return heightOf(any.form.coefficients, values).isZero();
        });
        return 100 *
                   Rational(abs(heightOf(map.walls[wall.index()].form.coefficients, values))).approximate() +
               20 * static_cast<double>(through);
    }));
}

} // namespace insideout
