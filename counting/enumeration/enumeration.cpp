#include "counting/enumeration/enumeration.h"

#include "counting/enumeration/lattice_walk.h"
#include "counting/statement/dilated_polytope.h"
#include "counting/statement/piece_union.h"
#include "counting/statement/point_weight.h"

#include <set>

namespace insideout {
namespace {

void requireSameWeight(const PointWeight& weight, const Statement& statement, const ParameterValues& p,
                       const Vector& point, const Vector& image) {
    if (weight.at(point, p.values) == weight.at(image, p.values))
        return;
    const auto textOf = [&](const Vector& own) {
        std::string text = weight.at(own, p.values).text() + " at (";
        for (std::size_t i = 0; i < statement.ownVariables(); ++i)
            text += (i > 0 ? ", " : "") + own[i].text();
        return text + ")";
    };
    std::string where;
    for (std::size_t k = 0; k < p.values.size(); ++k)
        where += (k > 0 ? ", " : "") + statement.parameters[k] + " = " + p.values[k].text();
    throw Error("the weight must be the same along each orbit, but for " + where + " it is " + textOf(point) +
                    " and " + textOf(image),
                weight.place);
}

Rational sumAt(const LatticeWalk& walk, const ParameterValues& p, const PointWeight& weight,
               std::uint64_t& steps) {
    Rational sum;
    walk.run(p, steps, [&](const Vector& point) {
        sum += weight.at(point, p.values);
        steps -= std::min<std::uint64_t>(steps, 10 * (weight.terms.size() + weight.factors.size()));
    });
    return sum;
}

/// The orbits of the walk's points under the statement's maps, found by following each; or the sum of their
/// weights.
Rational orbitsAt(const LatticeWalk& walk, const ParameterValues& p, const Statement& statement,
                  const PointWeight* weight, std::uint64_t& steps) {
    std::set<Vector> left;
    walk.run(p, steps, [&](const Vector& point) {
        left.insert(point);
        steps -= std::min<std::uint64_t>(steps, 10 * (statement.symmetries.size() + 1) * point.size());
    });
    Rational orbits;
    while (!left.empty() && steps > 0) {
        orbits += weight ? weight->at(*left.begin(), p.values) : 1;
        for (std::vector<Vector> pending{left.extract(left.begin()).value()}; !pending.empty();) {
            const Vector point = std::move(pending.back());
            pending.pop_back();
            for (const Symmetry& map : statement.symmetries) {
                Vector image;
                for (const Affine& coordinate : map.images)
                    image.push_back(valueOf(coordinate, point).numerator());
                image = statement.completed(image, p);
                if (left.erase(image) == 0)
                    continue;
                if (weight)
                    requireSameWeight(*weight, statement, p, point, image);
                pending.push_back(std::move(image));
            }
        }
    }
    return orbits;
}

/// Prepares the loops once, to count the points at many values of the parameters.
class Enumerator {
public:
    Enumerator(const Statement& statement, const CountDefinition& count, const Work& work, bool lists = false)
        : statement_(statement), count_(count) {
        // A condition is tested as it is written, unless some of its obstacles are switched out.
        std::vector<Expression> tests;
        IndexSet tested = sparedBy(statement, count);
        for (const auto& [test, obstacles] : statement.conditions) {
            if (count.weak || !std::ranges::all_of(obstacles.elements(), [&](std::size_t p) {
                    return statement.obstacles[p].active;
                }))
                continue;
            tests.push_back(test);
            tested |= obstacles;
        }
        if (const PieceUnion* pieces = pieceUnionOf(statement, tested))
            tests.push_back(pieces->test);
        std::vector<System> excluded;
        for (std::size_t p = 0; p < statement.obstacles.size(); ++p)
            if (statement.obstacles[p].active && !tested.contains(p))
                excluded.push_back(statement.obstacles[p].system);
        for (const auto& [part, weight] :
             partsOf(statement, constraintsByElimination(statement, work), count, work))
            walks_.emplace_back(lists || count.upToSymmetry || count.pointWeight
                                    ? LatticeWalk(part, excluded, statement.space(), work, tests)
                                    : countingWalk(part, excluded, statement.space(), work, tests),
                                weight);
    }

    /// Means nothing if the steps run out.
    Rational at(const ParameterValues& p, std::uint64_t& steps) const {
        Rational sum;
        for (const auto& [walk, weight] : walks_)
            sum +=
                weight * (count_.upToSymmetry ? orbitsAt(walk, p, statement_, count_.pointWeight.get(), steps)
                          : count_.pointWeight ? sumAt(walk, p, *count_.pointWeight, steps)
                                               : Rational(walk.run(p, steps).value_or(0)));
        return sum * count_.weight;
    }

    void forEach(const ParameterValues& p, std::uint64_t& steps,
                 const std::function<void(const Vector&)>& visit) const {
        for (const auto& [walk, weight] : walks_)
            walk.run(p, steps, visit);
    }

private:
    const Statement& statement_;
    const CountDefinition& count_;
    std::vector<std::pair<LatticeWalk, Rational>> walks_;
};

} // namespace

std::vector<Rational> enumerate(const Statement& statement, const CountDefinition& count, bool hasOrigin,
                                std::size_t last, const Work& work) {
    const Enumerator enumerator(statement, count, work);
    const std::uint64_t budget = work.limits[Limit::Enumeration];
    const std::size_t needed =
        last + static_cast<std::size_t>(std::max<std::ptrdiff_t>(0, -count.factor.shift));
    std::uint64_t steps = budget;
    std::vector<Rational> terms(statement.isEhrhart() ? 1 : 0,
                                hasOrigin ? weightOfOrigin(count) : Rational());
    while (terms.size() <= needed && steps > 0) {
        work.report({"Enumerating", budget - steps, budget});
        if (Rational value = enumerator.at(Integer(terms.size()), steps); steps > 0)
            terms.push_back(std::move(value));
    }
    terms = convolve(count.factor, terms);
    terms.resize(std::min(terms.size(), last + 1));
    return terms;
}

void forEachPoint(const Statement& statement, const CountDefinition& count, const ParameterValues& p,
                  const Work& work, const std::function<void(RowView)>& visit) {
    std::uint64_t steps = work.limits[Limit::Enumeration];
    std::uint64_t points = 0;
    Enumerator(statement, count, work, true).forEach(p, steps, [&](const Vector& point) {
        work.limits.require(Limit::Points, ++points);
        visit(RowView(point).first(statement.ownVariables()));
    });
    if (steps == 0)
        work.limits.refuse(Limit::Enumeration);
}

std::vector<Rational> enumerateAt(const Statement& statement, const CountDefinition& count,
                                  const std::vector<ParameterValues>& at, std::uint64_t steps,
                                  const Work& work) {
    const Enumerator enumerator(statement, count, work);
    std::vector<Rational> values;
    while (values.size() < at.size() && steps > 0)
        if (Rational value = enumerator.at(at[values.size()], steps); steps > 0)
            values.push_back(std::move(value));
    return values;
}

} // namespace insideout
