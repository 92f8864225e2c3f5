// Every candidate is an exact slice; only its marks are in floating point.
#include "app/scene/clearest_slice.h"
#include "app/report/stated_formulas.h"

#include <cmath>
#include <numeric>
#include <random>

namespace insideout {
namespace {

using Reals = std::vector<double>;

Reals approximately(const Vector& entries, const Integer& denominator = 1) {
    Reals reals;
    for (const Integer& entry : entries)
        reals.push_back(Rational(entry, denominator).approximate());
    return reals;
}

/// How unlike two planes are, by their heights at the vertices, the greatest of which is ±1.
double separation(const Reals& a, const Reals& b) {
    double same = 0;
    double opposite = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        same = std::max(same, std::abs(a[i] - b[i]));
        opposite = std::max(opposite, std::abs(a[i] + b[i]));
    }
    return std::min(same, opposite);
}

/// Climbs from random points and directions by small changes.
class SliceSearch {
public:
    SliceSearch(const Solution& solution, const Arrangement& arrangement, FlatId flat,
                const SliceRules& rules, const Work& work)
        : solution_(solution), polytope_(arrangement.polytope), through_(arrangement.poset[flat].planes),
          rules_(rules), work_(work), corners_(arrangement.poset.verticesOf(flat)), hull_(polytope_.vertices),
          within_(corners_), centre_(within_.project(centroid(corners_))) {
        // Planes that are switched out count too, so that switching leaves the slice where it is.
        for (const Form& plane : solution.frame.planes)
            planes_.push_back(approximately(plane.coefficients));
        for (const Obstacle& obstacle : solution.problem.obstacles)
            if (!obstacle.isPlane())
                addBody(solution.frame, obstacle);
        if (through_.sharedWith(solidsOf(solution.problem)) > 0)
            bounds_ = facetForms(polytopeOf(arrangement, flat, work));
        for (const std::size_t axis : hull_.axes()) {
            const auto [low, high] =
                std::ranges::minmax(polytope_.vertices, {}, [&](const Point& p) { return p[axis]; });
            width_ = std::max(width_, high[axis] - low[axis]);
        }
    }

    Slice best() {
        constexpr std::size_t effort = 150'000'000;
        const std::size_t size = corners_.front().size() + 1;
        const std::size_t tries = std::clamp<std::size_t>(
            effort / (4 * size * size * size + 12 * planes_.size() * (size + planes_.size())), 4,
            planes_.empty() ? 40 : 900 / (1 + bodies_.size() / 2));
        Candidate top{std::vector<Vector>(sliceDimension, Vector(hull_.dimension())), centre_, 1000};
        for (std::size_t k = 0; k < sliceDimension; ++k)
            top.kept[k][k] = 1;
        mark(top);
        for (std::size_t i = 0; i < tries; ++i) {
            work_.report({"Choosing a slice", i, tries});
            Candidate next = i < tries / 3 ? fresh() : changed(top);
            if (mark(next); next.marks > top.marks)
                top = std::move(next);
        }
        return top.slice;
    }

private:
    struct Candidate {
        std::vector<Vector> kept;
        /// In the flat's chart, on a grid with so many steps across the polytope.
        Coordinates at;
        int steps = 0;
        std::size_t choice = 0;
        Slice slice;
        double marks = -HUGE_VAL;
    };

    /// Its walls count as planes, so that a slice shows all its sides.
    void addBody(const Frame& frame, const Obstacle& obstacle) {
        constexpr std::size_t mostBodies = 24;
        if (bodies_.size() == mostBodies)
            return;
        System& body = bodies_.emplace_back(systemOf(polytope_, Sense::Positive));
        for (const auto& [stated, sense] : obstacle.system)
            if (const std::optional<Form> form = frame.formOf(stated)) {
                body.push_back({*form, sense == Sense::Zero ? sense : Sense::Positive});
                if (Reals wall = approximately(form->coefficients); std::ranges::count(planes_, wall) == 0)
                    planes_.push_back(std::move(wall));
            }
    }

    double marksForBodies(const Slice& slice) const {
        double marks = !bodies_.empty() && std::ranges::all_of(slice.position, &Rational::isInteger) ? 1 : 0;
        for (const System& body : bodies_)
            marks += isFeasible(body + equationsFrom(slice.equations()), work_) ? 3 : 0;
        return marks;
    }

    double marksForRules(const Slice& slice, const Point& point, const std::vector<Point>& vertices) const {
        IndexSet within = rules_.outsideBodies ? solidsAt(solution_, point) : IndexSet();
        const std::size_t stray = (within - through_).size();
        for (std::size_t v = 0; v < vertices.size() && !within.empty(); ++v)
            within &= solidsAt(solution_, vertices[v]);
        return -static_cast<double>(40 * within.size() + 8 * stray) -
               (rules_.height && slice.layerAt(*rules_.height) != slice ? 1000 : 0);
    }

    std::size_t below(std::size_t count) { return random_() % count; }
    std::size_t anyGauges() { return rules_.choices.size() > 1 ? below(rules_.choices.size()) : 0; }
    Integer denominatorOf(const Candidate& candidate) const {
        return rules_.height.value_or(Integer(candidate.steps) * width_.denominator() / width_.numerator() +
                                      1);
    }
    Vector anyAxis() {
        Vector axis(hull_.dimension());
        axis[below(axis.size())] = 1;
        return axis;
    }

    Candidate onGrid(Candidate candidate) {
        candidate.steps = static_cast<int>(3 + below(4 * hull_.dimension() + planes_.size() / 2));
        for (Rational& entry : candidate.at)
            entry = roundedTo(entry, denominatorOf(candidate));
        return candidate;
    }

