#include "geometry/polytopes/triangulation.h"

#include <boost/unordered_map.hpp>

namespace insideout {

struct Triangulation::Builder {
    struct Side {
        IndexSet vertices;
        std::size_t wall;
    };

    /// Notes the facets of the face at this depth: the largest of the sides' traces.
    void findFacets(const IndexSet& face, std::size_t depth) {
        const std::size_t size = face.size();
        const std::size_t fewest = sides.size() - depth - 2;
        std::vector<Side>& facets = sides[depth + 1];
        facets.clear();
        for (const Side& side : sides[depth]) {
            const std::size_t shared = side.vertices.sharedWith(face);
            if (shared < fewest || shared == size)
                continue;
            IndexSet trace = side.vertices & face;
            if (size > fewest + 1) {
                if (std::ranges::any_of(facets,
                                        [&](const Side& other) { return trace.isSubsetOf(other.vertices); }))
                    continue;
                std::erase_if(facets, [&](const Side& other) { return other.vertices.isSubsetOf(trace); });
            } else if (std::ranges::find(facets, trace, &Side::vertices) != facets.end()) {
                continue;
            }
            facets.push_back({std::move(trace), side.wall});
        }
    }

    /// Euclid's algorithm on the face's basis leaves a basis of the facet, and after it a point at height 1.
    void descend(std::size_t depth, std::size_t wall) {
        Matrix& basis = lattices[depth + 1];
        basis.reset(lattices[depth].width());
        for (std::size_t r = 0; r < sides.size() - depth - 1; ++r)
            basis.append(lattices[depth][r]);
        if (made.wide_) {
            for (std::size_t r = 0; r < basis.size(); ++r)
                basis[r].back() = made.valueOn(basis[r], wall);
            wall = basis.width() - 1;
        }
        std::size_t pivot = 0;
        for (bool several = true; several;) {
            for (std::size_t r = 0; r < basis.size(); ++r)
                if (!basis[r][wall].isZero() &&
                    (basis[pivot][wall].isZero() || abs(basis[r][wall]) < abs(basis[pivot][wall])))
                    pivot = r;
            several = false;
            for (std::size_t r = 0; r < basis.size(); ++r) {
                if (r == pivot || basis[r][wall].isZero())
                    continue;
                const Integer times = -(basis[r][wall] / basis[pivot][wall]);
                for (std::size_t c = 0; c < basis.width(); ++c)
                    basis[r][c].addProduct(times, basis[pivot][c]);
                several = several || !basis[r][wall].isZero();
            }
        }
        if (pivot + 1 < basis.size())
            std::ranges::swap_ranges(basis[pivot], basis[basis.size() - 1]);
    }

    Pyramid pyramidOver(const Side& base, std::size_t apex, std::size_t depth) {
        const Integer& value = made.values_[apex][base.wall];
        Pyramid pyramid{apex, base.wall, 0, value, 1};
        const std::size_t rank = sides.size() - depth - 1;
        for (std::size_t r = 0; r < rank && pyramid.unit != 1; ++r)
            pyramid.unit = gcd(pyramid.unit, made.valueOn(lattices[depth][r], base.wall));
        const auto found = known.find(base.vertices);
        if (pyramid.unit != value || (found == known.end() && rank > 2))
            descend(depth, base.wall);
        if (pyramid.unit != value) {
            pyramid.height = value / pyramid.unit;
            pyramid.rise = made.rises_.size();
            made.rises_.append(lattices[depth + 1][rank - 1]);
        }
        pyramid.base = found == known.end() ? split(base.vertices, depth + 1) : found->second;
        return pyramid;
    }

    std::size_t split(const IndexSet& vertices, std::size_t depth) {
        work.checkpoint();
        const std::size_t apex = vertices.first();
        const std::size_t mine = pending.size();
        if (depth + 2 == sides.size()) {
            pending.push_back({apex, made.values_.width() - 1, 0, made.values_[apex].back(), 1});
        } else {
            findFacets(vertices, depth);
            for (const Side& facet : sides[depth + 1])
                if (!facet.vertices.contains(apex))
                    pending.push_back(pyramidOver(facet, apex, depth));
        }
        Face face{made.pyramids_.size(), made.pyramids_.size() + pending.size() - mine, 0, 0};
        for (Pyramid& pyramid : std::span(pending).subspan(mine)) {
            face.simplices += made.faces_[pyramid.base].simplices;
            face.determinants +=
                (pyramid.height.isWord() ? static_cast<double>(pyramid.height.word()) : HUGE_VAL) *
                made.faces_[pyramid.base].determinants;
            made.pyramids_.push_back(std::move(pyramid));
        }
        pending.resize(mine);
        work.limits.requireAbout(Limit::Simplices, face.simplices);
        work.limits.require(Limit::Flats, made.pyramids_.size() / pyramidsForAFlat);
        made.faces_.push_back(face);
        known.emplace(vertices, made.faces_.size() - 1);
        return made.faces_.size() - 1;
    }

