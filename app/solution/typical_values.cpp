#include "app/solution/typical_values.h"

#include "app/solution/section_at.h"

#include <set>

namespace insideout {
namespace {

/// With each strict inequality held by at least so much.
System withRoom(System system, int room) {
    for (auto& [form, sense] : system)
        if (sense == Sense::Positive)
            form.coefficients.back() -= room - 1;
    return system;
}

/// These values and some greater ones. Those that repeat a number come last, and otherwise the small come
/// first.
std::vector<Vector> valuesFrom(const Vector& least) {
    constexpr std::size_t tries = 400;
    std::set<std::tuple<bool, Integer, Vector>> ranked;
    for (std::size_t attempt = 0; attempt < tries; ++attempt) {
        Vector values = least;
        for (std::size_t k = 0; k < values.size(); ++k)
            values[k] += Integer(mixHash(mixHash(k, attempt), k) % (1 + attempt / 25));
        ranked.emplace(std::set(values.begin(), values.end()).size() < values.size(),
                       std::accumulate(values.begin(), values.end(), Integer()), values);
    }
    std::vector<Vector> all;
    std::ranges::transform(ranked, std::back_inserter(all),
                           [](const auto& entry) { return std::get<Vector>(entry); });
    return all;
}

/// Whether the walls through some vertex meet only because of an equation in p that the `hull` has not.
bool changesShape(const Statement& statement, const System& system, const Echelon& hull,
                  const ParameterValues& p, const Work& work) {
    const auto onParameters = [&](const Echelon& equations) {
        return equations.pivots.end() -
               std::ranges::lower_bound(equations.pivots, statement.variables.size());
    };
    const Frame frame = Frame::at(p, statement.ownVariables());
    return std::ranges::any_of(verticesAt(statement, system, p, work), [&](const Point& vertex) {
        Echelon tight = hull;
        addTight(tight, frame, system, vertex);
        return onParameters(tight) > onParameters(hull);
    });
}

} // namespace

ParameterValues typicalValues(const Statement& statement, const Work& work) {
    constexpr int mostExamined = 60;
    const Space space = statement.space();
    const System all = statement.constraints + statement.fromZero();
    System inside = isFeasible(all, work) ? openFace(all, {}, work) : all;
    // A quotient's slab has no room to give.
    for (std::size_t c = 0; c < all.size(); ++c)
        if (!isZero(space.ofVariables(all[c].form.coefficients).subspan(statement.ownVariables())))
            inside[c] = all[c];

    Echelon hull;
    for (const auto& [form, sense] : inside)
        if (sense == Sense::Zero)
            hull.add(form.coefficients);
    const std::vector<System> watched = watchedSystems(statement, work);
    // Points that must keep apart need more room.
    const int room =
        statement.obstacles.empty() ? 2 : std::max(2, static_cast<int>(statement.ownVariables() + 1) / 2);
    for (const System& roomy : {withRoom(inside, room), withRoom(inside, 2), inside, all}) {
        const std::optional<Vector> least = firstPointOf(roomy, space, work);
        if (!least)
            continue;
        ParameterValues best(vectorOf(space.ofParameters(*least)));
        std::ptrdiff_t mostSteady = -1;
        int examined = 0;
        for (const Vector& values : valuesFrom(best.values)) {
            const ParameterValues p(values);
            if (const System there = roomy + statement.at(p);
                !isFeasible(there, work) || !firstPointOf(there, space, work))
                continue;
            const auto changing = std::ranges::find_if(watched, [&](const System& system) {
                return changesShape(statement, system, hull, p, work);
            });
            if (changing - watched.begin() > mostSteady) {
                mostSteady = changing - watched.begin();
                best = p;
            }
            if (changing == watched.end() || ++examined == mostExamined)
                break;
        }
        return best;
    }
    return ParameterValues(Vector(space.parameters, 1));
}

} // namespace insideout