    Candidate fresh() {
        Candidate candidate{{anyAxis(), anyAxis(), anyAxis()}, centre_, 0, anyGauges()};
        for (std::size_t pulls = 1 + below(6); pulls > 0; --pulls) {
            const Coordinates corner = within_.project(corners_[below(corners_.size())]);
            const Rational share(Integer(below(8)), 12);
            for (std::size_t k = 0; k < corner.size(); ++k)
                candidate.at[k] += share * (corner[k] - candidate.at[k]);
        }
        return onGrid(std::move(candidate));
    }

    Candidate changed(Candidate candidate) {
        const std::size_t change = below(20);
        Vector& direction = candidate.kept[below(sliceDimension)];
        if (change == 0)
            return onGrid(std::move(candidate));
        if (change < 7 && rules_.choices.size() > 1)
            candidate.choice = anyGauges();
        else if (change < 4)
            direction = anyAxis();
        else if (change < 7 || candidate.at.empty())
            direction[below(direction.size())] = Integer(below(3)) - 1;
        else
            candidate.at[below(candidate.at.size())] +=
                Rational(Integer(below(7)) - 3, denominatorOf(candidate));
        return candidate;
    }

    void mark(Candidate& candidate) const {
        candidate.marks = -HUGE_VAL;
        const Point point = within_.lift(candidate.at);
        const std::optional<Slice> slice = rules_.choices.empty()
                                               ? Slice::along(candidate.kept, hull_, point.size())
                                               : Slice{rules_.choices[candidate.choice], {}};
        if (!slice || std::ranges::any_of(polytope_.facets, [&](const Facet& facet) {
                return facet.form.at(point).sign() <= 0;
            }))
            return;
        if (std::ranges::any_of(
                bounds_, [&](const Form& form) { return form.at(point).sign() < (rules_.mayTouch ? 0 : 1); }))
            return;
        candidate.slice = slice->through(point);
        const std::vector<Point> exact = verticesOfSlice(polytope_, candidate.slice.equations(), work_);
        std::vector<Reals> vertices;
        for (const Point& vertex : exact)
            vertices.push_back(approximately(vertex.ray(), vertex.denominator()));
        double marks = marksForPlanes(vertices) + marksForBodies(candidate.slice) - 0.01 * candidate.steps -
                       0.03 * static_cast<double>(vertices.size());
        for (const Form& gauge : slice->gauges)
            for (const Integer& entry : gauge.coefficients)
                marks -= 0.3 * Rational(abs(entry)).approximate();
        for (const std::size_t axis : hull_.axes()) {
            const auto [low, high] =
                std::ranges::minmax(vertices, {}, [&](const Reals& v) { return v[axis]; });
            marks += 0.2 * (high[axis] - low[axis]) / width_.approximate();
        }
        marks += marksForRules(candidate.slice, point, exact);
        // The same marks on every processor.
        candidate.marks = std::round(1e4 * marks);
    }

    double marksForPlanes(const std::vector<Reals>& vertices) const {
        constexpr double nothing = 1e-9;
        // Up to two dozen planes should all appear. Of more, fewer can be told apart.
        const double mostReadable = planes_.size() <= 24 ? 24 : 14;
        std::vector<std::pair<std::size_t, Reals>> cutting;
        double marks = 0;
        for (std::size_t p = 0; p < planes_.size(); ++p) {
            Reals heights;
            for (const Reals& vertex : vertices)
                heights.push_back(std::inner_product(vertex.begin(), vertex.end(), planes_[p].begin(), 0.0));
            const auto [low, high] = std::ranges::minmax(heights);
            const bool mayLieIn = rules_.mayTouch && p >= solution_.frame.planes.size();
            marks -= high - low < nothing && std::abs(high) < nothing && !mayLieIn ? 10 : 0;
            for (double& height : heights)
                height /= std::max({high, -low, nothing});
            if (low < -nothing && high > nothing)
                cutting.emplace_back(p, std::move(heights));
        }
        const auto count = static_cast<double>(cutting.size());
        for (const auto& [p, heights] : cutting) {
            double nearest = 1;
            for (const auto& [q, others] : cutting)
                nearest = p == q ? nearest : std::min(nearest, separation(heights, others));
            const auto [low, high] = std::ranges::minmax(heights);
            const double quality = nearest < nothing ? 0.2
                                                     : 0.6 + 0.4 * std::min(1.0, 3 * std::min(high, -low)) *
                                                                 std::min(1.0, 3 * nearest);
            marks += quality * (through_.contains(p) ? 3 : std::min(1.0, mostReadable / count));
        }
        return marks - 0.2 * std::max(0.0, count - mostReadable);
    }

    const Solution& solution_;
    const Polytope& polytope_;
    const IndexSet& through_;
    const SliceRules& rules_;
    const Work& work_;
    std::vector<Point> corners_;
    Chart hull_;
    Chart within_;
    Coordinates centre_;
    Rational width_;
    std::vector<Reals> planes_;
    /// Their interiors in the polytope; and the facets of a flat that lies in one.
    std::vector<System> bodies_;
    std::vector<Form> bounds_;
    std::minstd_rand random_; // A figure must come out the same each time.
};

} // namespace

Slice clearestSlice(const Solution& solution, const Arrangement& arrangement, FlatId flat,
                    const SliceRules& rules, const Work& work) {
    return SliceSearch(solution, arrangement, flat, rules, work).best();
}

} // namespace insideout
