#include "counting/ehrhart/ehrhart.h"

#include "counting/cones/brion.h"
#include "counting/cones/lawrence.h"
#include "counting/series/quasipolynomial.h"
#include "geometry/flats/flat_walk.h"
#include "geometry/polytopes/double_description.h"

#include <deque>
#include <numeric>
#include <random>

namespace insideout {
namespace {

/// A positive or negative sum of the points. The weights are random, so that it seldom lies in a side of a
/// simplex; small ones are quicker.
Vector viewpointAmong(const Matrix& points, int sign, bool smallWeights = true) {
    constexpr std::uint32_t greatestWeight = 1 << 14;
    std::minstd_rand random; // Each part of a count must draw the same.
    Vector point(points.width());
    for (std::size_t v = 0; v < points.size(); ++v) {
        const Integer weight =
            sign * static_cast<int>(smallWeights ? 1 + random() % greatestWeight : random());
        for (std::size_t i = 0; i < point.size(); ++i)
            point[i].addProduct(weight, points[v][i]);
    }
    return point;
}

/// A point from which just the strict walls are seen, if there is one.
std::optional<Vector> viewpointOf(const Shape& shape, const Work& work) {
    if (shape.strict.empty() || shape.strict.size() == shape.walls.size())
        return viewpointAmong(shape.rays, shape.strict.empty() ? 1 : -1);
    Cone beyond(shape.rank());
    for (std::size_t w = 0; w < shape.walls.size(); ++w) {
        const Vector wall = vectorOf(shape.walls[w]);
        beyond.clip(shape.strict.contains(w) ? negated(wall) : wall, work);
    }
    Matrix rays(shape.rank());
    for (const Vector& ray : beyond.rays())
        rays.append(ray);
    Vector point = viewpointAmong(rays, 1);
    for (std::size_t w = 0; w < shape.walls.size(); ++w)
        if (dot(shape.walls[w], point).isZero())
            return std::nullopt;
    return point;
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

void addProduct(const Summand& to, const Shape& shape) {
    if (to.share.index != 0)
        return;
    // A factor's sum is no stage of the count's progress.
    Work quiet = to.work;
    quiet.listener = {};
    std::deque<Series> all;
    std::vector<const Series*> factors;
    for (Shape& factor : factorsOf(shape)) {
        findRays(factor, to.work);
        SeriesSum terms;
        addPoints({terms, 1, to.effort, to.work, {}}, factor);
        factors.push_back(&all.emplace_back(terms.total(quiet)));
    }
    to.sum.add(to.weight, termwiseProduct(factors, quiet), shape.index, 0, to.work);
}

void requireShortPeriods(const Shape& shape, const Limits& limits) {
    for (std::size_t v = 0; v < shape.rays.size(); ++v)
        if (shape.degree(v) > Integer(limits[Limit::SeriesSize]))
            limits.refuse(Limit::SeriesSize);
}

void addCones(const Summand& to, const Shape& shape, const BrionSum& cones) {
    // Only the sum over all vertices has whole coefficients, so it is not dealt out in shares.
    if (to.share.index != 0)
        return;
    to.effort.inCones += cones.costOfSeries();
    to.effort.require(to.work.limits);
    auto [numerator, denominator] = cones.series(to.work);
    const Series series(std::move(numerator), std::move(denominator), to.work);
    to.sum.add(to.weight, {series.numerator(), series.denominator()}, shape.index, 0, to.work);
    if (shape.strict.empty())
        to.sum.over({}, to.work).front() += to.weight;
}

/// With few vertices and many facets, the cones at the vertices are far from simple.
bool isBetterTriangulated(const Shape& shape) {
    return !shape.rays.empty() && shape.walls.size() > 2 * shape.rays.size();
}

/// By cells or by vertex cones, whichever is estimated to cost less. The choice depends on no limit, so all
/// parts of a count make the same; and no estimate may cost more than a fraction of the other way.
void addByCheaper(const Summand& to, const Shape& shape, const Vector& viewpoint) {
    constexpr double cheap = 1e5;
    constexpr double dear = 1e8;
    constexpr double shareOfASurvey = 0.03;
    constexpr std::size_t manyRays = 400;
    constexpr double stepsForARay = 3e4;
    requireShortPeriods(shape, to.work.limits);
    if (shape.rays.size() > manyRays) {
        const double budget = stepsForARay * static_cast<double>(shape.rays.size());
        if (const BrionSum cones(familyOf(shape), to.work, budget); cones.costOfSeries() < 3 * budget) {
            addCones(to, shape, cones);
            return;
        }
    }
    const Triangulation triangulation(shape, to.work);
    if (const double cost = costOfCells(triangulation);
        cost > cheap && (!isBetterTriangulated(shape) || cost > dear)) {
        if (const BrionSum cones(familyOf(shape), to.work, shareOfASurvey * cost);
            cones.costOfSeries() < cost / static_cast<double>(to.share.count)) {
            addCones(to, shape, cones);
            return;
        }
    }
    addCells(to, shape, triangulation, viewpoint);
}

} // namespace

void addPoints(const Summand& to, const Shape& shape) {
    if (isLargeProduct(shape)) {
        addProduct(to, shape);
    } else if (const std::optional<std::size_t> wall = lesserStrictWall(shape)) {
        addByToggling(to, shape, *wall);
    } else if (const std::optional<Vector> viewpoint = viewpointOf(shape, to.work)) {
        addByCheaper(to, shape, *viewpoint);
    } else {
        const IndexSet closed = IndexSet::below(shape.walls.size()) - shape.strict;
        addByToggling(to, shape, (closed.size() < shape.strict.size() ? closed : shape.strict).first());
    }
}

void addInGivenOrder(const Summand& to, const Shape& shape, bool closed) {
    requireShortPeriods(shape, to.work.limits);
    addCells(to, shape, Triangulation(shape, to.work, Triangulation::Order::AsGiven),
             viewpointAmong(shape.rays, closed ? 1 : -1, false));
}

Vector pointsAt(const Shape& shape, const Vector& dilations, Effort& effort, const Work& work) {
    Vector at;
    for (const Integer& t : dilations)
        if ((t % shape.index).isZero())
            at.push_back(t / shape.index);
    Vector values(at.size(), 1);
    if (at.empty())
        return Vector(dilations.size());
    if (const std::vector<Shape> factors = factorsOf(shape); !factors.empty()) {
        for (const Shape& factor : factors)
            std::ranges::transform(values, pointsAt(factor, at, effort, work), values.begin(),
                                   std::multiplies());
    } else if (isBetterTriangulated(shape) && std::ranges::max(at) < Integer(work.limits[Limit::Terms])) {
        const Series series = pointsOf(shape, work).total(work);
        std::ranges::transform(at, values.begin(),
                               [&](const Integer& m) { return valueAt(series, m * shape.index, work); });
    } else {
        const BrionSum cones(familyOf(shape), work);
        effort.inCones += cones.costOfValues(at);
        effort.require(work.limits);
        values = cones.values(at, work);
    }
    Vector all;
    auto next = values.begin();
    for (const Integer& t : dilations)
        all.push_back((t % shape.index).isZero() ? *next++ : 0);
    return all;
}

Rational volumeOf(const Shape& shape, const Work& work) {
    if (const std::vector<Shape> factors = factorsOf(shape); !factors.empty()) {
        Rational product(1, power(shape.index, shape.rank() - 1));
        for (const Shape& factor : factors)
            product *= volumeOf(factor, work);
        return product;
    }
    return isBetterTriangulated(shape) ? volume(shape, work) : volumeByCones(shape, work);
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
