#include "counting/chambers/bases.h"

#include "counting/cones/vertex_cones.h"
#include "geometry/polytopes/dictionary.h"
#include "geometry/polytopes/domain.h"

#include <map>
#include <set>
#include <unordered_set>

namespace insideout {
namespace {

/// A basis is a face of the polyhedron of all (y, m), of the dimension of m. Each face is found at its lowest
/// vertex, as some of the edges that do not fall.
class BasisSearch {
public:
    BasisSearch(const ParametricPolytope& polytope, const Work& work)
        : inside(polytope.space.parameters + 1), space_(polytope.space), walls_(space_.width()), work_(work) {
        // The first walls are moved furthest out, so one in m alone cuts nothing off if the others imply it.
        for (const bool namesVariables : {false, true})
            for (const RowView wall : polytope.walls)
                if (isZero(space_.ofVariables(wall)) != namesVariables)
                    walls_.append(wall);
        const Dictionary start(walls_, {}, coordinateForms(space_.coordinates()), work);
        if (start.hasLine())
            throw Unbounded();
        start.forEachVertex(1, [this](const Dictionary& at, std::size_t) { visit(at); });
    }

    std::vector<Basis> bases;
    /// A point (m, 1), scaled, under the interior of that polyhedron: the sum of all its generators.
    Vector inside;

private:
    void visit(const Dictionary& at) {
        const Matrix& rows = at.rows();
        std::vector<std::size_t> rising;
        for (std::size_t j = 0; j <= at.dimension(); ++j) {
            if (j == at.dimension() || !at.endsAlong(j))
                for (std::size_t i = 0; i < space_.parameters; ++i)
                    inside[i] += rows[space_.variables + i][j];
            if (j < at.dimension() && rows[rows.size() - 1][j].sign() >= 0)
                rising.push_back(j);
        }
        inside.back() += at.determinant();
        std::vector<std::size_t> edges;
        choose(at, rising, edges);
    }

    void choose(const Dictionary& at, std::span<const std::size_t> rising, std::vector<std::size_t>& edges) {
        if (edges.size() == space_.parameters) {
            addFace(at, edges);
            return;
        }
        for (std::size_t i = 0; i + space_.parameters <= rising.size() + edges.size(); ++i) {
            edges.push_back(rising[i]);
            choose(at, rising.subspan(i + 1), edges);
            edges.pop_back();
        }
    }

    void addFace(const Dictionary& at, std::vector<std::size_t> edges) {
        work_.checkpoint();
        work_.limits.require(Limit::Work, steps_ += walls_.size() * space_.width() * (space_.parameters + 1));
        std::vector<std::size_t> columns;
        IndexSet tight;
        for (std::size_t j = 0; j < at.dimension(); ++j)
            if (std::ranges::count(edges, j) == 0)
                tight.insert(at.tight()[columns.emplace_back(j)]);
        if (!seen_.insert(tight).second)
            return;

        // The parameters take the places of the walls that the face leaves, which get rows in place of the
        // objective's.
        rows_ = at.rows();
        rows_.truncate(rows_.size() - 1);
        Integer determinant = at.determinant();
        for (const std::size_t j : edges) {
            const std::span<Integer> row = rows_.append();
            std::ranges::fill(row, 0);
            row[j] = determinant;
        }
        for (auto edge = edges.begin(); edge != edges.end(); ++edge) {
            const Vector pivot =
                vectorOf(rows_[space_.variables + static_cast<std::size_t>(edge - edges.begin())]);
            const auto column =
                std::find_if(edge, edges.end(), [&](std::size_t j) { return !pivot[j].isZero(); });
            if (column == edges.end())
                return;
            std::iter_swap(edge, column);
            for (std::size_t r = 0; r < rows_.size(); ++r)
                exchangeIn(rows_[r], pivot, *edge, determinant);
            determinant = abs(pivot[*edge]);
        }
        edges.push_back(at.dimension());
        Basis basis{{1, determinant}, Matrix(edges.size())};
        for (std::size_t r = space_.coordinates(); r < rows_.size(); ++r) {
            Vector slack;
            for (const std::size_t j : edges)
                slack.push_back(rows_[r][j]);
            if (!isZero(RowView(slack).first(space_.parameters)))
                basis.slacks.append(primitive(std::move(slack)));
        }
        describe(basis.cone, at, columns);
        bases.push_back(std::move(basis));
        work_.limits.require(Limit::Vertices, bases.size());
    }

