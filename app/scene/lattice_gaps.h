#pragma once

#include "app/scene/model.h"

namespace insideout {

/// The steps between some points, each once up to sign.
class Gaps {
public:
    explicit Gaps(const std::vector<Vec3>& points);

    /// How near two of the points come, as seen from this direction.
    double least(Vec3 toward) const;
    /// About 1 where they are spread as evenly as so many can be, and more the nearer two come.
    double crowding(Vec3 toward) const;

private:
    std::vector<Vec3> steps_;
    std::size_t points_;
};

/// Of the lattice points at the first few values of the parameter, while they can be told apart; so one
/// camera serves them all.
std::vector<Gaps> latticeGapsOf(const Solution& solution, const Embedding& embedding, Work work);

} // namespace insideout
