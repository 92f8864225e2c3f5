#include "app/figure/shading.h"

namespace insideout {

void Shading::include(const Rational& value) {
    least = std::min(least, value);
    greatest = std::max(greatest, value);
}

Ink Shading::inkOf(const Rational& value, const Palette& palette) const {
    constexpr int levels = 16;
    const bool isNegative = value.sign() < 0;
    const long level =
        value.isZero()
            ? 0
            : std::lround(levels * std::sqrt((value / (isNegative ? least : greatest)).approximate()));
    const Ink full = palette.look != Look::Colour ? palette.ink() : palette.plain(Hue(isNegative ? 5 : 0));
    return {(isNegative ? "negative shade " : "shade ") + std::to_string(level),
            mixed(full.colour, palette.paper().colour, 0.1 + 0.9 * static_cast<double>(level) / levels)};
}

Drawing Shading::key(const Studio& studio) const {
    const Palette& palette = studio.palette;
    const double step = 0.8 * palette.typeSize;
    const int first = least.isZero() ? 0 : -4;
    const int last = greatest.isZero() ? 0 : 4;
    Drawing drawing;
    for (int i = first; i <= last; ++i) {
        const Ink ink = inkOf(Rational(i * i, 16) * (i < 0 ? least : greatest), palette);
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
