#pragma once

#include "app/figure/drawing.h"
#include "app/viewport/buffers.h"

namespace insideout {

/// The marks that annotate a drawing's body, as triangles in painting order, in device pixels with y upwards.
/// Lines and discs fade out over one pixel at their edges, which smooths them at a fraction of the cost of
/// multisampling in software.
Buffer tessellateAnnotations(const Drawing& drawing, double pixelRatio);

} // namespace insideout
