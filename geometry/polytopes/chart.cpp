#include "geometry/polytopes/chart.h"

namespace insideout {

Chart::Chart(std::span<const Point> points) {
    // With t as the first column, the first pivot row is the origin and the others are directions.
    Echelon span;
    for (const Point& point : points) {
        Vector row = point.ray();
        std::rotate(row.begin(), row.end() - 1, row.end());
        if (span.rows.size() < row.size())
            span.add(std::move(row));
    }
    for (std::size_t i = 0; i < span.rows.size(); ++i) {
        Coordinates row;
        for (const Integer& entry : span.rows[i])
            row.emplace_back(entry, span.rows[i][span.pivots[i]]);
        std::rotate(row.begin(), row.begin() + 1, row.end());
        frame_.push_back(std::move(row));
        if (i > 0)
            axes_.push_back(span.pivots[i] - 1);
    }
    std::rotate(frame_.begin(), frame_.begin() + 1, frame_.end());
}

Coordinates Chart::project(const Point& point) const {
    Coordinates kept;
    for (const std::size_t axis : axes_)
        kept.push_back(point[axis]);
    return kept;
}

Point Chart::lift(const Coordinates& coordinates) const {
    Coordinates point = frame_.back();
    for (std::size_t k = 0; k < dimension(); ++k)
        for (std::size_t i = 0; i < point.size(); ++i)
            if (!frame_[k][i].isZero())
                point[i] += coordinates[k] * frame_[k][i];
    return Point::onRay(primitive(point));
}

Coordinates Chart::restrict(const Form& form) const {
    Coordinates values(frame_.size());
    for (std::size_t k = 0; k < frame_.size(); ++k)
        for (std::size_t i = 0; i < frame_[k].size(); ++i)
            if (!frame_[k][i].isZero())
                values[k] += frame_[k][i] * form.coefficients[i];
    return values;
}

Form Chart::extend(const Coordinates& coefficients) const {
    Coordinates ambient(frame_.back().size());
    for (std::size_t k = 0; k < dimension(); ++k)
        ambient[axes_[k]] = coefficients[k];
    ambient.back() = coefficients.back();
    return {primitive(ambient)};
}

} // namespace insideout