    void describe(SimplicialCone& cone, const Dictionary& at, const std::vector<std::size_t>& columns) const {
        const std::size_t d = space_.variables;
        cone.forms = Matrix(d, d);
        cone.rates.resize(d * space_.parameters);
        for (std::size_t j = 0; j < d; ++j) {
            const RowView wall = walls_[at.tight()[columns[j]]];
            cone.starts.push_back(-wall.back());
            for (std::size_t i = 0; i < space_.parameters; ++i)
                cone.rates[i * d + j] = -space_.ofParameters(wall)[i];
            for (std::size_t k = 0; k < d; ++k)
                cone.forms[k][j] = rows_[k][columns[j]];
        }
    }

    Space space_;
    Matrix walls_;
    const Work& work_;
    std::unordered_set<IndexSet, IndexSet::Hash> seen_;
    Matrix rows_;
    std::uint64_t steps_ = 0;
};

/// The side of a hyperplane on which a point lies once it is nudged in one direction, and then by far less
/// along each axis in turn.
bool isAbove(RowView wall, RowView point, RowView nudge = {}) {
    int sign = dot(point, wall).sign();
    sign = sign != 0 ? sign : dot(nudge, wall).sign();
    for (std::size_t i = 0; sign == 0; ++i)
        sign = wall[i].sign();
    return sign > 0;
}

} // namespace

ChamberComplex chamberComplexOf(const ParametricPolytope& polytope, const Work& work) {
    const std::size_t parameters = polytope.space.parameters;
    BasisSearch search(polytope, work);
    ChamberComplex complex{std::move(search.bases)};
    Matrix slacks(parameters + 1);
    std::map<Vector, std::size_t> numbers;
    std::vector<IndexSet> needs;
    for (const Basis& basis : complex.bases) {
        IndexSet& own = needs.emplace_back();
        for (const RowView slack : basis.slacks) {
            const auto [entry, isNew] = numbers.try_emplace(vectorOf(slack), slacks.size());
            if (isNew)
                slacks.append(slack);
            own.insert(entry->second);
        }
    }

    // A cell is where all the bases of one of its points are vertices. Its neighbours lie just beyond its
    // facets.
    std::set<std::vector<std::size_t>> seen;
    const auto enter = [&](RowView point, RowView nudge) {
        IndexSet positive;
        for (std::size_t s = 0; s < slacks.size(); ++s)
            if (isAbove(slacks[s], point, nudge))
                positive.insert(s);
        std::vector<std::size_t> bases;
        for (std::size_t b = 0; b < needs.size(); ++b)
            if (needs[b].isSubsetOf(positive))
                bases.push_back(b);
        if (!bases.empty() && seen.insert(bases).second)
            complex.cells.push_back({{}, bases});
        work.limits.require(Limit::Chambers, complex.cells.size());
        return !bases.empty();
    };
    const Domain space(parameters, work);
    enter(search.inside, {});
    for (std::size_t c = 0; c < complex.cells.size(); ++c) {
        IndexSet all;
        for (const std::size_t b : complex.cells[c].bases)
            all |= needs[b];
        Matrix walls(parameters + 1);
        all.forEach([&](std::size_t s) { walls.append(slacks[s]); });
        const Domain cell = space.cut(walls, work);
        for (const RowView wall : cell.walls()) {
            // A cell's formula holds on its walls too. A point there goes to the cell that it enters on its
            // way to the inner point.
            const Constraint side{{vectorOf(wall)},
                                  isAbove(wall, search.inside) ? Sense::Nonnegative : Sense::Positive};
            complex.cells[c].walls.push_back(side);
            Vector middle(parameters + 1);
            for (const Vector& ray : cell.rays())
                if (dot(wall, ray).isZero())
                    std::ranges::transform(middle, ray, middle.begin(), std::plus());
            if (!enter(middle, negated(vectorOf(wall.first(parameters)))) &&
                std::ranges::count(complex.boundary, side) == 0)
                complex.boundary.push_back(side);
        }
    }
    return complex;
}

} // namespace insideout
