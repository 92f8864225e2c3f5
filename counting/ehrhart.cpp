#include "counting/ehrhart.h"

#include "geometry/double_description.h"
#include "geometry/flat_walk.h"

#include <numeric>
#include <random>

namespace insideout {
namespace {

/// A positive or negative sum of the points, by its values on the shape's walls and on the dilation. The
/// weights are random, so that it seldom lies in a side of a simplex; small ones are quicker.
Vector viewpointAmong(const RowBlock& points, int sign, const Shape& shape, bool smallWeights = true) {
    constexpr std::uint32_t greatestWeight = 1 << 14;
    std::minstd_rand random; // Each part of a count must draw the same.
    Vector point(shape.rank());
    for (std::size_t v = 0; v < points.size(); ++v) {
        const Integer weight =
            sign * static_cast<int>(smallWeights ? 1 + random() % greatestWeight : random());
        for (std::size_t i = 0; i < point.size(); ++i)
            point[i].addProduct(weight, points[v][i]);
    }
    Vector values(shape.walls.size() + 1);
    for (std::size_t w = 0; w < shape.walls.size(); ++w)
        values[w] = dotOf(shape.walls[w], point);
    values.back() = shape.index * point.back();
    return values;
}

/// A point from which just the strict walls are seen, if there is one.
std::optional<Vector> viewpointOf(const Shape& shape, const Work& work) {
    if (shape.strict.empty() || shape.strict.size() == shape.walls.size())
        return viewpointAmong(shape.rays, shape.strict.empty() ? 1 : -1, shape);
    Cone beyond(shape.rank());
    for (std::size_t w = 0; w < shape.walls.size(); ++w) {
        const Vector wall(shape.walls[w].begin(), shape.walls[w].end());
        beyond.clip(shape.strict.contains(w) ? negated(wall) : wall, work);
    }
    RowBlock rays(shape.rank());
    for (const Vector& ray : beyond.rays())
        rays.append(ray);
    Vector values = viewpointAmong(rays, 1, shape);
    return std::any_of(values.begin(), values.end() - 1, std::mem_fn(&Integer::isZero))
               ? std::nullopt
               : std::optional(values);
}

/// A strict wall that meets the shape in less than a facet.
std::optional<std::size_t> lesserStrictWall(const Shape& shape) {
    if (shape.strict.empty() || shape.strict.size() == shape.walls.size())
        return std::nullopt;
    const std::vector<IndexSet> traces = shape.traces();
    for (const std::size_t w : shape.strict.elements())
        if (std::ranges::any_of(traces, [&](const IndexSet& other) {
                return other != traces[w] && traces[w].isSubsetOf(other);
            }))
            return w;
    return std::nullopt;
}

/// The shapes with a wall strict and with it not differ by the part in that wall.
void addByToggling(const Summand& to, Shape shape, std::size_t wall) {
    const bool wasStrict = shape.strict.contains(wall);
    IndexSet only;
    only.insert(wall);
    shape.strict -= only;
    if (std::optional<Shape> face = tightened(cutShape(shape, shape.walls[wall], to.work), to.work))
        addPoints({to.sum, wasStrict ? -to.weight : to.weight, to.effort, to.work, to.share}, *face);
    if (!wasStrict)
        shape.strict |= only;
    dropNeedlessWalls(shape);
    addPoints(to, shape);
}

/// The poles of a termwise product lie at the products of the factors' poles.
Series termwiseProduct(const Series& a, const Series& b, const Work& work) {
    Poles poles;
    for (const auto& [m, first] : a.poles()) {
        for (const auto& [n, second] : b.poles()) {
            work.limits.require(Limit::SeriesSize, std::lcm(m, n));
            for (const std::size_t order : divisorsOf(std::lcm(m, n)))
                poles[order] = std::max(poles[order], first + second - 1);
        }
    }
    const Denominator denominator = denominatorCovering(poles);
    const std::size_t length = degreeOf(denominator) + 1;
    work.limits.require(Limit::SeriesSize, length);
    Polynomial numerator = a.terms(length);
    std::ranges::transform(numerator, b.terms(length), numerator.begin(), std::multiplies());
    for (const std::size_t k : denominator)
        multiplyByBinomial(numerator, k);
    return {std::move(numerator), denominator, work};
}

void addProduct(const Summand& to, const Shape& shape) {
    if (to.share.index != 0)
        return;
    // A factor's sum is no stage of the count's progress.
    Work quiet = to.work;
    quiet.listener = {};
    std::optional<Series> product;
    for (Shape& factor : factorsOf(shape)) {
        findRays(factor, to.work);
        SeriesSum terms;
        addPoints({terms, 1, to.effort, to.work, {}}, factor);
        product = product ? termwiseProduct(*product, terms.total(quiet), quiet) : terms.total(quiet);
    }
    if (shape.index > Integer(to.work.limits[Limit::SeriesSize]))
        to.work.limits.refuse(Limit::SeriesSize);
    const auto index = static_cast<std::size_t>(shape.index.word());
    Denominator denominator = product.value().denominator();
    for (std::size_t& k : denominator)
        k *= index;
    Polynomial& numerator = to.sum.over(denominator, to.work);
    for (std::size_t i = 0; i < product.value().numerator().size(); ++i)
        numerator[i * index].addProduct(to.weight, product.value().numerator()[i]);
}

} // namespace

void addPoints(const Summand& to, const Shape& shape) {
    if (isLargeProduct(shape)) {
        addProduct(to, shape);
    } else if (const std::optional<std::size_t> wall = lesserStrictWall(shape)) {
        addByToggling(to, shape, *wall);
    } else if (std::optional<Vector> viewpoint = viewpointOf(shape, to.work)) {
        addCells(to, shape, std::move(*viewpoint));
    } else {
        const IndexSet closed = IndexSet::below(shape.walls.size()) - shape.strict;
        addByToggling(to, shape, (closed.size() < shape.strict.size() ? closed : shape.strict).first());
    }
}

void addInGivenOrder(const Summand& to, const Shape& shape, bool closed) {
    addCells(to, shape, viewpointAmong(shape.rays, closed ? 1 : -1, shape, false),
             Triangulation::Order::AsGiven);
}

SeriesSum pointsOf(const Shape& shape, const Work& work) {
    SeriesSum sum;
    Effort effort;
    addPoints({sum, 1, effort, work, {}}, shape);
    return sum;
}

Series closedSeries(const Shape& shape, const Work& work) {
    return pointsOf(shape, work).total(work);
}

Series openSeries(const Shape& shape, const Work& work) {
    return pointsOf(opened(shape), work).fromOne(work).total(work);
}

} // namespace insideout
