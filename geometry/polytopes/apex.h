#pragma once

#include "geometry/numbers/restriction.h"

namespace insideout {

/// A condition on a form in some coordinates and a constant: its value lies from −slack to 0.
struct Slack {
    Vector form;
    Integer slack;
};

/// A point that meets every condition, and whose coordinates have denominators that divide the last one's;
/// that is as small as can be. Greater slack is used first. Empty if there is none, or none is found in a
/// while.
std::optional<std::vector<Rational>> apexOf(std::vector<Slack> conditions, std::size_t coordinates);

/// The integer solutions of some equations, each with its constant last.
class AffineLattice {
public:
    explicit AffineLattice(const Matrix& equations);
    bool empty() const { return empty_; }
    /// The form's values on them are `offset` plus the multiples of `step`, which may be 0.
    struct Values {
        Integer step;
        Integer offset;
    };
    Values valuesOf(Vector form) const;

private:
    Vector restricted(Vector form) const;
    std::vector<Restriction> restrictions_;
    bool empty_ = false;
};

} // namespace insideout
