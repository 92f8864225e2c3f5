#include "app/scene/embedding.h"

#include "geometry/polytopes/chart.h"

#include <numbers>
#include <numeric>

namespace insideout {
namespace {

constexpr std::array<Vec3, 3> unitVectors{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

Rational exactDot(const Coordinates& a, const Coordinates& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), Rational());
}

Coordinates scaled(Coordinates vector, const Rational& factor) {
    for (Rational& entry : vector)
        entry *= factor;
    return vector;
}

Coordinates minus(Coordinates a, const Coordinates& b) {
    std::transform(a.begin(), a.end(), b.begin(), a.begin(), std::minus());
    return a;
}

/// Scaled so that the largest entry is ±1.
std::vector<double> proportions(const Coordinates& exact) {
    Rational largest;
    for (const Rational& entry : exact)
        largest = std::max(largest, abs(entry));
    std::vector<double> values;
    for (const Rational& entry : exact)
        values.push_back(largest.isZero() ? 0 : (entry / largest).approximate());
    return values;
}

} // namespace

Embedding::Embedding(const Polytope& polytope, bool rounded, std::size_t measured) : measured_(measured) {
    if (polytope.dimension > 3) {
        addProjection(polytope);
    } else {
        addOrthogonalBasis(polytope);
        if (rounded)
            makeRound(polytope);
        alignWithVariables(polytope);
    }
    fitUnitBall(polytope);
}

Coordinates Embedding::measuredPart(Coordinates vector) const {
    for (std::size_t i = measured_; i < vector.size(); ++i)
        vector[i] = 0;
    return vector;
}

void Embedding::addCoordinate(const Coordinates& gradient, const Point& origin, Coordinates direction,
                              Vec3 image) {
    Coordinates row = gradient;
    row.push_back(-exactDot(gradient, origin.coordinates()));
    row.emplace_back(1);
    Vector form = primitive(row);
    Integer divisor = form.back();
    form.pop_back();
    coordinates_.push_back({std::move(form), std::move(divisor), std::move(direction), image});
}

std::vector<double> Embedding::coordinatesOf(const Vector& ray) const {
    std::vector<double> values;
    values.reserve(coordinates_.size());
    for (const Coordinate& c : coordinates_)
        values.push_back(Rational(dot(c.form, ray), c.divisor * ray.back()).approximate());
    return values;
}

Vec3 Embedding::operator()(const Vector& ray) const {
    const std::vector<double> values = coordinatesOf(ray);
    Vec3 image = offset_;
    for (std::size_t i = 0; i < values.size(); ++i)
        image = image + values[i] * coordinates_[i].image;
    return image;
}

Vec3 Embedding::gradient(const Form& form) const {
    Coordinates rates;
    std::array<Vec3, 3> images = unitVectors;
    for (const Coordinate& c : coordinates_) {
        images[rates.size()] = c.image;
        rates.push_back(std::inner_product(c.direction.begin(), c.direction.end(), form.coefficients.begin(),
                                           Rational()));
    }
    const std::vector<double> rate = proportions(rates);
    Vec3 normal;
    for (std::size_t i = 0; i < rate.size(); ++i)
        normal = normal + rate[i] * cross(images[(i + 1) % 3], images[(i + 2) % 3]);
    return unit((dot(images[0], cross(images[1], images[2])) < 0 ? -1.0 : 1.0) * normal);
}

/// Each coordinate of the hull, scaled to its range, goes to its own direction on a spiral over a hemisphere.
void Embedding::addProjection(const Polytope& polytope) {
    const Chart chart(polytope.vertices);
    for (const std::size_t axis : chart.axes()) {
        const auto [low, high] =
            std::ranges::minmax(polytope.vertices, {}, [&](const Point& p) { return p[axis]; });
        Coordinates gradient(low.size());
        gradient[axis] = Rational(1) / (high[axis] - low[axis]);
        const auto turn = static_cast<double>(coordinates_.size());
        const double height = (turn + 0.5) / polytope.dimension;
        const double angle = turn * 2 * std::numbers::pi / (std::numbers::phi * std::numbers::phi);
        const double radius = std::sqrt(1 - height * height);
        const Vec3 image{radius * std::cos(angle), radius * std::sin(angle), height};
        addCoordinate(gradient, low, {}, image);
        axes_.emplace_back(axis, image);
    }
}

