#include "app/scene/board.h"

#include "app/scene/parameter_values.h"
#include <cmath>

namespace insideout {
namespace {

struct RankedCell {
    std::size_t attacks = 0;
    double distance = 0;
    std::array<Rational, 2> at;
    friend auto operator<=>(const RankedCell&, const RankedCell&) = default;
};

/// The cells within so many steps of a place, once that is brought into the range of a chessman's variables.
std::vector<RankedCell> cellsAbout(const Solution& solution, const Board& board, std::size_t chessman,
                                   Board::Place place, int steps) {
    const double height = Rational(board.height).approximate();
    std::array<std::vector<Rational>, 2> values;
    for (std::size_t k = 0; k < 2; ++k) {
        const std::array axis{board.axes[chessman].at(k)};
        const auto [low, high] = rangeOf(gaugesOf(axis, board.at.size()).front(), solution.polytope.vertices);
        place.at(k) = std::clamp(place.at(k), low.approximate(), high.approximate());
        for (int step = -steps; step <= steps; ++step)
            if (Rational value(Integer(std::lround(place.at(k) * height) + step), board.height);
                low <= value && value <= high)
                values.at(k).push_back(std::move(value));
    }
    std::vector<RankedCell> cells;
    for (const Rational& x : values[0])
        for (const Rational& y : values[1])
            cells.push_back({0,
                             std::round(1e6 * height *
                                        std::hypot(x.approximate() - place[0], y.approximate() - place[1])),
                             {x, y}});
    return cells;
}

std::optional<Board> onBestCell(const Solution& solution, Board board, std::size_t chessman,
                                std::vector<RankedCell> cells, const Work& work) {
    std::ranges::sort(cells, std::less());
    for (const RankedCell& cell : cells) {
        board.at[board.axes[chessman][0]] = cell.at[0];
        board.at[board.axes[chessman][1]] = cell.at[1];
        if (isAdmittedPolygon(solution, board.slice(), work))
            return board;
    }
    return std::nullopt;
}

} // namespace

std::vector<ChessmanAxes> chessmanAxesOf(const Solution& solution, const Polytope& polytope) {
    const std::optional<Placement>& placement = solution.problem.placement;
    const std::size_t variables = solution.frame.size();
    if (!placement || placement->kind != Placement::Kind::Board ||
        placement->coordinates.size() != variables || std::cmp_not_equal(polytope.dimension, variables))
        return {};
    std::vector<ChessmanAxes> axes(variables / 2);
    IndexSet named;
    for (std::size_t c = 0; c < variables; ++c) {
        const Affine& value = placement->coordinates[c];
        const auto axis = static_cast<std::size_t>(std::ranges::find(value, Rational(1)) - value.begin());
        if (axis >= variables || std::ranges::count_if(value, &Rational::isZero) + 1 != std::ssize(value))
            return {};
        named.insert(axes[c / 2].at(c % 2) = axis);
    }
    return named.size() == variables ? axes : std::vector<ChessmanAxes>();
}

std::vector<Form> gaugesOf(std::span<const std::size_t> held, std::size_t variables) {
    std::vector<Form> gauges;
    for (const std::size_t variable : held)
        gauges.emplace_back(Form{Vector(variables + 1)}).coefficients[variable] = 1;
    return gauges;
}

std::vector<Form> gaugesOfAllBut(std::span<const std::size_t> kept, std::size_t variables) {
    std::vector<std::size_t> held = IndexSet::below(variables).elements();
    std::erase_if(held, [&](std::size_t variable) { return std::ranges::count(kept, variable) > 0; });
    return gaugesOf(held, variables);
}

Slice Board::slice() const {
    return Slice{gaugesOfAllBut(axes[free], at.size()), {}}.through(Point::at(at));
}

Point Board::pointAt(const Rational& x, const Rational& y) const {
    Coordinates point = at;
    point[axes[free][0]] = x;
    point[axes[free][1]] = y;
    return Point::at(std::move(point));
}

Board::Place Board::placeOf(std::size_t chessman) const {
    return {at[axes[chessman][0]].approximate(), at[axes[chessman][1]].approximate()};
}

std::optional<std::size_t> freeChessmanOf(const std::vector<ChessmanAxes>& axes,
                                          const std::vector<Form>& gauges) {
    for (std::size_t chessman = 0; chessman < axes.size() && gauges.size() + 2 == 2 * axes.size(); ++chessman)
        if (std::ranges::all_of(gauges, [&](const Form& gauge) {
                return gauge.coefficients[axes[chessman][0]].isZero() &&
                       gauge.coefficients[axes[chessman][1]].isZero();
            }))
            return chessman;
    return std::nullopt;
}

bool isAdmittedPolygon(const Solution& solution, const Slice& slice, const Work& work) {
    const std::vector<Point> vertices = verticesOfSlice(solution.polytope, slice.equations(), work);
    return vertices.size() > 2 && admits(solution, carrier(solution.polytope, vertices));
}

Integer roomyParameter(const Solution& solution, const std::vector<ChessmanAxes>& axes) {
    constexpr int chessboard = 8;
    constexpr int mostTried = 100;
    const Frame& frame = solution.frame;
    const auto [low, high] =
        rangeOf(gaugesOf(axes.front(), frame.size()).front(), solution.polytope.vertices);
    const int steps =
        std::max(chessboard, 2 * static_cast<int>(axes.size()) - 2) + (admitsBoundary(solution) ? -1 : 1);
    const std::vector<Integer> values = firstValues(frame, mostTried + 1);
    const Rational width = high - low;
    return *std::find_if(values.begin(), values.end() - 1,
                         [&](const Integer& n) { return width * frame.heightAt(n) >= steps; });
}

Board withChessmanAt(const Solution& solution, const Board& board, std::size_t chessman, Board::Place place,
                     const Work& work) {
    return onBestCell(solution, board, chessman, cellsAbout(solution, board, chessman, place, 1), work)
        .value_or(board);
}

Board withFreeChessman(const Solution& solution, const Board& board, std::size_t chessman, const Work& work) {
    constexpr int reach = 6;
    const Point middle = centroid(verticesOfSlice(solution.polytope, board.slice().equations(), work));
    Board next = board;
    next.at = middle.coordinates();
    next.free = chessman;
    std::vector<RankedCell> cells = cellsAbout(solution, board, board.free, next.placeOf(board.free), reach);
    for (RankedCell& cell : cells) {
        Vector ray;
        for (const Rational& value : board.pointAt(cell.at[0], cell.at[1]).coordinates())
            ray.push_back((roundedTo(value, board.height) * board.height).numerator());
        ray.push_back(board.height);
        cell.attacks = solution.problem.obstaclesAt(solution.statedPoint(ray)).size();
    }
    return chessman == board.free
               ? board
               : onBestCell(solution, next, board.free, std::move(cells), work).value_or(next);
}

} // namespace insideout
