#pragma once

#include "app/solution/problem.h"

#include <QImage>

namespace insideout {

/// A small picture of a problem from its opening view, with no labels, `side` pixels square.
QImage thumbnailOf(Problem problem, int side, bool dark, const Work& work);

} // namespace insideout
