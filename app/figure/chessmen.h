#pragma once

#include "app/figure/labels.h"

namespace insideout {

/// The pairs of chessmen, counted from 0, that attack each other all over the scene's slice.
std::set<std::pair<std::size_t, std::size_t>> attacksThroughout(const Scene& scene);
/// A sentence that says so; empty if there are none.
std::vector<Formula> attackWords(const Scene& scene);
/// What a board shows. Precondition: the scene is of one.
std::vector<Formula> boardWords(const Scene& scene, bool withPlaces);

/// On a board, the held chessmen with their numbers, through the drawing's camera.
void addHeldChessmen(Drawing& drawing, const Scene& scene, const Studio& studio);
std::optional<std::size_t> heldChessmanAt(const Scene& scene, const Projection& camera,
                                          const Palette& palette, ScreenPoint at);
/// Precondition: the scene is of a board.
Board::Place placeOnBoard(const Scene& scene, const Projection& camera, ScreenPoint at);

} // namespace insideout
