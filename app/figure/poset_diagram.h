#pragma once

#include "app/figure/labels.h"
#include "app/figure/poset_layout.h"
#include "app/scene/scene.h"

namespace insideout {

struct DiagramRequest {
    double width = 0;
    /// 0 for as tall as it likes.
    double height = 0;
    /// Which of the neighbours to show when they do not all fit.
    std::size_t page = 0;
    Target hovered;
};

/// The Hasse diagram, the polytope at the bottom, each flat with its name, vertices and μ. A poset too wide
/// for the space is summed up by rank, with only the selection and its neighbours drawn.
Drawing drawPoset(const Scene& scene, const DiagramRequest& request, const Studio& studio);

} // namespace insideout