    static constexpr std::size_t pyramidsForAFlat = 20;
    Triangulation& made;
    const Work& work;
    /// By depth: sets among whose traces the facets of the face in hand are, and a basis of its lattice.
    std::vector<std::vector<Side>> sides;
    std::vector<Matrix> lattices;
    boost::unordered_map<IndexSet, std::size_t, IndexSet::Hash> known;
    std::vector<Pyramid> pending;
};

Triangulation::Triangulation(const Shape& shape, const Work& work, Order pulling)
    : columns_(shape.walls), wide_(shape.walls.size() > 8 * shape.rank()), values_(shape.walls.size() + 1),
      vertices_(wide_ ? shape.rank() + 1 : values_.width()), rises_(vertices_.width()), faces_(1) {
    const std::size_t walls = shape.walls.size();
    Vector axis(shape.rank());
    axis.back() = shape.index;
    columns_.append(axis);
    std::vector<std::size_t> order(shape.rays.size());
    std::iota(order.begin(), order.end(), 0);
    // Low apexes make small determinants, and an apex in many walls has few pyramids.
    if (pulling == Order::Quickest)
        std::ranges::sort(order, [&](std::size_t a, std::size_t b) {
            const auto byDegree = shape.rays[a].back() <=> shape.rays[b].back();
            return byDegree != 0 ? byDegree < 0
                                 : std::pair(shape.tight[b].size(), a) < std::pair(shape.tight[a].size(), b);
        });
    Builder builder{*this, work, std::vector<std::vector<Builder::Side>>(shape.rank() + 1),
                    std::vector<Matrix>(shape.rank() + 1, Matrix(vertices_.width()))};
    for (std::size_t w = 0; w < walls; ++w)
        builder.sides[0].push_back({{}, w});
    for (const std::size_t v : order) {
        const std::span<Integer> row = values_.append();
        for (std::size_t w = 0; w < walls; ++w) {
            row[w] = shape.tight[v].contains(w) ? 0 : dot(shape.walls[w], shape.rays[v]);
            if (row[w].isZero())
                builder.sides[0][w].vertices.insert(values_.size() - 1);
        }
        row.back() = shape.degree(v);
        if (wide_)
            vertices_.append(held(shape.rays[v]));
        else
            vertices_.append(row);
    }
    for (std::size_t i = 0; i < shape.rank(); ++i) {
        if (wide_) {
            std::ranges::fill(builder.lattices[0].append(), 0);
            builder.lattices[0][i][i] = 1;
        } else {
            const std::span<Integer> row = builder.lattices[0].append();
            for (std::size_t c = 0; c < columns_.size(); ++c)
                row[c] = columns_[c][i];
        }
    }
    builder.split(IndexSet::below(order.size()), 0);
}

Vector Triangulation::held(RowView coordinates) const {
    Vector point(vertices_.width());
    if (wide_)
        std::ranges::copy(coordinates, point.begin());
    for (std::size_t c = 0; !wide_ && c < point.size(); ++c)
        point[c] = dot(columns_[c], coordinates);
    return point;
}

Rational volume(const Shape& shape, const Work& work) {
    // A simplex has volume index·det / (d!·∏ degrees).
    const Triangulation triangulation(shape, work);
    std::vector<Rational> sums;
    for (const Triangulation::Face& face : triangulation.faces()) {
        Rational sum = sums.empty() ? 1 : 0;
        for (const Triangulation::Pyramid& pyramid : triangulation.pyramids(face))
            sum += sums[pyramid.base] * Rational(pyramid.height, triangulation.values()[pyramid.apex].back());
        sums.push_back(std::move(sum));
    }
    for (std::size_t k = 2; k < shape.rank(); ++k)
        sums.back() = sums.back() / Integer(k);
    return sums.back() * shape.index;
}

} // namespace insideout
