#include "app/scene/lattice_gaps.h"

#include "app/scene/parameter_values.h"
#include "app/solution/lattice_points.h"

#include <set>

namespace insideout {

Gaps::Gaps(const std::vector<Vec3>& points) : points_(points.size()) {
    const auto keyOf = [](Vec3 v) {
        return std::array{std::lround(1e7 * v.x), std::lround(1e7 * v.y), std::lround(1e7 * v.z)};
    };
    std::set<std::array<long, 3>> known;
    for (std::size_t a = 0; a < points.size(); ++a)
        for (std::size_t b = 0; b < a; ++b)
            if (known.insert(std::max(keyOf(points[a] - points[b]), keyOf(points[b] - points[a]))).second)
                steps_.push_back(points[a] - points[b]);
}

double Gaps::least(Vec3 toward) const {
    double squared = 4;
    for (const Vec3 step : steps_)
        squared = std::min(squared, dot(step, step) - dot(step, toward) * dot(step, toward));
    return std::sqrt(std::max(squared, 0.0));
}

double Gaps::crowding(Vec3 toward) const {
    return 1 / (static_cast<double>(points_) * (std::pow(least(toward), 2) + 1e-5));
}

std::vector<Gaps> latticeGapsOf(const Solution& solution, const Embedding& embedding, Work work) {
    constexpr std::size_t mostPoints = 130;
    constexpr std::size_t mostValues = 3;
    constexpr int mostTried = 24;
    work.limits.set(Limit::Enumeration, std::min<std::uint64_t>(work.limits[Limit::Enumeration], 5000));
    std::vector<Gaps> gaps;
    for (const Integer& n : firstValues(solution.frame, mostTried)) {
        const LatticePoints found = latticePointsOf(solution, weakCount(), n, work);
        if (!found.listed() || found.points.size() > mostPoints)
            break;
        std::vector<Vec3> points;
        points.reserve(found.points.size());
        for (const LatticePoint& point : found.points)
            points.push_back(embedding(point.ray));
        if (points.size() > 4)
            gaps.emplace_back(points);
        if (gaps.size() == mostValues)
            break;
    }
    return gaps;
}

} // namespace insideout
