#include "geometry/polytopes/apex.h"

#include <functional>

namespace insideout {
namespace {

/// Some of the conditions are a basis. The search gives each of those a value in turn; every other condition
/// and every coordinate is a combination of them, and is tested as soon as it is fixed.
class ApexSearch {
public:
    ApexSearch(const std::vector<Slack>& conditions, std::size_t coordinates)
        : coordinates_(coordinates), tests_(coordinates + 1) {
        for (const Slack& condition : conditions)
            if (std::optional<Test> test = testOf(condition))
                tests_[test->level].push_back(std::move(*test));
        std::vector<Slack> axes(coordinates, {Vector(coordinates + 1), 0});
        for (std::size_t i = coordinates; i-- > 0;) {
            axes[i].form[i] = 1;
            testOf(axes[i]);
        }
        for (const Slack& axis : axes)
            axes_.push_back(testOf(axis).value());
    }

    std::optional<std::vector<Rational>> at(const Integer& denominator, std::size_t& steps) {
        values_.assign(coordinates_, 0);
        if (!descend(0, denominator, steps))
            return std::nullopt;
        std::vector<Rational> point;
        for (const Test& axis : axes_)
            point.push_back(valueOf(axis));
        return point;
    }

    /// The last coordinate, where the conditions without slack fix it.
    std::optional<Rational> forced() {
        values_.assign(coordinates_, 0);
        for (std::size_t b = 0; b < coordinates_; ++b)
            if (!slacks_[b].isZero() && !axes_.back().weights[b].isZero())
                return std::nullopt;
        return valueOf(axes_.back());
    }

private:
    struct Test {
        /// Of the basis' values, and last a constant.
        std::vector<Rational> weights;
        Integer slack;
        std::size_t level = 0;
    };

    /// Empty if the condition is independent, and so joins the basis.
    std::optional<Test> testOf(const Slack& condition) {
        // The coordinates, the constant, the basis, and the form itself.
        const std::size_t n = coordinates_;
        Vector row = condition.form;
        row.resize(2 * n + 2);
        row.back() = 1;
        row = span_.reduce(std::move(row));
        if (!std::all_of(row.begin(), row.begin() + std::ssize(tests_) - 1, std::mem_fn(&Integer::isZero))) {
            std::swap(row[n + 1 + slacks_.size()], row.back());
            span_.add(std::move(row));
            slacks_.push_back(condition.slack);
            return std::nullopt;
        }
        Test test{{}, condition.slack};
        for (std::size_t b = 0; b < n; ++b)
            test.level = test.weights.emplace_back(-row[n + 1 + b], row.back()).isZero() ? test.level : b + 1;
        test.weights.emplace_back(row[n], row.back());
        return test;
    }

    Rational valueOf(const Test& test) const {
        Rational value = test.weights.back();
        for (std::size_t b = 0; b < test.level; ++b)
            if (!test.weights[b].isZero())
                value += test.weights[b] * values_[b];
        return value;
    }

    bool descend(std::size_t level, const Integer& denominator, std::size_t& steps) {
        steps -= std::min(steps, 1 + tests_[level].size());
        for (const Test& test : tests_[level])
            if (const Rational value = valueOf(test); value.sign() > 0 || value < -test.slack)
                return false;
        for (const Test& axis : axes_)
            if (axis.level == level && (&axis == &axes_.back() ? valueOf(axis).denominator() != denominator
                                                               : !(valueOf(axis) * denominator).isInteger()))
                return false;
        if (level == coordinates_)
            return true;
        for (Integer k = slacks_[level] * denominator; k.sign() >= 0 && steps > 0; k -= 1) {
            values_[level] = Rational(-k, denominator);
            if (descend(level + 1, denominator, steps))
                return true;
        }
        return false;
    }

    std::size_t coordinates_;
    Echelon span_;
    Vector slacks_;
    /// By how many of the basis they need.
    std::vector<std::vector<Test>> tests_;
    std::vector<Test> axes_;
    std::vector<Rational> values_;
};

} // namespace

std::optional<std::vector<Rational>> apexOf(std::vector<Slack> conditions, std::size_t coordinates) {
    constexpr int greatestDenominator = 24;
    constexpr std::size_t mostSteps = 20'000;
    std::stable_partition(conditions.begin(), conditions.end(),
                          [](const Slack& condition) { return condition.slack.isZero(); });
    ApexSearch search(conditions, coordinates);
    const std::optional<Rational> forced = search.forced();
    for (int denominator = 1; denominator <= (forced ? 1 : greatestDenominator); ++denominator) {
        std::size_t steps = mostSteps / static_cast<std::size_t>(denominator);
        if (auto apex = search.at(forced ? forced->denominator() : denominator, steps))
            return apex;
    }
    return std::nullopt;
}

AffineLattice::AffineLattice(const Matrix& equations) {
    for (const RowView equation : equations) {
        const Vector form = restricted(vectorOf(equation));
        const bool constant = std::all_of(form.begin(), form.end() - 1, std::mem_fn(&Integer::isZero));
        empty_ = constant ? !form.back().isZero() : restrictions_.emplace_back(form).stride() != 1;
        if (empty_)
            return;
    }
}

Vector AffineLattice::restricted(Vector form) const {
    for (const Restriction& restriction : restrictions_)
        restriction.formInPlace(form);
    return form;
}

AffineLattice::Values AffineLattice::valuesOf(Vector form) const {
    form = restricted(std::move(form));
    Values values{0, form.back()};
    for (const Integer& entry : std::span(form).first(form.size() - 1))
        values.step = gcd(values.step, entry);
    return values;
}

} // namespace insideout
