#include "app/figure/chessmen.h"

#include "app/language/text.h"
#include "app/names/squares.h"
#include "app/scene/ink_slice.h"
#include "app/scene/parameter_values.h"

namespace insideout {
namespace {

ScreenPoint shownAt(const Scene& scene, const Projection& camera, const Point& point) {
    return camera(scene.model->embedding(point));
}

/// A third of a cell, as far as the type allows.
double chessmanRadius(const Scene& scene, const Board& board, const Projection& camera,
                      const Palette& palette) {
    const double cell = length(shownAt(scene, camera, board.pointAt(Rational(1, board.height), 0)) -
                               shownAt(scene, camera, board.pointAt(0, 0)));
    return std::clamp(cell / 3, 0.55 * palette.typeSize, 0.9 * palette.typeSize);
}

} // namespace

std::set<std::pair<std::size_t, std::size_t>> attacksThroughout(const Scene& scene) {
    const std::optional<Placement>& placement = scene.solution->problem.placement;
    std::set<std::pair<std::size_t, std::size_t>> pairs;
    if (!scene.slicing || !placement || placement->kind != Placement::Kind::Board)
        return pairs;
    for (const std::size_t p :
         (scene.poset().enclosingPlanes() - scene.uncut.arrangement->poset.enclosingPlanes()).elements()) {
        if (const std::vector<Tie> ties = tiesOf(*scene.solution, IndexSet::only(p)); ties.size() == 1)
            pairs.insert(std::minmax(ties[0].ends.first, ties[0].ends.second));
    }
    return pairs;
}

std::vector<Formula> attackWords(const Scene& scene) {
    std::vector<std::string> pairs;
    for (const auto& [a, b] : attacksThroughout(scene))
        pairs.push_back(std::to_string(a + 1) + " and " + std::to_string(b + 1));
    if (pairs.empty())
        return {};
    return wordsOf(
        "Pieces " + pairs.front() + " attack each other, " +
        (pairs.size() > 1 ? "as do " + joined({pairs.begin() + 1, pairs.end()}, ", ") + ", " : "") +
        "so the whole slice is excluded.");
}

std::vector<Formula> boardWords(const Scene& scene, bool withPlaces) {
    using namespace formula;
    const Solution& solution = *scene.solution;
    const Slicing& slicing = scene.slicing.value();
    const Board& board = slicing.board.value();
    std::vector<Formula> words = wordsOf("The board for piece " + std::to_string(board.free + 1));
    if (const std::optional<Integer> n = valueInBoardWords(scene, withPlaces))
        words.insert(words.end(),
                     {text("at"), relation(name(solution.problem.parameter()), "=", number(*n))});
    words.back() = row({words.back(), text(withPlaces ? "," : boardIn(scene) ? ";" : ".")});
    if (withPlaces || boardIn(scene))
        words.push_back(text(withPlaces ? "with" : "drag the others."));
    const Coordinates at =
        solution.frame.pathOf(Point::at(board.at)).at(solution.frame.valuesAt(slicing.parameter));
    for (std::size_t chessman = 0, told = 0; withPlaces && chessman < board.axes.size(); ++chessman) {
        if (chessman == board.free)
            continue;
        const std::size_t left = board.axes.size() - 1 - ++told;
        const std::string cell =
            at[board.axes[chessman][0]].text() + ", " + at[board.axes[chessman][1]].text();
        words.push_back(text((told == 1 ? "piece " : "") + std::to_string(chessman + 1) + " at (" +
                             replaced(cell, "-", "−") +
                             (left == 0   ? ")."
                              : left == 1 ? ") and"
                                          : "),")));
    }
    return words;
}

void addHeldChessmen(Drawing& drawing, const Scene& scene, const Studio& studio) {
    const Board* board = boardIn(scene);
    if (!board)
        return;
    const Palette& palette = studio.palette;
    IndexSet attacked;
    for (const auto& [a, b] : attacksThroughout(scene)) {
        attacked.insert(a);
        attacked.insert(b);
    }
    // Chessmen that stand together share a label.
    std::map<Point, std::vector<std::size_t>> standing;
    for (std::size_t chessman = 0; chessman < board->axes.size(); ++chessman)
        if (chessman != board->free)
            standing[board->pointOn(chessman)].push_back(chessman);
    for (const auto& [point, chessmen] : standing) {
        const ScreenPoint at = shownAt(scene, drawing.camera, point);
        if (!drawing.page.contains(at))
            continue;
        std::vector<std::string> numbers;
        for (const std::size_t chessman : chessmen)
            numbers.push_back(std::to_string(chessman + 1));
        const Label& label = drawing.labels.emplace_back(
            studio.label(formula::text(joined(numbers, ",")), at, palette.typeSize, palette.paper()));
        const double radius =
            std::max(chessmanRadius(scene, *board, drawing.camera, palette), 0.65 * label.box.width());
        const Style style = attacked.contains(chessmen.front())
                                ? Palette::fill("attacked piece", palette.accent())
                                : Palette::fill("piece", palette.ink());
        drawing.marks.push_back({Mark::Kind::Disc, drawing.use(style), {at}, radius, {}});
    }
}

std::optional<std::size_t> heldChessmanAt(const Scene& scene, const Projection& camera,
                                          const Palette& palette, ScreenPoint at) {
    const Board* board = boardIn(scene);
    if (!board)
        return std::nullopt;
    std::optional<std::size_t> nearest;
    double reach = chessmanRadius(scene, *board, camera, palette) + 2;
    for (std::size_t chessman = 0; chessman < board->axes.size(); ++chessman)
        if (const double distance = length(shownAt(scene, camera, board->pointOn(chessman)) - at);
            chessman != board->free && distance <= reach) {
            nearest = chessman;
            reach = distance;
        }
    return nearest;
}

Board::Place placeOnBoard(const Scene& scene, const Projection& camera, ScreenPoint at) {
    const Board& board = scene.slicing.value().board.value();
    const ScreenPoint origin = shownAt(scene, camera, board.pointAt(0, 0));
    const ScreenPoint x = shownAt(scene, camera, board.pointAt(1, 0)) - origin;
    const ScreenPoint y = shownAt(scene, camera, board.pointAt(0, 1)) - origin;
    return {cross(at - origin, y) / cross(x, y), cross(x, at - origin) / cross(x, y)};
}

} // namespace insideout
