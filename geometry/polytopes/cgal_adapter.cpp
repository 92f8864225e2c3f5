#include "geometry/polytopes/cgal_adapter.h"

#include "geometry/numbers/gmp_bridge.h"

#include <CGAL/Gmpq.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/convex_hull_2.h>
#include <CGAL/convex_hull_3.h>

namespace insideout::cgal {
namespace {

using Kernel = CGAL::Simple_cartesian<CGAL::Gmpq>;
using Point2 = Kernel::Point_2;
using Point3 = Kernel::Point_3;
using Mesh = CGAL::Surface_mesh<Point3>;

CGAL::Gmpq toCgal(const Rational& value) {
    const mpq_class fraction(GmpBridge::toGmp(value.numerator()), GmpBridge::toGmp(value.denominator()));
    return {fraction.get_mpq_t()};
}

Rational fromCgal(const CGAL::Gmpq& value) {
    return {GmpBridge::fromGmp(mpz_class(mpq_numref(value.mpq()))),
            GmpBridge::fromGmp(mpz_class(mpq_denref(value.mpq())))};
}

std::vector<Point3> inSpace(std::span<const Point> points, const Chart& chart) {
    std::vector<Point3> list;
    for (const Point& point : points) {
        Coordinates x = chart.project(point);
        x.resize(3);
        list.emplace_back(toCgal(x[0]), toCgal(x[1]), toCgal(x[2]));
    }
    return list;
}

/// Counterclockwise in the first coordinate plane on which the polygon has area.
std::vector<std::size_t> cycleOf(const std::vector<Point3>& points) {
    for (const auto& [u, v] : {std::pair{0, 1}, {0, 2}, {1, 2}}) {
        std::vector<Point2> shadow;
        for (const Point3& point : points)
            shadow.emplace_back(point[u], point[v]);
        std::vector<Point2> hull;
        CGAL::convex_hull_2(shadow.begin(), shadow.end(), std::back_inserter(hull));
        if (hull.size() < 3)
            continue;
        std::vector<std::size_t> cycle;
        for (const Point2& corner : hull)
            cycle.push_back(static_cast<std::size_t>(std::ranges::find(shadow, corner) - shadow.begin()));
        return cycle;
    }
    throw std::logic_error("the points span no plane");
}

Mesh solidHull(const std::vector<Point3>& points) {
    Mesh mesh;
    CGAL::convex_hull_3(points.begin(), points.end(), mesh);
    return mesh;
}

/// Points outward.
Kernel::Plane_3 planeBeside(const Mesh& mesh, Mesh::Halfedge_index edge) {
    return {mesh.point(mesh.source(edge)), mesh.point(mesh.target(edge)),
            mesh.point(mesh.target(mesh.next(edge)))};
}

std::vector<Kernel::Segment_3> edgesOf(const std::vector<Point3>& vertices, int dimension) {
    std::vector<Kernel::Segment_3> edges;
    if (dimension == 1) {
        edges.emplace_back(vertices[0], vertices[1]);
    } else if (dimension == 2) {
        const std::vector<std::size_t> cycle = cycleOf(vertices);
        for (std::size_t i = 0; i < cycle.size(); ++i)
            edges.emplace_back(vertices[cycle[i]], vertices[cycle[(i + 1) % cycle.size()]]);
    } else {
        const Mesh mesh = solidHull(vertices);
        for (const Mesh::Edge_index edge : mesh.edges()) {
            const Mesh::Halfedge_index half = mesh.halfedge(edge);
            const Point3& across = mesh.point(mesh.target(mesh.next(mesh.opposite(half))));
            if (!planeBeside(mesh, half).has_on(across))
                edges.emplace_back(mesh.point(mesh.source(half)), mesh.point(mesh.target(half)));
        }
    }
    return edges;
}

} // namespace

std::vector<Form> facetsOfHull(std::span<const Point> points, const Chart& chart) {
    const std::vector<Point3> space = inSpace(points, chart);
    std::vector<Form> facets;
    if (chart.dimension() == 1) {
        const auto [low, high] = std::minmax_element(space.begin(), space.end());
        facets = {chart.extend({1, -fromCgal(low->x())}), chart.extend({-1, fromCgal(high->x())})};
    } else if (chart.dimension() == 2) {
        for (const Kernel::Segment_3& edge : edgesOf(space, 2)) {
            const Kernel::Line_2 line(Point2(edge[0].x(), edge[0].y()), Point2(edge[1].x(), edge[1].y()));
            facets.push_back(chart.extend({fromCgal(line.a()), fromCgal(line.b()), fromCgal(line.c())}));
        }
    } else {
        const Mesh mesh = solidHull(space);
        for (const Mesh::Face_index triangle : mesh.faces()) {
            const Kernel::Plane_3 plane = planeBeside(mesh, mesh.halfedge(triangle)).opposite();
            facets.push_back(chart.extend(
                {fromCgal(plane.a()), fromCgal(plane.b()), fromCgal(plane.c()), fromCgal(plane.d())}));
        }
    }
    return facets;
}

std::vector<Point> cut(std::span<const Point> vertices, int dimension, const Form& plane,
                       const Chart& chart) {
    Coordinates a = chart.restrict(plane);
    a.insert(a.end() - 1, 4 - a.size(), Rational());
    const Kernel::Plane_3 knife(toCgal(a[0]), toCgal(a[1]), toCgal(a[2]), toCgal(a[3]));
    std::vector<Point3> found;
    for (const Kernel::Segment_3& edge : edgesOf(inSpace(vertices, chart), dimension)) {
        // CGAL 5 and 6 return different variants, and an Object takes either.
        const CGAL::Object meeting = CGAL::intersection(knife, edge);
        if (meeting.empty())
            continue;
        if (const auto* point = CGAL::object_cast<Point3>(&meeting))
            found.push_back(*point);
        else
            found.insert(found.end(), {edge.source(), edge.target()});
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    std::vector<Point> points;
    for (const Point3& point : found)
        points.push_back(chart.lift({fromCgal(point.x()), fromCgal(point.y()), fromCgal(point.z())}));
    return points;
}

std::vector<std::size_t> roundPolygon(std::span<const Point> vertices) {
    return cycleOf(inSpace(vertices, Chart(vertices)));
}

} // namespace insideout::cgal
