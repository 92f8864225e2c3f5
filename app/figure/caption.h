#pragma once

#include "app/scene/scene.h"

namespace insideout {

/// The words of one statement about a picture.
using Sentence = std::vector<Formula>;

/// What a picture does not show by itself: which slice or projection it is, at which value of the parameter,
/// what is cut away, and how many lattice points count. On the screen, panels say some of that.
std::vector<Sentence> captionSentences(const Scene& scene, const View& view, bool onPaper);

/// "The polytope P with its 7 planes.", for a caption that has to begin with something; empty where the
/// sentences above say what it is.
Sentence openingSentence(const Scene& scene);

/// Empty unless a polygon has a dashed side.
Sentence openSidesSentence(const Scene& scene);

/// "n = 3".
Formula valueFormula(const Solution& solution, const Integer& value);

/// As running text, with the mathematics between dollars and a full stop after each.
std::string latexOf(const std::vector<Sentence>& sentences);

} // namespace insideout
