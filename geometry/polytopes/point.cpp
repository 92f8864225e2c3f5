#include "geometry/polytopes/point.h"

namespace insideout {

Point Point::at(Coordinates coordinates) {
    coordinates.emplace_back(1);
    return Point(primitive(coordinates));
}

Coordinates Point::coordinates() const {
    Coordinates list;
    for (std::size_t i = 0; i < size(); ++i)
        list.push_back((*this)[i]);
    return list;
}

std::strong_ordering operator<=>(const Point& a, const Point& b) {
    for (std::size_t i = 0; i < a.size(); ++i)
        if (const auto order = a.ray_[i] * b.denominator() <=> b.ray_[i] * a.denominator(); order != 0)
            return order;
    return std::strong_ordering::equal;
}

Form dilationForm(std::size_t variables) {
    Form form{Vector(variables + 1)};
    form.coefficients.back() = 1;
    return form;
}

Point crossing(const Point& a, const Point& b, const Form& plane) {
    return Point::onRay(combine(abs(plane.at(b)), a.ray(), abs(plane.at(a)), b.ray()));
}

Point centroid(std::span<const Point> points) {
    Coordinates mean(points.front().size());
    for (std::size_t i = 0; i < mean.size(); ++i) {
        for (const Point& point : points)
            mean[i] += point[i];
        mean[i] = mean[i] / Integer(points.size());
    }
    return Point::at(std::move(mean));
}

Echelon spanOf(std::span<const Point> points) {
    Echelon span;
    for (const Point& point : points)
        if (span.rows.size() <= point.size())
            span.add(point.ray());
    return span;
}

std::pair<Rational, Rational> rangeOf(const Form& form, std::span<const Point> points) {
    Coordinates values;
    for (const Point& point : points)
        values.emplace_back(form.at(point), point.denominator());
    const auto [low, high] = std::ranges::minmax(values);
    return {low, high};
}

bool separates(const Form& plane, std::span<const Point> points) {
    const auto someOn = [&](int side) {
        return std::ranges::any_of(points,
                                   [&](const Point& point) { return plane.at(point).sign() == side; });
    };
    return someOn(-1) && someOn(1);
}

} // namespace insideout
