#include "app/files/foreign/normaliz_lattice.h"

#include "geometry/numbers/restriction.h"

namespace insideout {
namespace {

/// A point of the span is in the lattice if its coordinates in Hermite's basis are whole.
void addCongruences(const Matrix& generators, NormalizLattice& lattice) {
    const Matrix basis = transposed(latticeCoordinates(transposed(generators)));
    const std::size_t width = generators.width();
    Matrix augmented(width + basis.size(), basis.size());
    for (std::size_t b = 0; b < basis.size(); ++b) {
        std::ranges::copy(basis[b], augmented[b].begin());
        augmented[b][width + b] = 1;
    }
    const Echelon solved = echelon(augmented);
    for (std::size_t b = 0; b < basis.size(); ++b) {
        Coordinates coordinate(width + 1, 0);
        coordinate.back() = 1;
        for (std::size_t r = 0; r < solved.rows.size(); ++r)
            coordinate[solved.pivots[r]] =
                Rational(solved.rows[r][width + b], solved.rows[r][solved.pivots[r]]);
        Vector form = primitive(coordinate);
        const Integer modulus = form.back();
        form.pop_back();
        if (modulus != 1)
            lattice.congruences.push_back({{std::move(form)}, modulus});
    }
}

} // namespace

Vector NormalizLattice::firstOn(const Vector& ray) const {
    Vector point = primitive(ray);
    Integer times = 1;
    for (const Congruence& congruence : congruences)
        times = lcm(times,
                    congruence.modulus / gcd(congruence.modulus, dot(point, congruence.form.coefficients)));
    for (Integer& entry : point)
        entry *= times;
    return point;
}

Integer NormalizLattice::leastDilation(const std::vector<Point>& points) const {
    if (points.empty())
        return 1;
    // Each congruence is an equation with a quotient, which comes first.
    const std::size_t width = points.front().ray().size();
    Matrix rows(congruences.size() + width);
    const auto add = [&](RowView given) {
        Vector form(congruences.size());
        form.insert(form.end(), given.begin(), given.end());
        rows.append(form);
    };
    for (const Congruence& congruence : congruences) {
        add(congruence.form.coefficients);
        rows[rows.size() - 1][rows.size() - 1] = congruence.modulus;
    }
    std::ranges::for_each(spanOf(points).kernel(width), add);
    Integer least = 1;
    for (std::size_t r = 0; r < rows.size(); ++r) {
        const Restriction restriction(rows[r]);
        least *= restriction.stride();
        rows = restriction.forms(rows);
    }
    return least;
}

NormalizLattice latticeOf(const NormalizItems& file, bool homogeneous) {
    const std::size_t width = file.dimension + 1;
    NormalizLattice lattice;
    for (const char* type : {"congruences", "inhom_congruences"}) {
        for (Coordinates row : file.rowsOf(type)) {
            if (row.back().isZero() || !std::ranges::all_of(row, &Rational::isInteger))
                throw Error("a congruence has whole numbers, and last a modulus other than 0",
                            file.items.at(type).place);
            Congruence& congruence =
                lattice.congruences.emplace_back(Congruence{{}, abs(row.back().numerator())});
            row.pop_back();
            row.resize(width);
            std::ranges::transform(row, std::back_inserter(congruence.form.coefficients),
                                   &Rational::numerator);
        }
    }
    std::vector<Coordinates> given;
    for (const char* type : {"lattice", "rational_lattice", "saturation"})
        std::ranges::copy(file.rowsOf(type), std::back_inserter(given));
    const bool offset = file.has("offset") || file.has("rational_offset");
    if (given.empty() && !offset)
        return lattice;
    given.push_back(offset ? file.rowsOf(file.has("offset") ? "offset" : "rational_offset").front()
                           : Coordinates(file.dimension));
    for (const Coordinates& row : given)
        for (const Rational& entry : row)
            lattice.scale = lcm(lattice.scale, entry.denominator());
    if (lattice.scale != 1 && (homogeneous || !lattice.congruences.empty() || file.hasRows("lattice")))
        throw Error(
            "a lattice with fractions needs 'rational_lattice', inhomogeneous input and no congruences",
            {1, 1});
    Matrix generators;
    for (const Coordinates& row : given) {
        Vector generator;
        for (const Rational& entry : row)
            generator.push_back((entry * lattice.scale).numerator());
        generator.emplace_back(&row == &given.back() ? 1 : 0);
        generators.append(generator);
    }
    for (const RowView equation : echelon(generators).kernel(width))
        lattice.equations.push_back({{vectorOf(equation)}, Sense::Zero});
    if (!file.hasRows("saturation"))
        addCongruences(generators, lattice);
    return lattice;
}

} // namespace insideout
