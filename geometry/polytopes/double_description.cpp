#include "geometry/polytopes/double_description.h"

namespace insideout {

Cone::Cone(std::size_t coordinates) : lines_(coordinates, Vector(coordinates)) {
    for (std::size_t i = 0; i < coordinates; ++i)
        lines_[i][i] = 1;
}

std::optional<Vector> Cone::takeLineOff(const Vector& form) {
    const auto found =
        std::ranges::find_if(lines_, [&](const Vector& line) { return !dot(form, line).isZero(); });
    if (found == lines_.end())
        return std::nullopt;
    const Vector line = dot(form, *found).sign() > 0 ? *found : negated(*found);
    lines_.erase(found);
    const Integer height = dot(form, line);
    for (std::vector<Vector>* generators : {&lines_, &rays_})
        for (Vector& generator : *generators)
            generator = combine(height, generator, -dot(form, generator), line);
    return line;
}

void Cone::restrictTo(const Vector& equation) {
    takeLineOff(equation);
}

void Cone::clip(const Vector& halfspace, const Work& work) {
    work.checkpoint();
    const std::size_t wall = halfspaces_++;
    if (std::optional<Vector> line = takeLineOff(halfspace)) {
        for (IndexSet& walls : tight_)
            walls.insert(wall);
        rays_.push_back(std::move(*line));
        tight_.push_back(IndexSet::below(wall));
        ++rank_;
        return;
    }

    Vector heights;
    std::vector<std::size_t> below;
    for (std::size_t i = 0; i < rays_.size(); ++i)
        if (heights.emplace_back(dot(halfspace, rays_[i])).sign() < 0)
            below.push_back(i);
    std::vector<Vector> rays;
    std::vector<IndexSet> tight;
    for (std::size_t a = 0; a < rays_.size(); ++a) {
        if (heights[a].sign() < 0)
            continue;
        rays.push_back(rays_[a]);
        tight.push_back(tight_[a]);
        if (heights[a].isZero()) {
            tight.back().insert(wall);
            continue;
        }
        for (const std::size_t b : below) {
            work.checkpoint();
            if (!spanAnEdge(tight_, a, b, rank_ - 1, comparisons_))
                continue;
            rays.push_back(combine(heights[a], rays_[b], -heights[b], rays_[a]));
            tight.emplace_back(tight_[a] & tight_[b]).insert(wall);
        }
        work.limits.require(Limit::Vertices, rays.size());
        work.limits.require(Limit::Comparisons, comparisons_);
    }
    rays_ = std::move(rays);
    tight_ = std::move(tight);
}

} // namespace insideout
