#include "app/figure/greys.h"

namespace insideout {
namespace {

constexpr int mostGreys = 6;
constexpr double lightest = 238;
constexpr double darkest = 122;

/// Levels from 0 for the areas in order, by backtracking within a budget.
struct Colouring {
    std::vector<std::vector<double>> borders;
    std::vector<int> levels;
    int budget = 20'000;

    double clash(std::size_t area, int level) const {
        double sum = 0;
        for (std::size_t other = 0; other < levels.size(); ++other)
            sum += other != area && levels[other] == level ? borders[area][other] : 0;
        return sum;
    }

    bool complete(int greys) {
        for (int level = 0; levels.size() < borders.size() && level < greys && --budget > 0; ++level) {
            if (clash(levels.size(), level) > 0)
                continue;
            levels.push_back(level);
            if (complete(greys))
                return true;
            levels.pop_back();
        }
        return levels.size() == borders.size();
    }

    /// Where no colouring is found, equal greys meet along the shortest borders.
    void completeAnyhow(int greys) {
        while (levels.size() < borders.size()) {
            int best = 0;
            for (int level = 1; level < greys; ++level)
                best = clash(levels.size(), level) < clash(levels.size(), best) ? level : best;
            levels.push_back(best);
        }
    }
};

} // namespace

std::map<FrontMap::Owner, Colour> greysFor(const FrontMap& map) {
    // The largest come first, and so tend to be the lightest.
    std::vector<std::pair<double, FrontMap::Owner>> areas;
    for (const auto& [owner, area] : map.areas())
        areas.emplace_back(-area, owner);
    std::ranges::sort(areas);
    const auto borders = map.borders();
    Colouring colouring;
    for (const auto& [area, owner] : areas) {
        std::vector<double>& row = colouring.borders.emplace_back();
        for (const auto& other : areas) {
            const auto border = borders.find(std::minmax(owner, other.second));
            row.push_back(border == borders.end() ? 0 : border->second);
        }
    }
    int greys = 3;
    for (; greys < mostGreys && !colouring.complete(greys); ++greys)
        colouring.budget = Colouring().budget;
    if (!colouring.complete(greys))
        colouring.completeAnyhow(greys);
    std::map<FrontMap::Owner, Colour> found;
    for (std::size_t i = 0; i < areas.size(); ++i) {
        const double step = std::min((lightest - darkest) / (greys - 1), 42.0);
        const auto grey = static_cast<std::uint8_t>(lightest - step * colouring.levels[i]);
        found[areas[i].second] = {grey, grey, grey};
    }
    return found;
}

} // namespace insideout
