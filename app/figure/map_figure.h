#pragma once

#include "app/figure/caption.h"
#include "app/figure/map_drawing.h"

namespace insideout {

/// The map of chambers on a page.
class MapFigure {
public:
    MapFigure(const Scene& scene, const View& view, const Work& work);

    /// The map, and apart from it the key that it needs if some formula does not fit in its chamber.
    std::pair<Drawing, Drawing> draw(double mapWidth, double keyWidth, const Studio& studio) const;
    std::vector<Sentence> caption() const;
    /// What that says besides its first words, which a reader cannot tell from the picture.
    std::vector<Sentence> remarks() const;

private:
    Drawing keyTo(const std::vector<PieceId>& pieces, double width, const Studio& studio) const;
    /// In full, or by an earlier piece: as its mirror image, or as it and a difference.
    Formula shortestFormula(const std::vector<PieceId>& pieces, std::size_t place) const;

    const Scene& scene_;
    const View& view_;
    const Work& work_;
    MapAttention attention_;
    std::shared_ptr<const ChamberMap> map_;
};

} // namespace insideout
