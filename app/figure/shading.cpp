#include "app/figure/shading.h"

namespace insideout {

Drawing shadingKey(const Shading& shading, const Studio& studio) {
    const auto& [least, greatest] = shading;
    const Palette& palette = studio.palette;
    const double step = 0.8 * palette.typeSize;
    const int first = least.isZero() ? 0 : -4;
    const int last = greatest.isZero() ? 0 : 4;
    Drawing drawing;
    for (int i = first; i <= last; ++i) {
        const Ink ink = shading.inkOf(Rational(i * i, 16) * (i < 0 ? least : greatest), palette);
        drawing.marks.push_back(
            {Mark::Kind::Disc, drawing.use(Palette::fill(ink.name, ink)), {{step * i, 0}}, 0.42 * step});
    }
    const double size = palette.smallType();
    drawing.labels = {studio.onBaseline(formula::number(least), {step * (first - 0.75), 0.33 * size}, 1, size,
                                        palette.ink()),
                      studio.onBaseline(formula::number(greatest), {step * (last + 0.75), 0.33 * size}, 0,
                                        size, palette.ink())};
    return drawing;
}

} // namespace insideout
