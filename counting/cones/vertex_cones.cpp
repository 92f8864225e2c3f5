#include "counting/cones/vertex_cones.h"

#include "geometry/polytopes/dictionary.h"

namespace insideout {
namespace {

/// The coordinates, then the direction.
Matrix carriedForms(std::size_t coordinates, Vector direction) {
    Matrix forms = coordinateForms(coordinates);
    direction.resize(coordinates + 1);
    forms.append(direction);
    return forms;
}

/// From rows that are in terms of the walls and, in the column `moving`, of m.
void describeCone(const ParametricPolytope& polytope, const std::vector<std::size_t>& walls,
                  const Matrix& rows, std::size_t moving, std::size_t directionRow, VertexCone& vertex) {
    const std::size_t d = polytope.space.variables;
    SimplicialCone& cone = vertex.cone;
    const auto columnOf = [&](std::size_t j) { return j < moving ? j : j + 1; };
    cone.forms.reset(d);
    cone.direction.resize(d);
    cone.starts.resize(d);
    cone.rates.resize(d);
    vertex.velocity.resize(d);
    Integer common = cone.determinant;
    for (std::size_t j = 0; j < d; ++j) {
        const RowView wall = polytope.walls[walls[columnOf(j)]];
        cone.rates[j] = -wall[d];
        cone.starts[j] = -wall[d + 1];
        cone.direction[j] = rows[directionRow][columnOf(j)];
        vertex.velocity[j] = rows[j][moving];
        common = common == 1 ? 1 : gcd(common, vertex.velocity[j]);
        const std::span<Integer> form = cone.forms.append();
        for (std::size_t k = 0; k < d; ++k)
            form[k] = rows[j][columnOf(k)];
    }
    vertex.period = cone.determinant / common;
}

} // namespace

void forEachVertexCone(const ParametricPolytope& polytope, const Vector& direction, std::size_t workers,
                       const Work& work, const std::function<void(VertexCone&, std::size_t)>& visit) {
    // A dilation has the vertices of its polytope at m = 1. Otherwise they are the rising edges of the
    // polyhedron of all (y, m).
    const std::size_t d = polytope.space.variables;
    const std::size_t coordinates = polytope.isDilation ? d : d + 1;
    Matrix walls(coordinates + 1);
    IndexSet strict;
    for (std::size_t w = 0; w < polytope.walls.size(); ++w) {
        walls.append(polytope.walls[w].first(coordinates + 1));
        if (polytope.isDilation && !polytope.walls[w].back().isZero())
            strict.insert(w);
    }
    if (!polytope.isDilation)
        walls.append(coordinateForms(coordinates)[d]);
    const Dictionary start(walls, strict, carriedForms(coordinates, direction), work);
    if (start.isEmpty())
        return;
    if (start.hasLine())
        throw Unbounded();

    std::vector<std::pair<VertexCone, Matrix>> scratch(workers);
    start.forEachVertex(workers, [&](const Dictionary& at, std::size_t worker) {
        work.checkpoint();
        auto& [vertex, rows] = scratch[worker];
        for (std::size_t j = 0; j < coordinates; ++j) {
            const int rise = polytope.isDilation ? 0 : at.rows()[d][j].sign();
            if (rise == 0 && !at.endsAlong(j))
                throw Unbounded();
            if (rise <= 0)
                continue;
            const std::optional<std::size_t> end = at.endOf(j);
            vertex.first = at.ceilingOf(d);
            vertex.end = end ? std::optional(at.ceilingOf(d, j, *end)) : std::nullopt;
            if (vertex.end == vertex.first)
                continue;
            rows.reset(coordinates + 1);
            for (std::size_t k = 0; k <= coordinates; ++k) {
                rows.append(at.rows()[k]);
                exchangeIn(rows[k], at.rows()[d], j, at.determinant());
            }
            vertex.cone.determinant = at.rows()[d][j];
            describeCone(polytope, at.tight(), rows, j, coordinates, vertex);
            visit(vertex, worker);
        }
        if (!polytope.isDilation)
            return;
        vertex.first = 1;
        vertex.cone.determinant = at.determinant();
        describeCone(polytope, at.tight(), at.rows(), d, d, vertex);
        visit(vertex, worker);
    });
}

} // namespace insideout
