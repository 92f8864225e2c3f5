#include "app/solution/invariants.h"

#include "counting/ehrhart/ehrhart.h"

namespace insideout {
namespace {

Polytope dilated(const Polytope& polytope, const Integer& times, const Work& work) {
    std::vector<Point> vertices;
    for (const Point& vertex : polytope.vertices) {
        Coordinates x = vertex.coordinates();
        for (Rational& entry : x)
            entry *= times;
        vertices.push_back(Point::at(std::move(x)));
    }
    return convexHull(std::move(vertices), work);
}

Polynomial hStarOf(const Shape& shape, std::size_t dimension, const Integer& denominator, const Work& work) {
    if (denominator * Integer(dimension + 1) > Integer(work.limits[Limit::SeriesSize]))
        work.limits.refuse(Limit::SeriesSize);
    const auto step = static_cast<std::size_t>(denominator.word());
    Polynomial hStar = closedSeries(shape, work).terms(step * (dimension + 1));
    for (std::size_t round = 0; round <= dimension; ++round)
        for (std::size_t i = hStar.size(); i-- > step;)
            hStar[i] -= hStar[i - step];
    while (hStar.back().isZero())
        hStar.pop_back();
    return hStar;
}

} // namespace

Invariants invariantsOf(const Solution& solution, const Work& work) {
    requirePolytope(solution.problem);
    if (solution.polytope.empty())
        return {};
    const Integer& stride = solution.frame.stride;
    const Polytope polytope = stride > 1 ? dilated(solution.polytope, stride, work) : solution.polytope;
    const auto dimension = static_cast<std::size_t>(polytope.dimension);
    const Shape shape = shapeOf(polytope);
    Invariants found{{polytope.dimension, volumeOf(shape, work)}, Vector(dimension)};
    for (const Face& face : facesOf(polytope, work))
        if (face.dimension < polytope.dimension)
            found.faces[static_cast<std::size_t>(face.dimension)] += 1;
    for (const Point& vertex : polytope.vertices)
        found.denominator = lcm(found.denominator, vertex.denominator());
    try {
        found.hStar = hStarOf(shape, dimension, found.denominator, work);
    } catch (const PastLimit& cause) {
        found.shortfall = cause.what();
    }
    return found;
}

} // namespace insideout
