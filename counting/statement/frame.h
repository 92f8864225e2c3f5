#pragma once

#include "counting/statement/expression.h"
#include "geometry/polytopes/constraint.h"
#include "geometry/work/memo.h"

namespace insideout {

/// A value for each parameter of a statement.
struct ParameterValues {
    ParameterValues(Integer only) : values{std::move(only)} {}
    explicit ParameterValues(Vector all) : values(std::move(all)) {}

    Vector values;
    friend bool operator==(const ParameterValues&, const ParameterValues&) = default;
};

/// A point that moves with the parameters.
struct Path {
    /// Each is affine in the parameters alone.
    std::vector<Affine> coordinates;

    Coordinates at(const ParameterValues& p) const;
};

/// One polytope that stands for a statement, and the way between its (y, t) and the statement's (x, n, 1).
/// Where the statement is a cone, t = stride·n + shift and x = y + origin + drift·n, and the polytope serves
/// for every n. Otherwise it is the statement's own at one value of each parameter, with t = 1 and y = x;
/// n is then the first of them.
struct Frame {
    static Frame at(const ParameterValues& p, std::size_t variables) {
        return {0, 1, Vector(variables), Vector(variables), p};
    }

    bool isDilation() const { return !fixed; }
    std::size_t size() const { return origin.size(); }
    Integer heightAt(const Integer& n) const { return stride * n + shift; }
    /// Rounded down.
    Integer parameterAt(const Integer& t) const {
        return fixed ? fixed->values.front() : (t - shift) / stride;
    }
    /// This n, with the values at which any further parameters are fixed.
    ParameterValues valuesAt(const Integer& n) const;
    std::size_t parameters() const { return fixed ? fixed->values.size() : 1; }
    /// The least n from 1 at which the polytope has a positive size.
    Integer firstDrawn() const { return fixed ? parameterAt(1) : std::max<Integer>(1, parameterAt(0) + 1); }

    /// Empty if it is no form of the polytope: it misses the apex, or names a variable that is not drawn.
    std::optional<Form> formOf(const Form& stated) const;
    /// The inverse of `formOf`, for a statement with this many variables.
    Form statedForm(const Form& form, std::size_t variables) const;
    System statedSystem(System system, std::size_t variables) const;
    /// The (y, t) of a point (x, n, 1).
    Vector rayOf(const Vector& stated) const;
    Path pathOf(const Point& point) const;

    Integer stride = 1;
    Integer shift;
    Vector origin;
    Vector drift;
    std::optional<ParameterValues> fixed;
    /// The statement has constant terms, which the change to (y, t) removes.
    bool hadConstants = false;
    /// The polytope's; with a fixed n, only those that it can express.
    System constraints;
    /// One for each obstacle; for one that is no hyperplane of the polytope's space, a form that is nowhere
    /// 0.
    std::vector<Form> planes;
    /// Where `closureOf` keeps a dilation's polytope, which both the count and the picture want.
    std::shared_ptr<Memo<Polytope>> closure = std::make_shared<Memo<Polytope>>();
};

} // namespace insideout
