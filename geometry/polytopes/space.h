#pragma once

#include "geometry/polytopes/constraint.h"

namespace insideout {

/// Some variables x and any number of parameters p. It alone knows that a form or a point is a row (x, p, 1).
struct Space {
    std::size_t variables = 0;
    std::size_t parameters = 0;

    std::size_t coordinates() const { return variables + parameters; }
    std::size_t width() const { return coordinates() + 1; }

    template <class Row>
    auto ofVariables(Row&& row) const {
        return std::span(row).first(variables);
    }
    template <class Row>
    auto ofParameters(Row&& row) const {
        return std::span(row).subspan(variables, parameters);
    }

    Vector row(RowView x, RowView p, const Integer& constant = 1) const;
    Form variable(std::size_t i) const;
    Form parameter(std::size_t i) const { return variable(variables + i); }
    /// The constraints p ≥ 0, and the equations that give p these values.
    System fromZero() const;
    System at(RowView p) const;

    friend bool operator==(const Space&, const Space&) = default;
};

} // namespace insideout
