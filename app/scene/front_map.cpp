#include "app/scene/front_map.h"

#include <numbers>

namespace insideout {

FrontMap::FrontMap(const ScreenBox& box, int cellsAcross)
    : step_(std::max({box.width(), box.height(), 1e-9}) / cellsAcross),
      columns_(static_cast<std::size_t>(std::max(box.width(), 0.0) / step_) + 3),
      rows_(static_cast<std::size_t>(std::max(box.height(), 0.0) / step_) + 3),
      owners_(columns_ * rows_, nobody), nearness_(owners_.size(), -HUGE_VAL) {
    origin_ = box.empty() ? ScreenPoint() : ScreenPoint{box.left - step_ / 2, box.top - step_ / 2};
}

ScreenPoint FrontMap::middleOf(std::size_t cell) const {
    const std::size_t row = cell / columns_;
    return origin_ + step_ * ScreenPoint{static_cast<double>(cell % columns_), static_cast<double>(row)};
}

void FrontMap::add(const Shadow& shadow, Owner owner) {
    const auto firstFrom = [this](double offset, std::size_t count) {
        return static_cast<std::size_t>(
            std::clamp(std::ceil(offset / step_), 1.0, static_cast<double>(count - 1)));
    };
    const std::size_t lastRow = shadow.winding == 0 ? 0 : firstFrom(shadow.box.bottom - origin_.y, rows_);
    for (std::size_t row = firstFrom(shadow.box.top - origin_.y, rows_); row < lastRow; ++row) {
        const double y = origin_.y + step_ * static_cast<double>(row);
        double left = HUGE_VAL;
        double right = -HUGE_VAL;
        for (std::size_t i = 0; i < shadow.corners.size(); ++i) {
            const ScreenPoint a = shadow.corners[i];
            const ScreenPoint b = shadow.corners[(i + 1) % shadow.corners.size()];
            if ((a.y <= y) == (b.y <= y))
                continue;
            const double x = a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
            left = std::min(left, x);
            right = std::max(right, x);
        }
        const std::size_t end = firstFrom(right - origin_.x, columns_);
        for (std::size_t column = firstFrom(left - origin_.x, columns_); column < end; ++column) {
            const std::size_t cell = row * columns_ + column;
            const double near = shadow.nearnessAt({origin_.x + step_ * static_cast<double>(column), y});
            if (near > nearness_[cell]) {
                nearness_[cell] = near;
                owners_[cell] = owner;
            }
        }
    }
}

std::optional<FrontMap::Owner> FrontMap::at(ScreenPoint place) const {
    const auto nearest = [this](double offset, std::size_t count) {
        return static_cast<std::size_t>(
            std::clamp(offset / step_ + 0.5, 0.0, static_cast<double>(count - 1)));
    };
    const Owner owner =
        owners_[nearest(place.y - origin_.y, rows_) * columns_ + nearest(place.x - origin_.x, columns_)];
    return owner == nobody ? std::nullopt : std::optional(owner);
}

std::map<FrontMap::Owner, double> FrontMap::areas() const {
    std::map<Owner, double> found;
    for (const Owner owner : owners_)
        if (owner != nobody)
            found[owner] += step_ * step_;
    return found;
}

std::map<std::pair<FrontMap::Owner, FrontMap::Owner>, double> FrontMap::borders() const {
    std::map<std::pair<Owner, Owner>, double> found;
    for (std::size_t cell = 0; cell < owners_.size(); ++cell)
        for (const std::size_t next : {cell + 1, cell + columns_})
            if (owners_[cell] != nobody && owners_[next] != nobody && owners_[next] != owners_[cell])
                found[std::minmax(owners_[cell], owners_[next])] += step_;
    return found;
}

/// The chamfer distance: one sweep from each end.
std::vector<double> FrontMap::clearances() const {
    std::vector<double> distance(owners_.size(), HUGE_VAL);
    const std::pair<std::size_t, double> neighbours[] = {
        {1, 1}, {columns_, 1}, {columns_ - 1, std::numbers::sqrt2}, {columns_ + 1, std::numbers::sqrt2}};
    for (const bool forwards : {true, false}) {
        for (std::size_t i = 0; i < owners_.size(); ++i) {
            const std::size_t cell = forwards ? i : owners_.size() - 1 - i;
            if (owners_[cell] == nobody)
                continue;
            for (const auto& [offset, cells] : neighbours) {
                const std::size_t other = forwards ? cell - offset : cell + offset;
                distance[cell] =
                    std::min(distance[cell], owners_[other] == owners_[cell] ? distance[other] + cells * step_
                                                                             : cells * step_ / 2);
            }
        }
    }
    return distance;
}

std::map<FrontMap::Owner, std::vector<FrontMap::Spot>> FrontMap::largestPatches() const {
    const std::vector<double> distance = clearances();
    std::map<Owner, std::vector<Spot>> largest;
    std::vector<bool> reached(owners_.size());
    for (std::size_t start = 0; start < owners_.size(); ++start) {
        if (owners_[start] == nobody || reached[start])
            continue;
        std::vector<std::size_t> patch{start};
        reached[start] = true;
        for (std::size_t i = 0; i < patch.size(); ++i)
            for (const std::size_t next :
                 {patch[i] - 1, patch[i] + 1, patch[i] - columns_, patch[i] + columns_})
                if (owners_[next] == owners_[start] && !reached[next])
                    reached[patch.emplace_back(next)] = true;
        std::vector<Spot>& spots = largest[owners_[start]];
        if (patch.size() <= spots.size())
            continue;
        spots.clear();
        for (const std::size_t cell : patch)
            spots.push_back({middleOf(cell), distance[cell]});
    }
    for (auto& [owner, spots] : largest)
        std::ranges::stable_sort(spots, std::greater(), &Spot::clearance);
    return largest;
}

} // namespace insideout
