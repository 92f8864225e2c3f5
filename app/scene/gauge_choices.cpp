#include "app/scene/gauge_choices.h"

#include "app/scene/board.h"

#include <random>

namespace insideout {
namespace {

constexpr std::size_t mostChoices = 400;

class GaugeSearch {
public:
    GaugeSearch(const Solution& solution, const Arrangement& arrangement, FlatId flat)
        : chart_(arrangement.polytope.vertices), variables_(solution.frame.size()) {
        for (const std::size_t p :
             (arrangement.poset[flat].planes - arrangement.poset.enclosingPlanes()).elements()) {
            std::vector<Vector> normals;
            for (const Constraint& side : solution.problem.obstacles[p].system)
                if (const std::optional<Form> form = solution.frame.formOf(side.form))
                    normals.push_back(normalOf(*form));
            if (!normals.empty())
                obstacles_.push_back(std::move(normals));
        }
    }

    /// Only the first choice that serves is returned, since the chessmen are mostly alike.
    std::vector<Gauges> keepingAChessman(const std::vector<ChessmanAxes>& chessmen) const {
        for (const auto& [x, y] : chessmen)
            for (std::size_t third = 0; third < variables_; ++third)
                if (third != x && third != y && variesAlong({x, y, third}))
                    return {gaugesOfAllBut(std::array{x, y, third}, variables_)};
        return {};
    }

    std::vector<Gauges> keepingAxes() const {
        std::vector<Gauges> found;
        for (std::size_t c = 0; c < chart_.dimension(); ++c)
            for (std::size_t b = 0; b < c; ++b)
                for (std::size_t a = 0; a < b && found.size() < mostChoices; ++a)
                    if (variesAlong({a, b, c})) {
                        std::vector<std::size_t> held = chart_.axes();
                        for (const std::size_t kept : {c, b, a})
                            held.erase(held.begin() + static_cast<std::ptrdiff_t>(kept));
                        found.push_back(gaugesOf(held, variables_));
                    }
        return found;
    }

    /// Where equations tie the variables. The ways are too many to list, so they are sampled.
    std::vector<Gauges> keepingAny() const {
        std::minstd_rand random;
        std::vector<Gauges> found;
        for (std::size_t tried = 0; tried < mostChoices && chart_.dimension() < variables_; ++tried) {
            Echelon span;
            IndexSet held;
            for (std::size_t draw = 0;
                 draw < 4 * variables_ && held.size() + sliceDimension < chart_.dimension(); ++draw)
                if (const std::size_t variable = random() % variables_;
                    span.add(normalOf(gaugesOf(std::array{variable}, variables_).front())))
                    held.insert(variable);
            if (held.size() + sliceDimension == chart_.dimension() &&
                eachHas([&](const Vector& normal) { return Echelon(span).add(normal); }))
                found.push_back(gaugesOf(held.elements(), variables_));
        }
        return found;
    }

private:
    Vector normalOf(const Form& form) const {
        Coordinates normal = chart_.restrict(form);
        normal.pop_back();
        return primitive(normal);
    }

    bool eachHas(const std::function<bool(const Vector&)>& isGood) const {
        return std::ranges::all_of(obstacles_, [&](const std::vector<Vector>& normals) {
            return std::ranges::any_of(normals, isGood);
        });
    }

    bool variesAlong(const std::array<std::size_t, sliceDimension>& axes) const {
        return eachHas([&](const Vector& normal) {
            return std::ranges::any_of(axes, [&](std::size_t axis) { return !normal[axis].isZero(); });
        });
    }

    Chart chart_;
    std::size_t variables_;
    /// The normals of their sides, in the chart.
    std::vector<std::vector<Vector>> obstacles_;
};

} // namespace

std::vector<Gauges> gaugesShowing(const Solution& solution, const Arrangement& arrangement, FlatId flat) {
    const GaugeSearch search(solution, arrangement, flat);
    std::vector<Gauges> found = search.keepingAChessman(chessmanAxesOf(solution, arrangement.polytope));
    if (found.empty())
        found = search.keepingAxes();
    return found.empty() ? search.keepingAny() : found;
}

} // namespace insideout
