#pragma once

#include "geometry/polytopes/chart.h"

namespace insideout {

constexpr std::size_t sliceDimension = 3;

/// A three-dimensional affine subspace of a larger hull: where some linear forms have given values.
struct Slice {
    /// One for each dimension above the third; none has a constant.
    std::vector<Form> gauges;
    Coordinates position;

    /// Along three directions of the chart, with no position yet. Empty unless they are independent.
    static std::optional<Slice> along(const std::vector<Vector>& kept, const Chart& chart,
                                      std::size_t variables);
    /// The directions of the chart in which no gauge changes.
    std::vector<Vector> keptIn(const Chart& chart) const;
    Slice through(const Point& point) const;
    /// The nearest one on which the gauges are whole in the t-th dilation.
    Slice layerAt(const Integer& t) const;
    std::vector<Form> equations() const;

    friend bool operator==(const Slice&, const Slice&) = default;
};

/// The nearest multiple of 1/denominator.
Rational roundedTo(const Rational& value, const Integer& denominator);

} // namespace insideout
