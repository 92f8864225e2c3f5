#include "counting/squares.h"

#include "counting/elimination.h"
#include "geometry/matroid.h"

#include <numeric>
#include <set>

namespace insideout {
namespace {

constexpr std::size_t largestGroup = 50'000;

/// The one integer (x, t) with these entries, at this t if one is given.
std::optional<Vector> solveFor(const Solution& solution, const Entries& entries,
                               const std::optional<Integer>& t) {
    const std::size_t unknowns = solution.problem.variables.size() + 1;
    Echelon system;
    const auto require = [&](Expression form, const Rational& value) {
        form.push_back(-value);
        system.add(primitive(form));
    };
    for (const Form& equation : solution.polytope.equations)
        require({equation.coefficients.begin(), equation.coefficients.end()}, 0);
    for (std::size_t cell = 0; cell < entries.size(); ++cell) {
        require(solution.problem.square->cells[cell], entries[cell]);
        if (!system.pivots.empty() && system.pivots.back() == unknowns)
            return std::nullopt;
    }
    if (t) {
        const Vector dilation = dilationForm(unknowns - 1).coefficients;
        require({dilation.begin(), dilation.end()}, *t);
    }
    Matrix solutions = system.kernel(unknowns + 1);
    if (solutions.size() != 1 || solutions[0].back() != 1 || solutions[0][unknowns - 1].sign() <= 0)
        return std::nullopt;
    solutions[0].pop_back();
    return solutions[0];
}

bool liesIn(const Solution& solution, const Vector& ray, bool strictly) {
    return std::ranges::all_of(
               solution.polytope.facets,
               [&](const Facet& facet) { return dot(facet.form.coefficients, ray).sign() >= 0; }) &&
           (!strictly || std::ranges::all_of(solution.problem.constraints, [&](const Constraint& constraint) {
               return holds(constraint.sense, dot(constraint.form.coefficients, ray));
           }));
}

std::vector<CellPair> piecesNamed(const Placement& board, const Vector& form) {
    IndexSet named;
    for (std::size_t c = 0; c < board.coordinates.size(); ++c)
        for (std::size_t v = 0; v + 1 < form.size(); ++v)
            if (!form[v].isZero() && !board.coordinates[c][v].isZero())
                named.insert(c / 2);
    const std::vector<std::size_t> pieces = named.elements();
    std::vector<CellPair> pairs;
    for (std::size_t i = 1; i < pieces.size(); ++i)
        pairs.emplace_back(pieces[i - 1], pieces[i]);
    return pairs;
}

std::vector<CellPair> equalStretches(const Placement& ruler, const Echelon& equations, const Vector& form) {
    const std::vector<Expression>& marks = ruler.coordinates;
    const Vector wanted = traceOf(equations, form);
    // Stretches that overlap are equal just when the parts that they do not share are.
    for (std::size_t a = 0; a < marks.size(); ++a) {
        for (std::size_t b = a + 1; b < marks.size(); ++b) {
            for (std::size_t c = b; c < marks.size(); ++c) {
                for (std::size_t d = c + 1; d < marks.size(); ++d) {
                    Expression difference(form.size());
                    for (std::size_t i = 0; i < difference.size(); ++i)
                        difference[i] = marks[b][i] - marks[a][i] - marks[d][i] + marks[c][i];
                    if (traceOf(equations, primitive(difference)) == wanted)
                        return {{a, b}, {c, d}};
                }
            }
        }
    }
    return {};
}

template <class List>
List permuted(const List& list, const Permutation& symmetry) {
    List image;
    for (const std::size_t from : symmetry)
        image.push_back(list[from]);
    return image;
}

} // namespace

Entries entriesAt(const SquareDefinition& square, const Vector& ray) {
    Entries entries;
    for (const Expression& cell : square.cells)
        entries.push_back(std::inner_product(cell.begin(), cell.end(), ray.begin(), Rational()));
    return entries;
}

std::vector<std::optional<std::size_t>> equalityClasses(const SquareDefinition& square,
                                                        std::span<const Point> points) {
    std::vector<Entries> values(square.cells.size());
    for (const Vector& ray : spanOf(points).rows) {
        const Entries entries = entriesAt(square, ray);
        for (std::size_t cell = 0; cell < entries.size(); ++cell)
            values[cell].push_back(entries[cell]);
    }
    std::map<Entries, std::size_t> numbers;
    std::vector<std::optional<std::size_t>> classes(values.size());
    for (std::size_t cell = 0; cell < values.size(); ++cell)
        if (std::ranges::count(values, values[cell]) > 1)
            classes[cell] = numbers.try_emplace(values[cell], numbers.size()).first->second;
    return classes;
}

std::string classLetter(std::size_t number) {
    constexpr std::size_t letters = 26;
    return (number < letters ? "" : classLetter(number / letters - 1)) +
           static_cast<char>('a' + number % letters);
}

std::vector<Tie> tiesOf(const Solution& solution, const IndexSet& planes) {
    const Placement& placement = solution.problem.placement.value();
    std::vector<Tie> ties;
    for (const std::size_t p : planes.elements()) {
        const Vector& form = solution.problem.planes[p].form.coefficients;
        for (const CellPair& ends : placement.kind == Placement::Kind::Board
                                        ? piecesNamed(placement, form)
                                        : equalStretches(placement, equationsOf(solution.polytope), form))
            if (std::ranges::count(ties, ends, &Tie::ends) == 0)
                ties.push_back({ends, PlaneId(p)});
    }
    return ties;
}

std::string cellName(const SquareDefinition& square, std::size_t cell) {
    const bool wide = square.columns > 9 || square.cells.size() > 9 * square.columns;
    if (square.cells.size() == square.columns)
        return "x" + std::to_string(cell + 1);
    return "x" + std::to_string(cell / square.columns + 1) + (wide ? "," : "") +
           std::to_string(cell % square.columns + 1);
}

std::vector<CellPair> cellsMadeEqual(const Solution& solution, PlaneId plane) {
    std::vector<CellPair> pairs;
    if (!solution.problem.square)
        return pairs;
    const std::vector<Expression>& cells = solution.problem.square->cells;
    const Echelon equations = equationsOf(solution.polytope);
    const Vector wanted = traceOf(equations, solution.problem.planes[plane.index()].form.coefficients);
    for (std::size_t a = 0; a < cells.size(); ++a) {
        for (std::size_t b = a + 1; b < cells.size(); ++b) {
            Expression difference = cells[a];
            for (std::size_t i = 0; i < difference.size(); ++i)
                difference[i] -= cells[b][i];
            if (traceOf(equations, primitive(difference)) == wanted)
                pairs.emplace_back(a, b);
        }
    }
    return pairs;
}

IndexSet cellsMadeEqual(const Solution& solution, const IndexSet& planes) {
    IndexSet cells;
    for (const std::size_t plane : planes.elements()) {
        for (const auto& [a, b] : cellsMadeEqual(solution, PlaneId(plane))) {
            cells.insert(a);
            cells.insert(b);
        }
    }
    return cells;
}

std::vector<Permutation> symmetryGroup(const SquareDefinition& square) {
    std::vector<Permutation> group(1, Permutation(square.cells.size()));
    std::iota(group[0].begin(), group[0].end(), 0);
    std::set<Permutation> seen{group[0]};
    for (std::size_t next = 0; next < group.size(); ++next) {
        if (group.size() > largestGroup)
            throw Error("the symmetries generate more than " + std::to_string(largestGroup) +
                        " permutations");
        for (const Permutation& generator : square.symmetries)
            if (Permutation product = permuted(group[next], generator); seen.insert(product).second)
                group.push_back(std::move(product));
    }
    return group;
}

Vector pointOfSquare(const Solution& solution, Entries entries, const Integer& preferred) {
    if (!solution.problem.square || !solution.whole)
        throw Error("this problem has no squares");
    const SquareDefinition& square = *solution.problem.square;
    if (entries.size() != square.cells.size())
        throw Error("a square has " + std::to_string(square.cells.size()) + " entries, not " +
                    std::to_string(entries.size()));
    if (square.reduced) {
        const Rational least = std::ranges::min(entries);
        for (Rational& entry : entries)
            entry -= least;
    }
    const Rational greatest = std::ranges::max(entries);
    const Integer bound = greatest.numerator() / greatest.denominator();
    std::optional<Vector> onBoundary;
    const std::vector<Permutation> group = symmetryGroup(square);
    for (const std::optional<Integer>& t : {std::optional<Integer>(), {preferred}, {bound}, {bound + 1}}) {
        for (const Permutation& symmetry : group) {
            std::optional<Vector> ray = solveFor(solution, permuted(entries, symmetry), t);
            if (ray && liesIn(solution, *ray, true))
                return *ray;
            if (ray && !onBoundary && liesIn(solution, *ray, false))
                onBoundary = std::move(ray);
        }
    }
    if (!onBoundary)
        throw Error("no lattice point gives this square or an image of it; check its line sums");
    return *onBoundary;
}

std::vector<std::size_t> orderType(const Problem& problem, const Polytope& region) {
    const auto valuesAt = [&](const Point& point) {
        return problem.square ? entriesAt(*problem.square, point.ray()) : point.coordinates();
    };
    const Entries inside = valuesAt(centroid(region.vertices));
    std::vector<std::size_t> order(inside.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t cell) { return inside[cell]; });
    const Entries rising = permuted(inside, order);
    const bool holdsThroughout = std::ranges::adjacent_find(rising) == rising.end() &&
                                 std::ranges::all_of(region.vertices, [&](const Point& vertex) {
                                     return std::ranges::is_sorted(permuted(valuesAt(vertex), order));
                                 });
    return holdsThroughout ? order : std::vector<std::size_t>();
}

} // namespace insideout
