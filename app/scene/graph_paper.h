#pragma once

#include "app/scene/model.h"

namespace insideout {

struct Scene;

/// The grid that a polygon lies on, in two of the author's variables at one value of the parameter.
struct GraphPaper {
    /// Line i, from 0 to `cells`, is where the variable is (first + i)·step.
    struct Axis {
        std::string name;
        Rational step;
        Integer first;
        int cells = 0;
        /// From one line to the next.
        Vec3 stride;

        Rational valueAt(int line) const { return step * (first + line); }
        /// The line that the other axis runs along: that of 0, or else the first.
        int base() const { return first <= 0 && first + cells >= 0 ? static_cast<int>(-first.word()) : 0; }
    };

    Integer n;
    std::array<Axis, 2> axes;
    /// Where the two first lines cross.
    Vec3 corner;
    /// The lengths of the two variables' units, the shorter first.
    std::array<double, 2> units{};
    /// The polygon's sides whose points do not count, by their ends.
    std::vector<std::pair<Vec3, Vec3>> openSides;
    /// The lattice points that the scene does not list: those on a side that is left open, and the others.
    std::vector<Vec3> onOpenSides;
    std::vector<Vec3> outside;

    /// Where line `along` of one axis crosses line `across` of the other.
    Vec3 at(std::size_t axis, int along, int across) const {
        return corner + along * axes[axis].stride + across * axes[1 - axis].stride;
    }
};

/// A polygon keeps its true shape unless the view says otherwise; but where its axes would be of very unequal
/// length, or nearly parallel, each gets a scale of its own.
void choosePolygonShape(ModelRequest& request, const Scene& scene, const View& view);

/// The least parallelogram round a polygon with its sides along the axes; only its vertices are given.
Polytope boxAround(const std::vector<Point>& polygon);

/// Null unless a polygon is drawn on its grid. Precondition: the scene has its model and its points.
std::shared_ptr<const GraphPaper> graphPaperOf(const Scene& scene, const View& view, const Scene& previous,
                                               const Work& work);

} // namespace insideout
