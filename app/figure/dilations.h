#pragma once

#include "app/figure/caption.h"
#include "app/figure/labels.h"

namespace insideout {

/// One scene at each value in the page's `dilations`, with its lattice points.
class Dilations {
public:
    /// Throws an Error if one of them cannot be drawn. Precondition: there is a value.
    Dilations(const Scene& scene, const View& view, const Work& work);

    /// Side by side at one scale, each headed by its value; only the largest has the labels and the key.
    Drawing draw(double width, const Studio& studio) const;
    std::vector<Sentence> caption() const;

private:
    struct Panel {
        Scene scene;
        View view;
        /// The length in the model of one step of the lattice.
        double unit = 1;
    };

    /// With that length taking `unit` points, and the bottom of its outline at y = 0.
    Drawing drawPanel(const Panel& panel, double unit, const Studio& studio) const;

    std::vector<Panel> panels_;
    std::size_t largest_ = 0;
};

} // namespace insideout
