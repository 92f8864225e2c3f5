#include "counting/inversion/families.h"

#include "counting/cones/brion.h"
#include "geometry/flats/flat_children.h"

namespace insideout {
namespace {

/// A flat that has, at n = start + stride·m, the product of some families' polytopes at m. With stride 0 it
/// has points at one n only.
struct Product {
    Integer start;
    Integer stride;
    /// Each by its walls, in order.
    std::vector<Matrix> factors;

    friend auto operator<=>(const Product&, const Product&) = default;
};

/// The walls in (y, m, 1), for a basis of the lattice of which n names one vector only.
Matrix gradedWalls(const Meet& flat, Product& product) {
    Vector rate(flat.grading().begin(), flat.grading().end() - 1);
    for (const Integer& entry : rate)
        product.stride = gcd(product.stride, entry);
    const bool moves = !product.stride.isZero();
    product.start = moves ? flat.grading().back() % product.stride : flat.grading().back();
    rate.push_back(-product.stride);
    const std::optional<Restriction> toM = moves ? std::optional(Restriction(rate)) : std::nullopt;
    Matrix walls;
    for (const RowView given : flat.walls()) {
        Vector wall = vectorOf(given);
        Integer constant = std::exchange(wall.back(), 0);
        if (toM) {
            toM->form(wall, std::span(wall).first(wall.size() - 1));
            wall.pop_back();
            constant -= wall.back() * (flat.grading().back() / product.stride);
        }
        wall.push_back(std::move(constant));
        walls.append(wall);
    }
    return walls;
}

Product productOf(const Meet& flat) {
    Product product;
    const Matrix walls = gradedWalls(flat, product);
    std::vector<IndexSet> supports;
    for (const RowView wall : walls)
        supports.push_back(supportOf(wall.first(wall.size() - 2)));
    // The walls in m alone make a factor that is one point or none.
    std::vector<IndexSet> blocks = blocksOf(supports);
    blocks.emplace_back();
    for (const IndexSet& block : blocks) {
        Matrix factor;
        for (std::size_t w = 0; w < walls.size(); ++w) {
            const RowView wall = walls[w];
            const bool idle =
                supports[w].empty() && wall.back().sign() >= 0 && wall[wall.size() - 2].sign() >= 0;
            if (idle || supports[w].empty() != block.empty() || !supports[w].isSubsetOf(block))
                continue;
            Vector row;
            block.forEach([&](std::size_t i) { row.push_back(wall[i]); });
            row.insert(row.end(), wall.end() - 2, wall.end());
            factor.append(row);
        }
        if (!factor.empty())
            product.factors.push_back(sortedRows(factor));
    }
    std::ranges::sort(product.factors);
    return product;
}

/// The different products, each with its sum of μ; of those, one share.
std::vector<std::pair<Product, Integer>> productsOf(const FlatOrbits& orbits, Share share, const Work& work) {
    std::vector<std::map<Product, Integer>> found(workerCount(orbits.orbits.size()));
    std::vector<std::optional<MeetWalk>> walks(found.size());
    parallelRuns(orbits.orbits.size(), [&](std::size_t from, std::size_t to, std::size_t worker) {
        work.report({"Splitting flats into factors", from, orbits.orbits.size()});
        MeetWalk& walk = walks[worker] ? *walks[worker] : walks[worker].emplace(orbits);
        for (std::size_t i = from; i < to; ++i)
            if (const Integer& mobius = orbits.orbits[i].mobius; !mobius.isZero())
                found[worker][productOf(walk.goTo(OrbitId(i)))] += mobius;
    });
    for (std::size_t worker = 1; worker < found.size(); ++worker)
        for (const auto& [product, mobius] : found[worker])
            found[0][product] += mobius;
    std::vector<std::pair<Product, Integer>> products;
    std::size_t dealt = 0;
    for (const auto& entry : found[0])
        if (!entry.second.isZero() && dealt++ % share.count == share.index)
            products.emplace_back(entry);
    return products;
}

/// Gives each key its value, on all cores.
template <class Key, class Value, class Finder>
void findAll(std::map<Key, Value>& table, const Finder& find, const Work& work) {
    std::vector<std::pair<const Key, Value>*> entries;
    for (auto& entry : table)
        entries.push_back(&entry);
    parallelFor(entries.size(), workerCount(4 * entries.size()), [&](std::size_t i, std::size_t) {
        work.report({"Counting lattice points", i, entries.size()});
        entries[i]->second = find(entries[i]->first);
    });
}

void spend(double steps, Effort& effort, const Work& work) {
    effort.inCones += steps;
    effort.require(work.limits);
}

/// Where the product has one n only, that is m = 0.
Vector indicesAt(const Product& product, const Vector& at, std::vector<std::size_t>& places) {
    Vector indices;
    for (std::size_t i = 0; i < at.size(); ++i) {
        const Integer rise = at[i] - product.start;
        if (product.stride.isZero() ? rise.isZero() : (rise % product.stride).isZero()) {
            indices.push_back(rise.isZero() ? 0 : rise / product.stride);
            places.push_back(i);
        }
    }
    return indices;
}

} // namespace

SeriesSum invertFamilies(const FlatOrbits& orbits, Effort& effort, const Work& work, Share share,
                         const Bookmark& bookmark) {
    const std::vector<std::pair<Product, Integer>> products = productsOf(orbits, share, work);
    const auto seriesOf = [&](const Matrix& walls) {
        const BrionSum cones({walls}, work);
        spend(cones.costOfSeries(), effort, work);
        auto [numerator, denominator] = cones.series(work);
        return Series(std::move(numerator), std::move(denominator), work);
    };
    const Series always({1}, {1});
    const Series once({1}, {});
    std::map<Matrix, Series> series;
    return sumInSlices(products.size(), bookmark, work,
                       [&](std::size_t from, std::size_t to, std::span<SeriesSum> sums) {
                           const auto slice = std::span(products).subspan(from, to - from);
                           std::map<Matrix, Series> fresh;
                           for (const auto& [product, mobius] : slice)
                               for (const Matrix& factor : product.factors)
                                   if (!series.contains(factor))
                                       fresh.try_emplace(factor);
                           findAll(fresh, seriesOf, work);
                           series.merge(fresh);
                           parallelFor(slice.size(), sums.size(), [&](std::size_t i, std::size_t worker) {
                               work.checkpoint();
                               const auto& [product, mobius] = slice[i];
                               std::vector<const Series*> factors{product.stride.isZero() ? &once : &always};
                               for (const Matrix& factor : product.factors)
                                   factors.push_back(&series.at(factor));
                               sums[worker].add(mobius, termwiseProduct(factors, work),
                                                std::max<Integer>(product.stride, 1), product.start, work);
                           });
                       });
}

Vector invertFamiliesAt(const FlatOrbits& orbits, const Vector& at, Effort& effort, const Work& work) {
    const std::vector<std::pair<Product, Integer>> products = productsOf(orbits, {}, work);
    std::map<std::pair<Matrix, Vector>, Vector> values;
    std::vector<std::size_t> places;
    for (const auto& [product, mobius] : products)
        if (const Vector indices = indicesAt(product, at, places); !indices.empty())
            for (const Matrix& factor : product.factors)
                values.try_emplace({factor, indices});
    findAll(
        values,
        [&](const std::pair<Matrix, Vector>& wanted) {
            const BrionSum cones({wanted.first}, work);
            spend(cones.costOfValues(wanted.second), effort, work);
            return cones.values(wanted.second, work);
        },
        work);
    Vector sums(at.size());
    for (const auto& [product, mobius] : products) {
        places.clear();
        const Vector indices = indicesAt(product, at, places);
        for (std::size_t i = 0; i < places.size(); ++i) {
            Integer term = mobius;
            for (const Matrix& factor : product.factors)
                term *= values.at({factor, indices})[i];
            sums[places[i]] += term;
        }
    }
    return sums;
}

} // namespace insideout
