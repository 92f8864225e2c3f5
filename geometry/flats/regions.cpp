#include "geometry/flats/regions.h"

#include "geometry/polytopes/double_description.h"

namespace insideout {
namespace {

struct Cell {
    Cone cone;
    std::vector<Form> walls;
    IndexSet above;
};

Cell clipped(Cell cell, const Vector& halfspace, const Work& work) {
    cell.cone.clip(halfspace, work);
    cell.walls.push_back({halfspace});
    return cell;
}

bool reaches(const Cell& cell, const Form& plane, int side) {
    return std::ranges::any_of(
        cell.cone.rays(), [&](const Vector& ray) { return dot(plane.coefficients, ray).sign() == side; });
}

} // namespace

std::vector<Region> regionsOf(const Polytope& polytope, const IntersectionPoset& poset, const Work& work) {
    if (work.limits.checked(Limit::Regions, poset.regionCount()) == 0)
        return {};

    const std::size_t variables = polytope.vertices.front().size();
    std::vector<Cell> cells{{Cone(variables + 1), facetForms(polytope), {}}};
    for (const Form& equation : polytope.equations)
        cells[0].cone.restrictTo(equation.coefficients);
    cells[0].cone.clip(dilationForm(variables).coefficients, work);
    for (const Facet& facet : polytope.facets)
        cells[0].cone.clip(facet.form.coefficients, work);

    const std::vector<Form>& planes = poset.vertices().planes();
    for (std::size_t p = 0; p < planes.size(); ++p) {
        work.report({"Splitting into regions", p, planes.size()});
        for (std::size_t c = 0, count = cells.size(); c < count; ++c) {
            if (!reaches(cells[c], planes[p], 1))
                continue;
            if (reaches(cells[c], planes[p], -1)) {
                cells.push_back(clipped(cells[c], negated(planes[p].coefficients), work));
                cells[c] = clipped(std::move(cells[c]), planes[p].coefficients, work);
            }
            cells[c].above.insert(p);
        }
    }

    std::vector<Region> regions;
    for (const Cell& cell : cells) {
        work.report({"Describing regions", regions.size(), cells.size()});
        std::vector<Point> vertices;
        for (const Vector& ray : cell.cone.rays())
            vertices.push_back(Point::onRay(ray));
        regions.push_back({convexHull(std::move(vertices), cell.walls, work), cell.above});
    }
    std::ranges::sort(regions, [](const Region& a, const Region& b) { return precedes(a.above, b.above); });
    return regions;
}

} // namespace insideout
