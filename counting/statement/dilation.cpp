#include "counting/statement/dilation.h"

#include "geometry/polytopes/apex.h"

namespace insideout {
namespace {

/// A constraint or a plane, tightened to the values that it takes on the lattice.
struct Tightened {
    Slack slack;
    bool isPlane = false;
    /// It holds at every lattice point, or the others imply it.
    bool needless = false;

    Constraint constraint() const {
        return {{slack.form}, slack.slack.isZero() ? Sense::Zero : Sense::Nonnegative};
    }
};

/// The constraints and then the planes. Empty if the constraints plainly have no lattice point.
std::optional<std::vector<Tightened>> conditionsOf(const Statement& statement) {
    Matrix equations;
    for (const auto& [form, sense] : statement.constraints)
        if (sense == Sense::Zero)
            equations.append(form.coefficients);
    const AffineLattice lattice(equations);
    if (lattice.empty())
        return std::nullopt;
    std::vector<Tightened> conditions;
    for (const auto& [form, sense] : statement.constraints) {
        Tightened& condition = conditions.emplace_back(Tightened{{form.coefficients, 0}});
        if (sense == Sense::Zero)
            continue;
        Integer& constant = condition.slack.form.back();
        constant -= sense == Sense::Positive ? 1 : 0;
        const auto [step, offset] = lattice.valuesOf(condition.slack.form);
        if (step.isZero() && offset.sign() < 0)
            return std::nullopt;
        condition.needless = step.isZero();
        constant -= step.isZero() ? 0 : offset % step;
        condition.slack.slack = step;
    }
    for (const Obstacle& plane : statement.obstacles) {
        const Vector& form = plane.system.front().form.coefficients;
        const auto [step, offset] = lattice.valuesOf(form);
        conditions.push_back({{form, 0}, true, !(step.isZero() ? offset : offset % step).isZero()});
    }
    return conditions;
}

/// A point that all can be moved to pass through. One that the others imply need not, and is marked needless.
std::optional<Coordinates> apexAmong(std::vector<Tightened>& conditions, const Statement& statement,
                                     const Work& work) {
    constexpr std::size_t mostTested = 80;
    const auto attempt = [&] {
        std::vector<Slack> slacks;
        for (const Tightened& condition : conditions)
            if (!condition.needless)
                slacks.push_back(condition.slack);
        return apexOf(std::move(slacks), statement.space().coordinates());
    };
    std::optional<Coordinates> apex = attempt();
    for (std::size_t c = conditions.size(); !apex && conditions.size() <= mostTested && c-- > 0;) {
        Tightened& own = conditions[c];
        if (own.needless || (own.slack.slack.isZero() && !own.isPlane))
            continue;
        System breach{{{negated(own.slack.form)}, own.constraint().sense}, {statement.space().parameter(0)}};
        breach.front().form.coefficients.back() -= own.slack.slack;
        for (const Tightened& other : conditions)
            if (&other != &own && !other.needless && !other.isPlane)
                breach.push_back(other.constraint());
        own.needless = !isFeasible(breach, work);
        apex = own.needless ? attempt() : std::nullopt;
    }
    return apex;
}

/// The condition moved to pass through the apex, in the frame's coordinates; strict if it had to move.
Constraint throughApex(const Tightened& condition, const Coordinates& apex, const Frame& frame) {
    Affine form(condition.slack.form.begin(), condition.slack.form.end());
    const Rational height = valueOf(form, apex) + form.back();
    form.back() -= height;
    return {frame.formOf({primitive(form)}).value(),
            height.isZero() ? condition.constraint().sense : Sense::Positive};
}

/// Whether nothing lies at or below the apex but the apex itself, as far as n ≥ 0 reaches there.
bool onlyGrows(const Frame& frame, const Work& work) {
    const Constraint below{{negated(dilationForm(frame.size()).coefficients)}, Sense::Positive};
    System cone = frame.constraints + System{below};
    for (Constraint& constraint : cone)
        constraint.form.coefficients.emplace_back();
    return frame.shift.sign() >= 0 || !isFeasible(cone, work);
}

/// Whether the apex is the one solution, so that there is no polytope to dilate.
bool isOnlyApex(const Frame& frame, const Work& work) {
    return frame.stride == 1 && frame.shift.sign() <= 0 && frame.constraints == closed(frame.constraints) &&
           !frame.constraints.empty() && !isFeasible(frame.constraints, work);
}

} // namespace

std::optional<Frame> dilationOf(const Statement& statement, bool keepFaces, const Work& work) {
    constexpr int farthestApex = 200'000;
    if (statement.parameters.size() != 1 || statement.rounds || statement.tooManyCases ||
        !std::ranges::all_of(statement.obstacles, &Obstacle::isPlane))
        return std::nullopt;
    const std::size_t variables = statement.variables.size();
    const System planes = statement.within(IndexSet::below(statement.obstacles.size()));
    Frame frame{1, 0, Vector(variables), Vector(variables)};
    frame.hadConstants = !std::ranges::all_of(statement.constraints + planes, [](const Constraint& c) {
        return c.form.coefficients.back().isZero();
    });
    if (!frame.hadConstants) {
        for (const auto& [form, sense] : statement.constraints)
            frame.constraints.push_back({frame.formOf(form).value(), sense});
        for (const Constraint& plane : planes)
            frame.planes.push_back(frame.formOf(plane.form).value());
        return statement.parameter() != "t" && isOnlyApex(frame, work) ? std::nullopt : std::optional(frame);
    }
    if (keepFaces)
        return std::nullopt;
    std::optional<std::vector<Tightened>> conditions = conditionsOf(statement);
    if (!conditions) {
        frame.constraints = {{{Vector(variables + 1)}, Sense::Positive}};
        frame.planes.assign(planes.size(), dilationForm(variables));
        return frame;
    }
    const std::optional<Coordinates> apex = apexAmong(*conditions, statement, work);
    if (!apex || apex->back().denominator() + abs(apex->back().numerator()) > farthestApex)
        return std::nullopt;
    frame.stride = apex->back().denominator();
    frame.shift = -apex->back().numerator();
    for (std::size_t i = 0; i < variables; ++i) {
        while (!((*apex)[i] - apex->back() * frame.drift[i]).isInteger())
            frame.drift[i] += 1;
        frame.origin[i] = ((*apex)[i] - apex->back() * frame.drift[i]).numerator();
    }
    for (const Tightened& condition : *conditions) {
        if (condition.isPlane)
            frame.planes.push_back(condition.needless ? dilationForm(variables)
                                                      : throughApex(condition, *apex, frame).form);
        else if (!condition.needless)
            frame.constraints.push_back(throughApex(condition, *apex, frame));
    }
    return onlyGrows(frame, work) && !isOnlyApex(frame, work) ? std::optional(frame) : std::nullopt;
}

} // namespace insideout
