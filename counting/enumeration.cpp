#include "counting/enumeration.h"

#include <algorithm>
#include <set>

namespace insideout {
namespace {

/// The form's value with variable k and all after it at zero.
Integer valueBefore(const Form& form, const Vector& point, std::size_t k) {
    Integer value = form.coefficients.back() * point.back();
    for (std::size_t i = 0; i < k; ++i)
        value.addProduct(form.coefficients[i], point[i]);
    return value;
}

/// A few bounds are quicker to walk by than all, if they leave no variable unbounded.
Elimination boundsFor(const std::vector<Constraint>& constraints, std::size_t variables, const Work& work) {
    constexpr std::size_t few = 80;
    Elimination loose = eliminate(constraints, variables, 0, work, few);
    for (std::size_t k = 0; k < variables; ++k)
        for (const int side : {1, -1})
            if (std::ranges::none_of(loose.levels[k], [&](const Constraint& c) {
                    return c.sense == Sense::Zero || c.form.coefficients[k].sign() == side;
                }))
                return eliminate(constraints, variables, 0, work);
    return loose;
}

/// A walk that only counts may take the variables in any order. Those that are tied to the most others come
/// first, since the rest may then fall apart.
LatticeWalk countingWalk(std::vector<Constraint> constraints, std::vector<Form> planes, std::size_t variables,
                         const Work& work) {
    std::vector<Form*> forms;
    for (Constraint& constraint : constraints)
        forms.push_back(&constraint.form);
    for (Form& plane : planes)
        forms.push_back(&plane);
    std::vector<IndexSet> ties(variables);
    for (const Form* form : forms) {
        IndexSet named;
        for (std::size_t i = 0; i < variables; ++i)
            if (!form->coefficients[i].isZero())
                named.insert(i);
        named.forEach([&](std::size_t i) { ties[i] |= named; });
    }
    std::vector<std::size_t> order = IndexSet::below(variables).elements();
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return ties[i].size(); });
    for (Form* form : forms)
        std::ranges::transform(order, form->coefficients.begin(),
                               [old = form->coefficients](std::size_t i) { return old[i]; });
    return {constraints, planes, variables, work};
}

/// The relative interior of the face: every inequality that can be strict there, is.
std::vector<Constraint> openFace(std::vector<Constraint> closed, const WeightedFace& face,
                                 std::size_t variables, const Work& work) {
    for (Constraint& constraint : closed)
        constraint.sense = std::min(constraint.sense, Sense::Nonnegative);
    for (const Form& equation : face.equations)
        closed.push_back({equation, Sense::Zero});
    for (Constraint& constraint : closed) {
        if (constraint.sense == Sense::Zero)
            continue;
        constraint.sense = Sense::Positive;
        if (!isSolvable(closed, variables, work))
            constraint.sense = Sense::Zero;
    }
    return closed;
}

/// The orbits of the walk's points under the maps, found by following each.
Integer orbitsAt(const LatticeWalk& walk, const Integer& t, const std::vector<Symmetry>& maps,
                 std::uint64_t& steps) {
    std::set<Vector> left;
    walk.run(t, steps, [&](const Vector& point) {
        left.insert(point);
        steps -= std::min<std::uint64_t>(steps, 10 * (maps.size() + 1) * point.size());
    });
    Integer orbits;
    for (; !left.empty() && steps > 0; orbits += 1) {
        for (Matrix pending{left.extract(left.begin()).value()}; !pending.empty();) {
            const Vector point = std::move(pending.back());
            pending.pop_back();
            for (const Symmetry& map : maps) {
                Vector image = point;
                for (std::size_t v = 0; v < map.images.size(); ++v) {
                    Rational value;
                    for (std::size_t i = 0; i < point.size(); ++i)
                        if (!map.images[v][i].isZero())
                            value += map.images[v][i] * point[i];
                    image[v] = value.numerator();
                }
                if (left.erase(image) > 0)
                    pending.push_back(std::move(image));
            }
        }
    }
    return orbits;
}

} // namespace

struct LatticeWalk::State {
    Vector point;
    Integer count;
    std::uint64_t& steps;
    const std::function<void(const Vector&)>& visit;
    std::vector<Vector> forbidden;

    bool pay(std::uint64_t cost) {
        steps -= std::min(steps, cost);
        return steps > 0;
    }
};

LatticeWalk::LatticeWalk(const std::vector<Constraint>& constraints, const std::vector<Form>& excluded,
                         std::size_t variables, const Work& work)
    : system_(boundsFor(constraints, variables, work)), excluded_(variables + 1), hanging_(variables + 1),
      work_(work) {
    for (const Form& plane : excluded) {
        std::size_t level = variables;
        for (std::size_t k = 0; k < variables; ++k)
            level = plane.coefficients[k].isZero() ? level : k;
        excluded_[level].push_back(plane);
    }
    std::vector<IndexSet> needs(variables + 1);
    for (std::size_t k = variables; k-- > 0;) {
        std::size_t parent = variables;
        for (std::size_t i = 0; i < k; ++i) {
            const auto names = [i](const Form& form) { return !form.coefficients[i].isZero(); };
            if (std::ranges::any_of(system_.levels[k], names, &Constraint::form) ||
                std::ranges::any_of(excluded_[k], names))
                needs[k].insert(i);
            parent = needs[k].contains(i) ? i : parent;
        }
        needs[parent] |= needs[k];
        hanging_[parent].push_back(k);
    }
}

