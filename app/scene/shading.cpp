#include "app/scene/shading.h"

namespace insideout {
namespace {

constexpr int shadeLevels = 16;

} // namespace

void Shading::include(const Rational& value) {
    least = std::min(least, value);
    greatest = std::max(greatest, value);
}

long Shading::levelOf(const Rational& value) const {
    if (value.isZero())
        return 0;
    const Rational share = value / (value.sign() < 0 ? least : greatest);
    return value.sign() * std::lround(shadeLevels * std::sqrt(share.approximate()));
}

Ink Shading::inkOf(const Rational& value, const Palette& palette) const {
    const bool isNegative = value.sign() < 0;
    const long level = std::abs(levelOf(value));
    const Ink full = palette.look != Look::Colour ? palette.ink() : palette.plain(Hue(isNegative ? 5 : 0));
    return {(isNegative ? "negative shade " : "shade ") + std::to_string(level),
            mixed(full.colour, palette.paper().colour, 0.1 + 0.9 * static_cast<double>(level) / shadeLevels)};
}

} // namespace insideout
