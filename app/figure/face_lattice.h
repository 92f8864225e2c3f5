#pragma once

#include "app/figure/hasse.h"

namespace insideout {

/// The faces of the scene's polytope by inclusion, from the empty one up; or if they are more than mostNodes,
/// those next to the selected one, with a remark that says so.
Hasse faceLatticeOf(const Scene& scene, const Work& work);

} // namespace insideout
