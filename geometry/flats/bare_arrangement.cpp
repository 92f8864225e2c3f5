#include "geometry/flats/bare_arrangement.h"

namespace insideout {
namespace {

bool hasSolution(const Echelon& equations, std::size_t variables) {
    return equations.pivots.empty() || equations.pivots.back() < variables;
}

Vector directionOf(Vector form) {
    form.back() = 0;
    return form;
}

/// Precondition: there is a solution.
Coordinates nearestToOrigin(Echelon equations, std::size_t variables) {
    Echelon normals;
    for (const RowView row : equations.rows)
        normals.add({row.begin(), row.end() - 1});
    for (const RowView row : normals.kernel(variables)) {
        Vector along = vectorOf(row);
        along.emplace_back();
        equations.add(std::move(along));
    }
    Coordinates point;
    for (std::size_t i = 0; i < variables; ++i)
        point.emplace_back(-equations.rows[i].back(), equations.rows[i][i]);
    return point;
}

/// By Cramer's rule and Hadamard's inequality, each flat has a point whose coordinates are no larger.
Integer cramerBound(const std::vector<Form>& forms, std::size_t variables) {
    Integer longest = 1;
    for (const Form& form : forms) {
        Integer length;
        for (const Integer& entry : form.coefficients)
            length += abs(entry);
        longest = std::max(longest, length);
    }
    return power(longest, variables);
}

/// A point of each smallest flat; or, if those are too many, two corners of a cube that has such points.
std::vector<Coordinates> crossingsOf(const BareArrangement& bare, const Work& work) {
    constexpr std::size_t mostFlats = 40'000;
    const Echelon space = spanOfForms(bare.equations);
    if (const Echelon all = spanOfForms(bare.planes, space); hasSolution(all, bare.variables))
        return {nearestToOrigin(all, bare.variables)};
    const FlatOrbits flats = bare.orbits(work, {.mostFlats = mostFlats, .usesSymmetry = false});
    if (flats.orbits.empty()) {
        std::vector<Form> forms = bare.planes;
        forms.insert(forms.end(), bare.equations.begin(), bare.equations.end());
        const Integer bound = cramerBound(forms, bare.variables);
        return {Coordinates(bare.variables, bound), Coordinates(bare.variables, -bound)};
    }
    std::vector<Coordinates> points;
    for (std::size_t i = flats.ranks[flats.ranks.size() - 2]; i < flats.orbits.size(); ++i) {
        work.checkpoint();
        Echelon flat = space;
        for (const PlaneId plane : flats.pathTo(OrbitId(i)))
            flat.add(bare.planes[flats.given[plane.index()].first()].coefficients);
        points.push_back(nearestToOrigin(std::move(flat), bare.variables));
    }
    return points;
}

} // namespace

int BareArrangement::dimension() const {
    const Echelon space = spanOfForms(equations);
    return hasSolution(space, variables) ? static_cast<int>(variables - space.rows.size()) : -1;
}

FlatOrbits BareArrangement::orbits(const Work& work, const OrbitRequest& request) const {
    const Echelon space = spanOfForms(equations);
    Matrix normals;
    Vector constants;
    for (const Form& plane : planes) {
        Vector normal = space.reduce(plane.coefficients);
        constants.push_back(std::exchange(normal.back(), 0));
        normals.append(normal);
    }
    normals = latticeCoordinates(std::move(normals));
    const std::size_t width = normals.width() + 1;
    InsideOut body{{1, Matrix(width), {}, Matrix(width), {}}, Matrix(width)};
    for (std::size_t p = 0; p < planes.size(); ++p) {
        const std::span<Integer> plane = body.planes.append();
        std::ranges::copy(normals[p], plane.begin());
        plane.back() = constants[p];
    }
    OrbitRequest ofPoset = request;
    ofPoset.ofPoset = true;
    return orbitsOf(std::move(body), work, ofPoset);
}

System BareArrangement::box(const Work& work) const {
    const std::vector<Coordinates> points = crossingsOf(*this, work);
    Coordinates centre;
    Rational extent;
    for (std::size_t i = 0; i < variables; ++i) {
        const auto [low, high] =
            std::ranges::minmax_element(points, {}, [&](const Coordinates& p) { return p[i]; });
        centre.push_back(((*low)[i] + (*high)[i]) / 2);
        extent = std::max(extent, (*high)[i] - (*low)[i]);
    }
    // The crossings fill the middle half.
    const Rational radius = extent.isZero() ? 1 : extent;
    System sides;
    for (std::size_t i = 0; i < variables; ++i) {
        for (const int sign : {1, -1}) {
            Coordinates side(variables + 1);
            side[i] = sign;
            side.back() = radius - centre[i] * sign;
            sides.push_back({{primitive(side)}, Sense::Positive});
        }
    }
    return sides;
}

bool BareArrangement::isBounded(const IndexSet& above, const Work& work) const {
    System directions;
    Vector sum(variables + 1);
    for (const Form& equation : equations)
        directions.push_back({{directionOf(equation.coefficients)}, Sense::Zero});
    for (std::size_t p = 0; p < planes.size(); ++p) {
        const Vector normal = directionOf(planes[p].coefficients);
        directions.push_back({{above.contains(p) ? normal : negated(normal)}});
        std::ranges::transform(sum, directions.back().form.coefficients, sum.begin(), std::plus());
    }
    directions.push_back({{sum}, Sense::Positive});
    return !isFeasible(directions, work);
}

} // namespace insideout
