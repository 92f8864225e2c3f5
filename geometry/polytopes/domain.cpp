#include "geometry/polytopes/domain.h"

#include "geometry/polytopes/isl_adapter.h"

namespace insideout {
namespace {

bool isVertex(const Vector& ray) {
    return !ray.back().isZero();
}

Vector roundedPoint(const Vector& ray) {
    Vector point;
    for (const Integer& entry : std::span(ray).first(ray.size() - 1))
        point.push_back((2 * entry + ray.back()) / (2 * ray.back()));
    return point;
}

} // namespace

Vector beyond(RowView wall) {
    Vector other = negated(vectorOf(wall));
    other.back() -= 1;
    return other;
}

Domain::Domain(std::size_t parameters, const Work& work) : walls_(parameters + 1), cone_(parameters + 1) {
    cone_.clip(dilationForm(parameters).coefficients, work);
}

Domain Domain::orthant(std::size_t parameters, const Work& work) {
    return Domain(parameters, work).within(coordinateForms(parameters), work).value();
}

bool Domain::contains(RowView point) const {
    return std::ranges::all_of(walls_,
                               [&](RowView wall) { return (dot(point, wall) + wall.back()).sign() >= 0; });
}

Domain Domain::cut(const Matrix& walls, const Work& work) const {
    Domain part = *this;
    for (const RowView wall : walls) {
        if (isZero(wall.first(parameters())) && wall.back().sign() >= 0)
            continue;
        if (part.cone_.lines().empty() &&
            std::ranges::all_of(part.rays(), [&](const Vector& ray) { return dot(wall, ray).sign() >= 0; }))
            continue;
        part.cone_.clip(vectorOf(wall), work);
        part.walls_.append(wall);
    }
    if (part.walls_.size() > walls_.size() && std::ranges::any_of(part.rays(), isVertex))
        part.dropRedundantWalls();
    return part;
}

void Domain::dropRedundantWalls() {
    // The last is the wall at infinity.
    std::vector<IndexSet> tight(walls_.size() + 1);
    for (std::size_t r = 0; r < rays().size(); ++r)
        for (std::size_t w = 0; w < tight.size(); ++w)
            if (w < walls_.size() ? dot(walls_[w], rays()[r]).isZero() : !isVertex(rays()[r]))
                tight[w].insert(r);
    Matrix needed(walls_.width());
    for (std::size_t w = 0; w < walls_.size(); ++w) {
        bool isRedundant = false;
        for (std::size_t other = 0; other < tight.size() && !isRedundant; ++other)
            isRedundant = tight[other].size() < rays().size() && tight[w].isSubsetOf(tight[other]) &&
                          (tight[w] != tight[other] || other > w);
        if (!isRedundant)
            needed.append(walls_[w]);
    }
    walls_ = sortedRows(needed);
}

std::optional<Domain> Domain::within(const Matrix& walls, const Work& work) const {
    const auto shutsOut = [&](RowView wall) {
        return std::ranges::all_of(
            rays(), [&](const Vector& ray) { return dot(wall, ray).sign() < (isVertex(ray) ? 0 : 1); });
    };
    if (cone_.lines().empty() && std::ranges::any_of(walls, shutsOut))
        return std::nullopt;
    Domain part = cut(walls, work);
    return part.findSample(work) ? std::optional(std::move(part)) : std::nullopt;
}

std::vector<Domain> Domain::outside(const Matrix& walls, const Work& work) const {
    std::vector<Domain> parts;
    Domain rest = *this;
    for (const RowView wall : walls) {
        Matrix one;
        one.append(beyond(wall));
        if (std::optional<Domain> part = rest.within(one, work))
            parts.push_back(std::move(*part));
        std::ranges::copy(wall, one[0].begin());
        rest = rest.cut(one, work);
    }
    return parts;
}

bool Domain::findSample(const Work& work) {
    if (std::ranges::none_of(rays(), isVertex))
        return false;
    Vector middle(walls_.width());
    Vector outwards(parameters());
    for (std::size_t r = 0; r < rays().size(); ++r)
        for (std::size_t i = 0; i < (isVertex(rays()[r]) ? middle.size() : outwards.size()); ++i)
            (isVertex(rays()[r]) ? middle : outwards)[i].addProduct(rays()[r][i],
                                                                    isVertex(rays()[r]) ? 1 : Integer(r + 7));
    const auto fits = [&](const Vector& ray) {
        sample_ = roundedPoint(ray);
        std::ranges::transform(sample_, outwards, sample_.begin(), std::plus());
        return contains(sample_);
    };
    if (fits(middle) ||
        std::ranges::any_of(rays(), [&](const Vector& ray) { return isVertex(ray) && fits(ray); }))
        return true;
    System system;
    for (const RowView wall : walls_)
        system.push_back({{vectorOf(wall)}});
    const std::optional<Vector> point = isl::latticePointOf(system, work);
    return point && fits(*point);
}

std::optional<Integer> Domain::greatestOf(RowView form) const {
    std::optional<Integer> greatest;
    for (const Vector& ray : rays()) {
        const Integer value = dot(form, ray);
        if (isVertex(ray))
            greatest = std::max(greatest, std::optional(value / ray.back()));
        else if (value.sign() > 0)
            return std::nullopt;
    }
    return greatest;
}

std::size_t Domain::directions(RowView along) const {
    Echelon span;
    for (const Vector& ray : rays())
        if (!isVertex(ray) && dot(along, ray).isZero())
            span.add(ray);
    return span.rows.size();
}

} // namespace insideout
