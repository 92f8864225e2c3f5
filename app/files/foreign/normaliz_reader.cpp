// What the items of a Normaliz file mean. Its inhomogeneous input is a polyhedron; its homogeneous input is a
// cone, and the polytope is where the grading is 1.
#include "app/files/foreign/foreign.h"

#include "app/files/foreign/normaliz_lattice.h"
#include "geometry/polytopes/double_description.h"

namespace insideout {
namespace {

bool hasAny(const NormalizItems& file, std::initializer_list<std::string_view> types) {
    return std::ranges::any_of(types, [&](std::string_view type) { return file.has(type); });
}

bool hasRowsOfAny(const NormalizItems& file, std::initializer_list<std::string_view> types) {
    return std::ranges::any_of(types, [&](std::string_view type) { return file.hasRows(type); });
}

void requireCountableTypes(const NormalizItems& file) {
    for (const std::string type : {"subspace", "maximal_subspace", "hilbert_basis_rec_cone"})
        if (file.hasRows(type))
            throw Error("the input type '" + type +
                            "' is not supported unless it is empty: it makes the set unbounded",
                        file.items.at(type).place);
    for (const std::string type : {"extreme_rays", "support_hyperplanes", "generated_lattice"})
        if (file.hasRows(type) && !(file.has("extreme_rays") && file.has("support_hyperplanes")))
            throw Error("precomputed data need both 'extreme_rays' and 'support_hyperplanes'; without them, "
                        "use 'cone', 'inequalities' or 'lattice'",
                        file.items.at(type).place);
}

/// In the ambient coordinates and t.
std::vector<Constraint> constraintsIn(const NormalizItems& file) {
    std::vector<Constraint> constraints;
    const auto add = [&](Coordinates row, Sense sense, int constant) {
        row.resize(file.dimension + 1, constant);
        constraints.push_back({{primitive(row)}, sense});
    };
    for (const auto& [type, sense] : {std::pair<std::string, Sense>{"equations", Sense::Zero},
                                      {"inequalities", Sense::Nonnegative},
                                      {"excluded_faces", Sense::Positive}})
        for (const std::string& name : {type, "inhom_" + type})
            for (const Coordinates& row : file.rowsOf(name))
                add(row, sense, 0);
    for (const Coordinates& row : file.rowsOf("strict_inequalities"))
        add(row, Sense::Nonnegative, -1);

    const auto addSigns = [&](const Coordinates& signs, int constant) {
        for (std::size_t i = 0; i < signs.size(); ++i) {
            Coordinates row(signs.size());
            row[i] = signs[i].sign();
            if (!signs[i].isZero())
                add(row, Sense::Nonnegative, constant);
        }
    };
    for (const Coordinates& signs : file.rowsOf("signs"))
        addSigns(signs, 0);
    for (const Coordinates& signs : file.rowsOf("strict_signs"))
        addSigns(signs, -1);
    // An empty matrix of inequalities is Normaliz's way to ask for the whole space.
    if (!hasAny(file,
                {"inequalities", "inhom_inequalities", "strict_inequalities", "signs", "strict_signs"}) &&
        !hasRowsOfAny(file, {"cone", "polytope", "vertices", "excluded_faces", "inhom_excluded_faces"}))
        addSigns(Coordinates(file.dimension, 1), 0);
    return constraints;
}

/// Puts the constraints of hull + cone(directions) in place of the hull. They generate the dual cone.
void hullToConstraints(ForeignPolytope& polytope, std::span<const Coordinates> directions, const Work& work) {
    Cone dual(polytope.variables + 1);
    for (const Point& point : *polytope.hull)
        dual.clip(point.ray(), work);
    for (Coordinates direction : directions) {
        direction.emplace_back();
        dual.clip(primitive(direction), work);
    }
    polytope.hull.reset();
    for (const Vector& line : dual.lines())
        polytope.constraints.push_back({{line}, Sense::Zero});
    for (const Vector& ray : dual.rays())
        polytope.constraints.push_back({{ray}, Sense::Nonnegative});
}

void readPolyhedron(const NormalizItems& file, ForeignPolytope& polytope, const Work& work) {
    if (file.has("polytope"))
        throw Error("'polytope' cannot stand beside inhomogeneous input; use 'vertices'",
                    file.items.at("polytope").place);
    if (file.has("grading"))
        polytope.warnings.emplace_back("the grading has no bearing on the Ehrhart series of a polyhedron");
    if (hasAny(file, {"strict", "strict_inequalities", "strict_signs"}))
        polytope.warnings.emplace_back(
            "as in Normaliz, a > b is read as a >= b + 1, which is not the open polytope");
    if (hasAny(file, {"offset", "rational_offset"}) &&
        !hasRowsOfAny(file, {"lattice", "rational_lattice", "saturation"}))
        polytope.warnings.emplace_back("as in Normaliz, an offset with no lattice is the only lattice point");
    if (!hasRowsOfAny(file, {"vertices", "cone"}))
        return;
    polytope.hull.emplace();
    if (!file.hasRows("vertices"))
        polytope.hull->push_back(Point::at(Coordinates(file.dimension)));
    for (const Coordinates& row : file.rowsOf("vertices")) {
        if (row.back().sign() <= 0)
            throw Error("a vertex's last entry, its denominator, must be positive",
                        file.items.at("vertices").place);
        polytope.hull->push_back(Point::onRay(primitive(row)));
    }
    if (!polytope.constraints.empty() || file.hasRows("cone"))
        hullToConstraints(polytope, file.rowsOf("cone"), work);
}

void requirePointed(const ForeignPolytope& cone) {
    Echelon span;
    span.add(dilationForm(cone.variables).coefficients);
    for (const Constraint& constraint : cone.constraints)
        span.add(constraint.form.coefficients);
    if (span.rows.size() <= cone.variables)
        throw Error("this cone holds a whole line, so no grading is positive on it; add inequalities, or "
                    "'nonnegative'",
                    {1, 1});
}

/// Of the cone that the file's generators, if it has any, and its constraints leave. Puts the generators'
/// own constraints beside the others.
std::vector<Vector> extremeRaysOf(const NormalizItems& file, ForeignPolytope& cone, const Work& work) {
    if (file.hasRows("cone")) {
        cone.hull = {Point::at(Coordinates(file.dimension))};
        hullToConstraints(cone, file.rowsOf("cone"), work);
    }
    requirePointed(cone);
    return generatorsOf(file.dimension, closed(cone.constraints), work).directions;
}

/// The form that is 1 at the first lattice point of every ray, with the factor that makes its coefficients
/// whole; empty if there is none.
std::pair<Vector, Integer> gradingOn(const std::vector<Vector>& rays, const NormalizLattice& lattice) {
    Matrix rows;
    for (const Vector& ray : rays) {
        Vector row = lattice.firstOn(ray);
        row.back() = -1;
        rows.append(row);
    }
    for (const RowView grading : echelon(rows).kernel(rows.width()))
        if (grading.back().sign() > 0)
            return {vectorOf(grading.first(grading.size() - 1)), grading.back()};
    return {};
}

/// As in Normaliz, that of the extreme rays.
std::pair<Vector, Integer> impliedGrading(const NormalizItems& file, ForeignPolytope cone,
                                          const NormalizLattice& lattice, const Work& work) {
    if (file.hasRows("cone")) {
        // A form that is 1 on all generators is so on the extreme ones, which are dear to find.
        std::vector<Vector> generators;
        for (const Coordinates& row : file.rowsOf("cone"))
            generators.emplace_back(primitive(row)).emplace_back();
        const auto inLattice = [&](const Constraint& c) {
            return std::ranges::all_of(
                generators, [&](const Vector& ray) { return dot(c.form.coefficients, ray).isZero(); });
        };
        if (auto found = gradingOn(generators, lattice);
            !found.first.empty() && cone.constraints.size() == lattice.equations.size() &&
            std::ranges::all_of(lattice.equations, inLattice))
            return found;
    }
    return gradingOn(extremeRaysOf(file, cone, work), lattice);
}

[[noreturn]] void refuseUngraded(const NormalizItems& file) {
    throw Error("a cone is unbounded, and this one implies no grading; it needs one integer 'grading' or "
                "'total_degree' to cut a polytope from it",
                file.has("grading") ? file.items.at("grading").place : Place{1, 1});
}

Vector gradingOf(const NormalizItems& file) {
    if (file.has("polytope") && (file.has("grading") || file.hasRows("cone")))
        throw Error("'polytope' sets the grading and the cone itself", file.items.at("polytope").place);
    if (file.has("polytope"))
        return dilationForm(file.dimension - 1).coefficients;
    const auto rows = file.rowsOf(file.has("dehomogenization") ? "dehomogenization" : "grading");
    if (rows.size() != 1 || !std::ranges::all_of(rows[0], &Rational::isInteger))
        refuseUngraded(file);
    Vector grading;
    for (const Rational& entry : rows[0])
        grading.push_back(entry.numerator());
    return grading;
}

/// The points of degree 1 on the generators' rays; nothing if a ray has none.
std::optional<std::vector<Point>> slicePoints(const NormalizItems& file, const Vector& grading) {
    std::vector<Point> points;
    const std::string type = file.has("polytope") ? "polytope" : "cone";
    for (Coordinates row : file.rowsOf(type)) {
        row.resize(file.dimension, 1);
        Vector ray = primitive(row);
        if (isZero(ray))
            continue;
        ray.push_back(dot(grading, ray));
        if (ray.back().sign() <= 0)
            return std::nullopt;
        points.push_back(Point::onRay(std::move(ray)));
    }
    return points;
}

std::vector<Point> spanningPoints(const ForeignPolytope& polytope, const Work& work) {
    return polytope.hull ? *polytope.hull
                         : generatorsOf(polytope.variables, closed(polytope.constraints), work).points;
}

/// What an implied grading, which is `scale` on the extreme rays, is divided by: its gcd on the cone's
/// lattice, or with NoGradingDenom on all whole points of the cone's span.
Integer impliedDenominator(const NormalizItems& file, ForeignPolytope& polytope,
                           const NormalizLattice& lattice, const Integer& scale, const Work& work) {
    const std::vector<Point> points = spanningPoints(polytope, work);
    if (lattice.leastDilation(points) != scale)
        refuseUngraded(file);
    Integer factor = file.has("NoGradingDenom") ? NormalizLattice().leastDilation(points) : scale;
    // Normaliz refuses a denominator beside generators; in a subspace its own depends on the basis it takes.
    const bool ambiguous =
        spanOf(points).rows.size() < file.dimension && (scale != 1 || !lattice.congruences.empty());
    if (file.has("NoGradingDenom") && (file.hasRows("cone") ? factor != scale : ambiguous))
        throw Error("this goal keeps the grading undivided, but the implied one may have a denominator; give "
                    "a 'grading'",
                    file.items.at("NoGradingDenom").place);
    polytope.warnings.push_back(
        "the file has no grading; as in Normaliz, t is the one in which every extreme ray has degree " +
        Rational(scale, factor).text());
    return factor;
}

/// Puts factor·t for t; and where the last variable is t itself, does without it.
void rescale(ForeignPolytope& polytope, const Integer& factor, bool lastIsT) {
    const auto change = [&](Vector& a) {
        if (lastIsT) {
            a[a.size() - 2] += a.back();
            a.pop_back();
        }
        a.back() *= factor;
    };
    for (Constraint& constraint : polytope.constraints)
        change(constraint.form.coefficients);
    for (Congruence& congruence : polytope.congruences)
        change(congruence.form.coefficients);
    std::erase_if(polytope.constraints,
                  [](const Constraint& c) { return c.sense == Sense::Zero && isZero(c.form.coefficients); });
    polytope.variables -= lastIsT ? 1 : 0;
    if (!polytope.hull)
        return;
    for (Point& point : *polytope.hull) {
        Coordinates x = point.coordinates();
        x.resize(polytope.variables);
        for (Rational& entry : x)
            entry *= factor;
        point = Point::at(std::move(x));
    }
}

void readCone(const NormalizItems& file, ForeignPolytope& polytope, const NormalizLattice& lattice,
              const Work& work) {
    const bool implied = !hasAny(file, {"grading", "dehomogenization", "polytope"});
    const auto [grading, scale] =
        implied ? impliedGrading(file, polytope, lattice, work) : std::pair(gradingOf(file), Integer(1));
    if (grading.empty() && implied)
        refuseUngraded(file);
    if (hasRowsOfAny(file, {"cone", "polytope"}))
        polytope.hull = slicePoints(file, grading);
    if (polytope.hull) {
        std::erase_if(polytope.constraints, [&](const Constraint& c) {
            return c.sense == Sense::Zero &&
                   std::ranges::all_of(*polytope.hull, [&](const Point& p) { return c.form.at(p).isZero(); });
        });
        if (!polytope.constraints.empty() || !polytope.congruences.empty())
            hullToConstraints(polytope, {}, work);
    } else {
        if (file.hasRows("cone")) {
            // The constraints may cut away the generators that have no positive degree.
            for (const Vector& ray : extremeRaysOf(file, polytope, work))
                if (dot(grading, RowView(ray).first(grading.size())).sign() <= 0)
                    throw Error("the grading is not positive on an extreme ray, so the set is unbounded",
                                file.items.at("cone").place);
        } else if (!file.has("dehomogenization")) {
            requirePointed(polytope);
        }
        polytope.constraints.push_back({{grading}, Sense::Zero});
        polytope.constraints.back().form.coefficients.emplace_back(-1);
    }
    Integer factor = 1;
    if (implied)
        factor = impliedDenominator(file, polytope, lattice, scale, work);
    else if (!hasAny(file, {"NoGradingDenom", "polytope", "dehomogenization"}))
        factor = lattice.leastDilation(spanningPoints(polytope, work));
    if (!implied && factor != 1)
        polytope.warnings.push_back("as in Normaliz, the grading is divided by " + factor.text() +
                                    ", so t here is the degree " + factor.text() +
                                    "t of the file; the goal EhrhartSeries keeps it undivided");
    rescale(polytope, factor, file.dimension > 0 && grading == dilationForm(file.dimension - 1).coefficients);
}

} // namespace

bool looksLikeNormaliz(const std::string& text, const Limits& limits) {
    std::size_t start = 0;
    for (; (start = text.find_first_not_of(" \t\n", start)) != std::string::npos &&
           text.compare(start, 2, "/*") == 0;
         start += 2)
        if ((start = text.find("*/", start + 2)) == std::string::npos)
            return true;
    if (start == std::string::npos || text[start] < '0' || text[start] > '9')
        return start != std::string::npos &&
               (start > text.find("/*") || text.compare(start, 9, "amb_space") == 0);
    // Version 2 begins as a LattE file does, and names the type after the matrix.
    WordStream words(text, "", text.find("*/") != std::string::npos, limits);
    while (readNumber(words.peek().text, limits, words.peek().place))
        words.take();
    return isNormalizType(words.peek().text);
}

ForeignPolytope readNormaliz(const std::string& text, const Limits& limits) {
    const NormalizItems file = readNormalizItems(text, limits);
    requireCountableTypes(file);
    const Work work{limits, {}, {}};
    ForeignPolytope polytope{file.dimension, constraintsIn(file), {}, "a Normaliz file"};
    if (file.has("prose"))
        polytope.warnings.push_back("as in Normaliz, the words after the last matrix, from line " +
                                    std::to_string(file.items.at("prose").place.line) +
                                    " on, have no effect");
    const bool homogeneous = !hasAny(file, {"vertices", "inhom_inequalities", "inhom_equations",
                                            "inhom_excluded_faces", "strict_inequalities", "strict_signs",
                                            "inhom_congruences", "offset", "rational_offset"});
    const NormalizLattice lattice = latticeOf(file, homogeneous);
    if (homogeneous) {
        polytope.congruences = lattice.congruences;
        std::ranges::copy(lattice.equations, std::back_inserter(polytope.constraints));
        readCone(file, polytope, lattice, work);
        return polytope;
    }
    readPolyhedron(file, polytope, work);
    if (lattice.scale != 1)
        polytope.warnings.push_back("the coordinates are multiplied by " + lattice.scale.text() +
                                    " to make the lattice whole");
    rescale(polytope, lattice.scale, false);
    if (polytope.hull && lattice.equations.size() + lattice.congruences.size() > 0)
        hullToConstraints(polytope, {}, work);
    polytope.congruences = lattice.congruences;
    std::ranges::copy(lattice.equations, std::back_inserter(polytope.constraints));
    return polytope;
}

} // namespace insideout