std::optional<Integer> LatticeWalk::run(const Integer& t, std::uint64_t& steps,
                                        const std::function<void(const Vector&)>& visit) const {
    State state{Vector(excluded_.size()), 0, steps, visit, std::vector<Vector>(excluded_.size())};
    state.point.back() = t;
    const auto atT = [&](const Form& form) { return form.coefficients.back() * t; };
    if (!std::ranges::all_of(system_.rest,
                             [&](const Constraint& c) { return holds(c.sense, atT(c.form)); }) ||
        std::ranges::any_of(excluded_.back(), [&](const Form& plane) { return atT(plane).isZero(); }))
        return Integer();
    if (!visit)
        return waysOf(hanging_.back(), state);
    return descend(0, state) ? std::optional(state.count) : std::nullopt;
}

std::optional<std::pair<Integer, Integer>> LatticeWalk::rangeOf(std::size_t k, State& state) const {
    work_.checkpoint();
    std::optional<Integer> low;
    std::optional<Integer> high;
    for (const Constraint& constraint : system_.levels[k]) {
        // a·x + rest ≥ 0, or = 0.
        const Integer& a = constraint.form.coefficients[k];
        const Integer rest =
            valueBefore(constraint.form, state.point, k) - (constraint.sense == Sense::Positive ? 1 : 0);
        if (a.sign() > 0 || constraint.sense == Sense::Zero)
            low = low ? std::max(*low, -(rest / a)) : -(rest / a);
        if (a.sign() < 0 || constraint.sense == Sense::Zero)
            high = high ? std::min(*high, rest / -a) : rest / -a;
    }
    if (!low || !high)
        throw Error("the constraints are unbounded");
    if (!state.pay(1 + system_.levels[k].size() + excluded_[k].size()))
        return std::nullopt;

    Vector& forbidden = state.forbidden[k];
    forbidden.clear();
    for (const Form& plane : excluded_[k]) {
        const Integer rest = valueBefore(plane, state.point, k);
        if (Integer root = rest / -plane.coefficients[k]; (root * plane.coefficients[k] + rest).isZero())
            forbidden.push_back(std::move(root));
    }
    std::ranges::sort(forbidden);
    return std::pair(std::move(*low), std::move(*high));
}

bool LatticeWalk::descend(std::size_t k, State& state) const {
    if (k == system_.levels.size()) {
        state.count += 1;
        state.visit(state.point);
        return state.pay(1);
    }
    const auto range = rangeOf(k, state);
    if (!range)
        return false;
    for (state.point[k] = range->first; state.point[k] <= range->second; state.point[k] += 1)
        if (!std::ranges::binary_search(state.forbidden[k], state.point[k]) && !descend(k + 1, state))
            return false;
    return true;
}

std::optional<Integer> LatticeWalk::waysOf(const std::vector<std::size_t>& variables, State& state) const {
    Integer product = 1;
    for (std::size_t i = 0; i < variables.size() && !product.isZero(); ++i) {
        const std::size_t k = variables[i];
        const auto range = rangeOf(k, state);
        if (!range)
            return std::nullopt;
        const auto& [low, high] = *range;
        Vector& forbidden = state.forbidden[k];
        Integer ways;
        if (hanging_[k].empty() && low <= high) {
            forbidden.erase(std::unique(forbidden.begin(), forbidden.end()), forbidden.end());
            ways = high - low + 1 -
                   (std::ranges::upper_bound(forbidden, high) - std::ranges::lower_bound(forbidden, low));
        }
        for (state.point[k] = low; !hanging_[k].empty() && state.point[k] <= high; state.point[k] += 1) {
            if (std::ranges::binary_search(forbidden, state.point[k]))
                continue;
            const std::optional<Integer> below = waysOf(hanging_[k], state);
            if (!below)
                return std::nullopt;
            ways += *below;
        }
        product *= ways;
    }
    return product;
}

namespace {

/// Counts the points at one value of the parameter after another.
class Enumerator {
public:
    Enumerator(const Problem& problem, const CountDefinition& count, const Work& work, bool lists = false)
        : problem_(problem), count_(count), work_(work), lists_(lists || count.upToSymmetry) {
        if (readsTheStatement())
            return;
        const std::size_t variables = problem.variables.size();
        const std::vector<Constraint> constraints = constraintsOf(problem, work);
        const std::vector<Form> planes = count.weak ? std::vector<Form>() : problem.arrangement();
        if (count.faces.empty())
            walks_.emplace_back(walkOf(constraints, planes), 1);
        else if (isSolvable(constraints, variables, work))
            for (const WeightedFace& face : count.faces)
                walks_.emplace_back(walkOf(openFace(constraints, face, variables, work), planes),
                                    face.weight);
    }

