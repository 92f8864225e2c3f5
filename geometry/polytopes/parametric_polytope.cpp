#include "geometry/polytopes/parametric_polytope.h"

#include "geometry/work/journal.h"

namespace insideout {
namespace {

std::vector<IndexSet> variablesIn(const Matrix& walls, std::size_t variables) {
    std::vector<IndexSet> supports;
    supports.reserve(walls.size());
    for (const RowView wall : walls)
        supports.push_back(supportOf(wall.first(variables)));
    return supports;
}

/// Precondition: the wall names no variable.
bool alwaysHolds(const ParametricPolytope& polytope, RowView wall) {
    const RowView rates = polytope.space.ofParameters(wall);
    if (rates.size() != 1)
        return isZero(rates) && wall.back().sign() >= 0;
    return rates[0].sign() >= 0 && (polytope.isDilation ? rates[0] + wall.back() : wall.back()).sign() >= 0;
}

} // namespace

void dilate(const Shape& shape, ParametricPolytope& dilations) {
    dilations.space = {shape.rank() - 1, 1};
    dilations.isDilation = true;
    dilations.walls.reset(dilations.space.width());
    for (std::size_t w = 0; w < shape.walls.size(); ++w) {
        const std::span<Integer> row = dilations.walls.append();
        std::ranges::copy(shape.walls[w], row.begin());
        makePrimitive(row.first(shape.rank()));
        row.back() = shape.strict.contains(w) ? -1 : 0;
    }
}

ParametricPolytope dilationsOf(const Shape& shape) {
    ParametricPolytope dilations;
    dilate(shape, dilations);
    return dilations;
}

Shape shapeOf(const ParametricPolytope& dilations) {
    Shape shape{1, Matrix(dilations.space.coordinates())};
    for (const RowView wall : dilations.walls) {
        if (!wall.back().isZero())
            shape.strict.insert(shape.walls.size());
        shape.walls.append(wall.first(shape.rank()));
    }
    return shape;
}

std::vector<ParametricPolytope> factorsOf(const ParametricPolytope& polytope) {
    const Space& space = polytope.space;
    std::vector<IndexSet> supports = variablesIn(polytope.walls, space.variables);
    // A variable that no wall names is a factor too, and an unbounded one.
    for (std::size_t i = 0; i < space.variables; ++i)
        supports.emplace_back().insert(i);
    std::vector<IndexSet> blocks = blocksOf(supports);
    blocks.emplace_back();
    std::vector<ParametricPolytope> factors;
    for (const IndexSet& block : blocks) {
        const Space own{block.size(), space.parameters};
        Matrix walls(own.width());
        for (std::size_t w = 0; w < polytope.walls.size(); ++w) {
            const RowView wall = polytope.walls[w];
            if (supports[w].empty() ? !block.empty() || alwaysHolds(polytope, wall)
                                    : !supports[w].isSubsetOf(block))
                continue;
            auto next = walls.append().begin();
            block.forEach([&](std::size_t i) { *next++ = wall[i]; });
            std::ranges::copy(wall.subspan(space.variables), next);
        }
        if (!block.empty() || !walls.empty())
            factors.push_back({own, walls.empty() ? walls : sortedRows(walls), polytope.isDilation});
    }
    return factors;
}

bool isLargeProduct(const Shape& shape) {
    constexpr std::size_t leastRank = 6;
    return shape.rank() >= leastRank && blocksOf(variablesIn(shape.walls, shape.rank() - 1)).size() > 1;
}

std::string literalKey(const ParametricPolytope& polytope) {
    PageWriter key;
    for (const std::size_t size :
         {polytope.space.variables, polytope.space.parameters, polytope.walls.size()})
        key.putSize(size);
    for (const RowView wall : polytope.walls)
        for (const Integer& entry : wall)
            key.putInteger(entry);
    return std::move(key.bytes);
}

} // namespace insideout
