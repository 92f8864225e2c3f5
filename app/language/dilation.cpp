#include "app/language/dilation.h"

#include "counting/elimination.h"
#include "geometry/polytope.h"

#include <numeric>

namespace insideout {
namespace {

using Sort = Relation::Kind;

bool isPlane(const Relation& relation) {
    return relation.kind == Sort::Nonzero || relation.kind == Sort::NoMultiple;
}

Constraint statedForm(const Relation& relation) {
    return {{primitive(relation.value)},
            relation.kind == Sort::Nonnegative ? Sense::Nonnegative
            : relation.kind == Sort::Positive  ? Sense::Positive
                                               : Sense::Zero};
}

/// Whether the constraints, over the reals and with the parameter at least 0, leave room for this one.
bool leaveRoomFor(std::vector<Constraint> constraints, Constraint other, const Limits& limits) {
    const std::size_t coordinates = other.form.coefficients.size() - 1;
    constraints.push_back(std::move(other));
    constraints.push_back({dilationForm(coordinates - 1), Sense::Nonnegative});
    constraints.back().form.coefficients.emplace_back();
    try {
        return isSolvable(constraints, coordinates, {limits});
    } catch (const PastLimit&) {
        return true;
    }
}

} // namespace

/// A relation, tightened to the values that it takes on the lattice.
struct Dilation::Condition {
    std::size_t relation;
    Slack slack;
    /// It holds at every point of the lattice, or the others imply it.
    bool needless = false;
};

Dilation::Dilation(Statement statement, const Scope& scope, const std::optional<std::vector<Point>>& hull)
    : limits_(scope.limits()), relations_(std::move(statement.relations)), hull_(hull),
      names_(scope.variables()), constantsScale_(scope.parameter().empty()) {
    names_.push_back(constantsScale_ ? "t" : scope.parameter());
    for (const Relation& relation : relations_)
        if (relation.kind != Sort::Presumed)
            expansion_.emplace_back(relation.place, relationText(relation, names_));
    addQuotients();
    checkPresumed();
    std::erase_if(relations_, [](const Relation& relation) { return relation.kind == Sort::Presumed; });
    substitution_.origin.resize(names_.size() - 1);
    substitution_.drift.resize(names_.size() - 1);
    for (const Relation& relation : relations_) {
        rewrote_ = rewrote_ || !relation.value.back().isZero() ||
                   (!relation.modulus.empty() && !relation.modulus.back().isZero());
        rewritten_.emplace_back(statedForm(relation))->form.coefficients.pop_back();
    }
    if (rewrote_)
        findApex();
    spellOutModuli();
}

Affine Dilation::widened(Affine value, bool scales) const {
    value.insert(value.end() - 2, quotients_.size(), 0);
    if (constantsScale_ && scales)
        value[value.size() - 2] += std::exchange(value.back(), 0);
    return value;
}

void Dilation::addQuotients() {
    for (const Relation& relation : relations_) {
        if (relation.kind != Sort::Multiple)
            continue;
        if (hull_)
            throw Error("a congruence needs 'constraints', not 'vertices'", relation.place);
        std::string name = "k" + std::to_string(quotients_.size() + 1);
        while (std::ranges::any_of(names_, [&](const std::string& other) { return nameKey(other) == name; }))
            name += "'";
        limits_.require(Limit::Variables, names_.size(), relation.place);
        names_.insert(names_.end() - 1, name);
        quotients_.push_back(
            plus(Affine(relation.value.size()), Rational(1) / relation.modulus.back(), relation.value));
    }
    std::size_t column = names_.size() - 1 - quotients_.size();
    for (Relation& relation : relations_) {
        relation.value = widened(std::move(relation.value), relation.kind != Sort::Multiple);
        if (relation.kind == Sort::Multiple) {
            relation.value[column++] = -std::exchange(relation.modulus, {}).back();
            relation.kind = Sort::Zero;
        } else if (relation.kind == Sort::NoMultiple) {
            relation.modulus = widened(std::move(relation.modulus));
        }
    }
}

void Dilation::checkPresumed() const {
    std::vector<Constraint> known;
    for (const Relation& relation : relations_)
        if (!isPlane(relation) && relation.kind != Sort::Presumed)
            known.push_back(statedForm(relation));
    for (const Relation& relation : relations_)
        if (relation.kind == Sort::Presumed &&
            (hasVariables(relation.value) || std::ranges::min(relation.value).sign() < 0) &&
            leaveRoomFor(known, {{negated(primitive(relation.value))}, Sense::Positive}, limits_))
            throw Error("where " + affineText(relation.value, names_) +
                            " is negative this excludes nothing, so it excludes only "
                            "parts of hyperplanes; add " +
                            relationText(relation, names_) + ", or write |a| != |b|" + relation.indices,
                        relation.place);
}

std::vector<Dilation::Condition> Dilation::conditionsOf(const AffineLattice& lattice) const {
    std::vector<Condition> conditions;
    for (std::size_t r = 0; r < relations_.size(); ++r) {
        const Relation& relation = relations_[r];
        Condition condition{r, {primitive(relation.value), 0}};
        Integer& constant = condition.slack.form.back();
        constant -= relation.kind == Sort::Positive ? 1 : 0;
        const auto [step, offset] = lattice.valuesOf(condition.slack.form);
        if (relation.kind == Sort::Nonzero) {
            condition.needless = !(step.isZero() ? offset : offset % step).isZero();
        } else if (relation.kind == Sort::NoMultiple) {
            conditions.push_back({r, {primitive(relation.modulus), 0}});
        } else if (relation.kind != Sort::Zero) {
            condition.needless = step.isZero();
            constant -= step.isZero() ? 0 : offset % step;
            condition.slack.slack = step;
        }
        conditions.push_back(std::move(condition));
    }
    return conditions;
}

void Dilation::findApex() {
    constexpr std::size_t mostTested = 80;
    Matrix equations;
    for (const Relation& relation : relations_)
        if (relation.kind == Sort::Zero)
            equations.push_back(primitive(relation.value));
    const AffineLattice lattice(equations);
    const auto fails = [&](const Relation& relation) {
        const auto [step, offset] = lattice.valuesOf(primitive(relation.value));
        return !isPlane(relation) && step.isZero() && !holds(statedForm(relation).sense, offset);
    };
    std::ranges::fill(rewritten_, std::nullopt);
    if (lattice.empty() || std::ranges::any_of(relations_, fails)) {
        const auto first = std::ranges::find_if_not(relations_, isPlane) - relations_.begin();
        rewritten_[static_cast<std::size_t>(first)] = {{Vector(names_.size())}, Sense::Positive};
        return;
    }
    std::vector<Condition> conditions = conditionsOf(lattice);
    const auto attempt = [&] {
        std::vector<Slack> slacks;
        for (const Condition& condition : conditions)
            if (!condition.needless)
                slacks.push_back(condition.slack);
        for (std::size_t i = 0; hull_ && i < names_.size(); ++i)
            slacks.emplace_back(Slack{Vector(names_.size() + 1), 0}).form[i] = 1;
        return apexOf(std::move(slacks), names_.size());
    };
    std::optional<std::vector<Rational>> apex = attempt();
    // What the others imply need not pass through the apex.
    for (std::size_t c = conditions.size(); !apex && conditions.size() <= mostTested && c-- > 0;) {
        const Sort kind = relations_[conditions[c].relation].kind;
        if (conditions[c].needless || kind == Sort::Zero || kind == Sort::NoMultiple)
            continue;
        std::vector<Constraint> others;
        for (const Condition& other : conditions)
            if (&other != &conditions[c] && !other.needless && !isPlane(relations_[other.relation]))
                others.push_back(
                    {{other.slack.form}, other.slack.slack.isZero() ? Sense::Zero : Sense::Nonnegative});
        Constraint breach{{negated(conditions[c].slack.form)},
                          kind == Sort::Nonzero ? Sense::Zero : Sense::Nonnegative};
        breach.form.coefficients.back() -= conditions[c].slack.slack;
        conditions[c].needless = !leaveRoomFor(std::move(others), std::move(breach), limits_);
        apex = conditions[c].needless ? attempt() : std::nullopt;
    }
    if (!apex)
        refuse(conditions);
    adopt(*apex);
    for (const Condition& condition : conditions) {
        Affine value = shifted({condition.slack.form.begin(), condition.slack.form.end()});
        const Sense sense = condition.slack.slack.isZero() ? Sense::Zero
                            : value.back().isZero()        ? Sense::Nonnegative
                                                           : Sense::Positive;
        value.pop_back();
        if (!condition.needless)
            rewritten_[condition.relation] = {{primitive(value)}, sense};
    }
}

void Dilation::refuse(const std::vector<Condition>& conditions) const {
    constexpr std::size_t mostTried = 24;
    const std::size_t n = names_.size() - 1;
    std::vector<std::size_t> suspects(relations_.size());
    std::iota(suspects.rbegin(), suspects.rend(), 0);
    std::ranges::stable_sort(suspects, std::greater(), [&](std::size_t r) {
        const Affine& value = relations_[r].value;
        return std::pair(!value.back().isZero(), value[n].isZero() ? abs(value.back()) : 0);
    });
    const std::string reason = " does not grow with " + names_[n] +
                               " as the others do, so the statement is no dilation of one polytope";
    for (const std::size_t r : std::span(suspects).first(std::min(mostTried, suspects.size()))) {
        std::vector<Slack> others;
        for (const Condition& condition : conditions)
            if (condition.relation != r && !condition.needless)
                others.push_back(condition.slack);
        const std::optional<std::vector<Rational>> apex = apexOf(std::move(others), names_.size());
        if (!apex || hull_)
            continue;
        Relation near = relations_[r];
        // A fixed upper bound is made to grow; anything else is moved.
        if (!isPlane(near) && near.value[n].isZero() &&
            std::ranges::max(std::span(near.value).first(n)).sign() <= 0)
            near.value[n] = 1;
        for (Affine* value : {&near.value, &near.modulus}) {
            if (value->empty())
                continue;
            value->back() = -std::inner_product(apex->begin(), apex->end(), value->begin(), Rational());
            if (near.kind == Sort::Nonnegative && value->back().sign() > 0)
                value->back() -= std::min<Rational>(value->back(), 1);
        }
        throw Error(relationText(relations_[r], names_) + reason + "; the nearest that is has " +
                        relationText(near, names_) + near.indices,
                    near.place);
    }
    const Relation& first = relations_[suspects.front()];
    throw Error(relationText(first, names_) + reason +
                    "; leave out the constants, or make what is fixed a size" + first.indices,
                first.place);
}

void Dilation::adopt(const std::vector<Rational>& apex) {
    Substitution& s = substitution_;
    s.stride = apex.back().denominator();
    s.shift = -apex.back().numerator();
    limits_.require(Limit::Terms,
                    static_cast<std::uint64_t>(std::min(s.stride + abs(s.shift), Integer(INT64_MAX)).word()),
                    relations_.front().place);
    for (std::size_t i = 0; i < s.origin.size(); ++i) {
        while (!(apex[i] - apex.back() * s.drift[i]).isInteger())
            s.drift[i] += 1;
        s.origin[i] = (apex[i] - apex.back() * s.drift[i]).numerator();
    }
}

Affine Dilation::shifted(const Affine& value) const {
    const Substitution& s = substitution_;
    const std::size_t n = s.origin.size();
    Affine result = value;
    for (std::size_t i = 0; i < n; ++i) {
        if (value[i].isZero())
            continue;
        result[n] += value[i] * s.drift[i];
        result.back() += value[i] * s.origin[i];
    }
    result[n] = result[n] / s.stride;
    result.back() -= result[n] * s.shift;
    return result;
}

std::vector<Constraint> Dilation::constraints() const {
    std::vector<Constraint> list;
    for (std::size_t r = 0; r < relations_.size(); ++r)
        if (const std::optional<Constraint>& own = rewritten_[r]; own && !isPlane(relations_[r]))
            limits_.require(Limit::Constraints, (list.push_back(*own), list.size()), relations_[r].place);
    return list;
}

/// No multiple of a modulus that grows with t: a plane for each multiple that the polytope reaches.
void Dilation::spellOutModuli() {
    if (std::ranges::count(relations_, Sort::NoMultiple, &Relation::kind) == 0)
        return;
    const std::size_t n = names_.size() - 1;
    std::array<std::vector<Form>, 2> forms;
    for (const Constraint& constraint : constraints())
        forms[constraint.sense == Sense::Zero ? 0 : 1].push_back(constraint.form);
    const std::vector<Point> vertices =
        hull_ ? *hull_ : generatorsOf(n, forms[0], forms[1], {limits_}).points;
    const std::vector<std::optional<Constraint>> old = std::exchange(rewritten_, {});
    std::size_t r = 0;
    for (Relation& relation : std::exchange(relations_, {})) {
        const std::optional<Constraint>& own = old[r++];
        if (relation.kind != Sort::NoMultiple || !own) {
            relations_.push_back(std::move(relation));
            rewritten_.push_back(own);
            continue;
        }
        const Affine value = shifted(relation.value);
        const Affine modulus = shifted(relation.modulus);
        if (modulus[n].sign() <= 0 || substitution_.dilationAt(1).sign() <= 0)
            throw Error("this modulus is not positive for every " + names_[n] + " from 1" + relation.indices,
                        relation.place);
        std::vector<Rational> multiples;
        for (const Point& vertex : vertices)
            multiples.push_back(
                std::inner_product(vertex.ray().begin(), vertex.ray().end(), value.begin(), Rational()) /
                modulus[n] / vertex.denominator());
        std::ranges::sort(multiples);
        for (Integer k = multiples.empty() ? 0 : -(-multiples[0].numerator() / multiples[0].denominator());
             !multiples.empty() && Rational(k) <= multiples.back(); k += 1) {
            if (relations_.size() > limits_[Limit::Planes] + limits_[Limit::Constraints])
                limits_.refuse(Limit::Planes, relation.place);
            relations_.push_back({Sort::Nonzero,
                                  plus(relation.value, -k, relation.modulus),
                                  {},
                                  relation.place,
                                  relation.indices});
            rewritten_.emplace_back(Constraint{{primitive(plus(value, -k, modulus))}})
                ->form.coefficients.pop_back();
        }
    }
}

void Dilation::fill(Problem& problem) const {
    problem.variables.assign(names_.begin(), names_.end() - 1);
    problem.quotients = quotients_.size();
    problem.parameter = names_.back();
    problem.hasParameter = !constantsScale_;
    problem.constraints = constraints();
    problem.reading = readingText();
    problem.expansion = expansion_;
    Substitution substitution = substitution_;
    for (std::size_t r = 0; r < relations_.size(); ++r) {
        const Relation& relation = relations_[r];
        if (!isPlane(relation)) {
            substitution.constraints.push_back(statedForm(relation));
            continue;
        }
        limits_.require(Limit::Planes, problem.planes.size() + 1, relation.place);
        problem.planes.push_back(
            {rewritten_[r].value_or(Constraint{dilationForm(names_.size() - 1)}).form, relation.name});
        substitution.planes.push_back(statedForm(relation).form);
    }
    if (rewrote_ && !hull_)
        problem.substitution = std::move(substitution);
}

std::optional<Expression> Dilation::expressionOf(const Affine& value) const {
    Affine result = countedFormOf(value);
    if (!result.back().isZero())
        return std::nullopt;
    result.pop_back();
    return result;
}

std::optional<std::vector<Expression>> Dilation::mapOf(std::vector<Affine> images) const {
    const std::size_t own = images.size();
    for (Affine& image : images)
        image = widened(std::move(image));
    for (const Affine& quotient : quotients_) {
        Affine image = widened(quotient, false);
        std::fill_n(image.begin(), own, 0);
        for (std::size_t i = 0; i < own; ++i)
            image = plus(std::move(image), quotient[i], images[i]);
        images.push_back(std::move(image));
    }
    std::vector<Expression> map;
    for (Affine& image : images) {
        image[images.size()] -= substitution_.drift[map.size()];
        image.back() -= substitution_.origin[map.size()];
        Affine result = shifted(image);
        if (!result.back().isZero())
            return std::nullopt;
        map.emplace_back(result.begin(), result.end() - 1);
    }
    return map;
}

Point Dilation::pointOf(const Point& given) const {
    Coordinates x = given.coordinates();
    for (const Affine& quotient : quotients_)
        x.push_back(std::inner_product(quotient.begin(), quotient.end() - 2, x.begin(),
                                       quotient[given.size()] / substitution_.stride));
    return Point::at(std::move(x));
}

} // namespace insideout
