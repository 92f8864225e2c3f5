#include "app/scene/style.h"

#include <algorithm>
#include <cmath>

namespace insideout {

Colour mixed(Colour a, Colour b, double share) {
    const auto mix = [share](std::uint8_t x, std::uint8_t y) {
        return static_cast<std::uint8_t>(std::lround(share * x + (1 - share) * y));
    };
    return {mix(a.red, b.red), mix(a.green, b.green), mix(a.blue, b.blue)};
}

StyleId use(std::vector<Style>& styles, Style style) {
    const auto found = std::ranges::find(styles, style.name, &Style::name);
    if (found != styles.end())
        return StyleId(static_cast<std::size_t>(found - styles.begin()));
    styles.push_back(std::move(style));
    return StyleId(styles.size() - 1);
}

} // namespace insideout