    /// Means nothing if the steps run out.
    Rational at(const Integer& n, std::uint64_t& steps) const {
        Rational sum = readsTheStatement() ? asStated(n, steps) : 0;
        for (const auto& [walk, weight] : walks_)
            sum += weight * (count_.upToSymmetry
                                 ? orbitsAt(walk, problem_.dilationAt(n), problem_.symmetries, steps)
                                 : walk.run(problem_.dilationAt(n), steps).value_or(0));
        return sum * count_.weight;
    }

    /// In the author's variables, and then anything.
    void forEach(const Integer& n, std::uint64_t& steps,
                 const std::function<void(const Vector&)>& visit) const {
        if (readsTheStatement())
            asStated(n, steps, visit);
        for (const auto& [walk, weight] : walks_)
            walk.run(problem_.dilationAt(n), steps,
                     [&](const Vector& ray) { visit(problem_.asStated(ray)); });
    }

private:
    LatticeWalk walkOf(const std::vector<Constraint>& constraints, const std::vector<Form>& planes) const {
        const std::size_t variables = problem_.variables.size();
        return lists_ ? LatticeWalk(constraints, planes, variables, work_)
                      : countingWalk(constraints, planes, variables, work_);
    }

    bool readsTheStatement() const {
        return problem_.substitution && count_.faces.empty() && !count_.upToSymmetry;
    }

    Integer asStated(const Integer& n, std::uint64_t& steps,
                     const std::function<void(const Vector&)>& visit = {}) const {
        const auto atN = [&](Form form) {
            Vector& a = form.coefficients;
            a[a.size() - 2] = a[a.size() - 2] * n + a.back();
            a.pop_back();
            return form;
        };
        const Substitution& stated = problem_.substitution.value();
        std::vector<Constraint> constraints;
        for (const Constraint& constraint : stated.constraints)
            constraints.push_back({atN(constraint.form), constraint.sense});
        std::vector<Form> planes;
        for (std::size_t p = 0; p < stated.planes.size() && !count_.weak; ++p)
            if (problem_.planes[p].active)
                planes.push_back(atN(stated.planes[p]));
        steps -= std::min<std::uint64_t>(steps, 20 * constraints.size() * problem_.variables.size());
        return walkOf(constraints, planes).run(1, steps, visit).value_or(0);
    }

    const Problem& problem_;
    const CountDefinition& count_;
    const Work& work_;
    bool lists_;
    std::vector<std::pair<LatticeWalk, Rational>> walks_;
};

} // namespace

std::vector<Rational> valuesBeforeDilation(const Problem& problem, const CountDefinition& count,
                                           const Work& work) {
    std::vector<Rational> values;
    if (problem.dilationAt(0).sign() > 0)
        return values;
    const Enumerator enumerator(problem, count, work);
    std::uint64_t steps = work.limits[Limit::Enumeration];
    while (steps > 0 && problem.dilationAt(Integer(values.size())).sign() <= 0)
        values.push_back(enumerator.at(Integer(values.size()), steps));
    if (steps == 0)
        work.limits.refuse(Limit::Enumeration);
    return values;
}

std::vector<Rational> enumerate(const Problem& problem, const CountDefinition& count, bool hasOrigin,
                                std::size_t last, const Work& work) {
    const Enumerator enumerator(problem, count, work);
    const std::uint64_t budget = work.limits[Limit::Enumeration];
    const std::size_t needed =
        last + static_cast<std::size_t>(std::max<std::ptrdiff_t>(0, -count.factor.shift));
    std::uint64_t steps = budget;
    std::vector<Rational> terms(problem.substitution ? 0 : 1, hasOrigin ? count.weight : Rational());
    while (terms.size() <= needed && steps > 0) {
        work.report({"Enumerating", budget - steps, budget});
        if (Rational value = enumerator.at(Integer(terms.size()), steps); steps > 0)
            terms.push_back(std::move(value));
    }
    terms = convolve(count.factor, terms);
    terms.resize(std::min(terms.size(), last + 1));
    return terms;
}

void forEachPoint(const Problem& problem, const CountDefinition& count, const Integer& n, const Work& work,
                  const std::function<void(RowView)>& visit) {
    std::uint64_t steps = work.limits[Limit::Enumeration];
    std::uint64_t points = 0;
    Enumerator(problem, count, work, true).forEach(n, steps, [&](const Vector& point) {
        work.limits.require(Limit::Points, ++points);
        visit(RowView(point).first(problem.variables.size() - problem.quotients));
    });
    if (steps == 0)
        work.limits.refuse(Limit::Enumeration);
}

std::vector<Rational> enumerateAt(const Problem& problem, const CountDefinition& count, const Vector& at,
                                  std::uint64_t steps, const Work& work) {
    const Enumerator enumerator(problem, count, work);
    std::vector<Rational> values;
    while (values.size() < at.size() && steps > 0)
        if (Rational value = enumerator.at(at[values.size()], steps); steps > 0)
            values.push_back(std::move(value));
    return values;
}

} // namespace insideout
