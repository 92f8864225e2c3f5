#pragma once

#include "app/scene/visibility.h"

namespace insideout {

/// Which polygon is in front, on a coarse grid: enough to choose a camera, a grey or the place of a name.
class FrontMap {
public:
    /// Whatever the caller numbers its polygons by; several may have one owner.
    using Owner = std::size_t;
    struct Spot {
        ScreenPoint at;
        /// How far it is to anything else.
        double clearance = 0;
    };

    FrontMap(const ScreenBox& box, int cellsAcross);
    void add(const Shadow& shadow, Owner owner);

    std::optional<Owner> at(ScreenPoint place) const;
    /// By owner.
    std::map<Owner, double> areas() const;
    /// The length of the border between each two owners, the lesser first.
    std::map<std::pair<Owner, Owner>, double> borders() const;
    /// By owner, the places in its largest connected patch, the roomiest first.
    std::map<Owner, std::vector<Spot>> largestPatches() const;

private:
    static constexpr Owner nobody = SIZE_MAX;
    ScreenPoint middleOf(std::size_t cell) const;
    std::vector<double> clearances() const;

    ScreenPoint origin_;
    double step_;
    /// With a margin of one cell that belongs to nobody.
    std::size_t columns_;
    std::size_t rows_;
    std::vector<Owner> owners_;
    std::vector<double> nearness_;
};

} // namespace insideout