/// Gram–Schmidt, always on the vertex that is farthest from the span so far.
void Embedding::addOrthogonalBasis(const Polytope& polytope) {
    constexpr double thinnest = 1e-9;
    const Point& origin = polytope.vertices.front();
    std::vector<Coordinates> rests;
    for (const Point& vertex : polytope.vertices)
        rests.push_back(minus(vertex.coordinates(), origin.coordinates()));
    Rational longest;
    for (std::size_t i = 0; std::cmp_less(i, polytope.dimension); ++i) {
        const Coordinates direction =
            std::ranges::max(rests, {}, [&](const Coordinates& v) { return exactDot(measuredPart(v), v); });
        const Rational squared = exactDot(measuredPart(direction), direction);
        longest = std::max(longest, squared);
        const Coordinates gradient = scaled(measuredPart(direction), Rational(1) / squared);
        for (Coordinates& rest : rests)
            rest = minus(rest, scaled(direction, exactDot(rest, gradient)));
        addCoordinate(gradient, origin, direction,
                      std::max(std::sqrt((squared / longest).approximate()), thinnest) * unitVectors[i]);
    }
}

/// Makes the vertices' covariance the identity, which turns any simplex into a regular one.
void Embedding::makeRound(const Polytope& polytope) {
    for (std::size_t i = 0; i < coordinates_.size(); ++i)
        coordinates_[i].image = unitVectors[i];
    std::vector<Vec3> points;
    Vec3 mean;
    for (const Point& vertex : polytope.vertices)
        mean = mean +
               (1.0 / static_cast<double>(polytope.vertices.size())) * points.emplace_back((*this)(vertex));
    const auto covariance = [&](Vec3 a, Vec3 b) {
        double sum = 0;
        for (const Vec3 p : points)
            sum += dot(p - mean, a) * dot(p - mean, b);
        return sum;
    };
    std::array<Vec3, 3> rows{};
    for (std::size_t i = 0; i < coordinates_.size(); ++i) {
        rows[i] = unitVectors[i];
        for (std::size_t j = 0; j < i; ++j)
            rows[i] = rows[i] - covariance(rows[i], rows[j]) * rows[j];
        rows[i] = (1 / std::sqrt(covariance(rows[i], rows[i]))) * rows[i];
    }
    for (Coordinate& c : coordinates_)
        c.image = {dot(rows[0], c.image), dot(rows[1], c.image), dot(rows[2], c.image)};
}

/// Turns the picture so that its axes lie as near the variables' as they can: x rightwards in a flat
/// drawing, z upwards in a solid one.
void Embedding::alignWithVariables(const Polytope& polytope) {
    const Chart chart(polytope.vertices);
    const std::size_t dimension = chart.dimension();
    for (std::size_t k = 0; k < dimension; ++k) {
        Coordinates step(dimension);
        const Coordinates from = chart.lift(step).coordinates();
        step[k] = 1;
        const Coordinates direction = minus(chart.lift(step).coordinates(), from);
        Coordinates rates;
        for (const Coordinate& c : coordinates_)
            rates.push_back(exactDot(measuredPart(direction), c.direction) /
                            exactDot(measuredPart(c.direction), c.direction));
        const std::vector<double> rate = proportions(rates);
        Vec3 image;
        for (std::size_t i = 0; i < dimension; ++i)
            image = image + rate[i] * coordinates_[i].image;
        axes_.emplace_back(chart.axes()[k], unit(image));
    }
    std::array<Vec3, 3> orthonormal{};
    for (std::size_t step = 0; step < dimension; ++step) {
        const std::size_t k = dimension == 3 ? (step + 2) % 3 : step;
        Vec3 rest = axes_[k].second;
        for (const Vec3 done : orthonormal)
            rest = rest - dot(rest, done) * done;
        // In a very thin polytope the variables' directions can be too close to tell apart.
        if (length(rest) < 1e-6)
            return;
        orthonormal[k] = unit(rest);
    }
    const auto turn = [&](Vec3 v) {
        return Vec3{dot(orthonormal[0], v), dot(orthonormal[1], v), dot(orthonormal[2], v)};
    };
    for (Coordinate& c : coordinates_)
        c.image = turn(c.image);
    for (auto& axis : axes_)
        axis.second = turn(axis.second);
}

/// The smallest enclosing ball, nearly: step ever more finely towards the farthest point.
void Embedding::fitUnitBall(const Polytope& polytope) {
    constexpr int steps = 200;
    std::vector<Vec3> points;
    for (const Point& vertex : polytope.vertices)
        points.push_back((*this)(vertex));
    Vec3 centre = points.front();
    const auto farthest = [&] {
        return std::ranges::max(points, {}, [&](Vec3 p) { return dot(p - centre, p - centre); });
    };
    for (int step = 2; step < steps; ++step)
        centre = centre + (1.0 / step) * (farthest() - centre);
    const double radius = length(farthest() - centre);
    const double scale = radius > 0 ? 1 / radius : 1;
    offset_ = -scale * centre;
    for (Coordinate& c : coordinates_)
        c.image = scale * c.image;
}

} // namespace insideout
