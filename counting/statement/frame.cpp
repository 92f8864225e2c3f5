#include "counting/statement/frame.h"

#include "geometry/polytopes/space.h"

namespace insideout {
namespace {

/// Only a statement with one parameter has a frame.
Space spaceOfRow(RowView stated) {
    return {stated.size() - Space{0, 1}.width(), 1};
}

} // namespace

Coordinates Path::at(const Integer& n) const {
    Coordinates point = start;
    for (std::size_t i = 0; i < point.size(); ++i)
        point[i] += rate[i] * n;
    return point;
}

std::optional<Form> Frame::formOf(const Form& stated) const {
    const Vector& a = stated.coefficients;
    const Space space = spaceOfRow(a);
    if (!isZero(space.ofVariables(a).subspan(size())))
        return std::nullopt;
    Vector form(a.begin(), a.begin() + std::ssize(origin));
    const Integer rate = space.ofParameters(a)[0] + dot(form, drift);
    const Integer constant = a.back() + dot(form, origin);
    if (!fixed && stride * constant != rate * shift)
        return std::nullopt;
    for (Integer& entry : form)
        entry *= fixed ? 1 : stride;
    form.push_back(fixed ? rate * *fixed + constant : rate);
    return Form{primitive(std::move(form))};
}

Form Frame::statedForm(const Form& form, std::size_t variables) const {
    const Vector& a = form.coefficients;
    return {Space{variables, 1}.row(RowView(a).first(a.size() - 1), Vector{a.back() * stride - dot(drift, a)},
                                    a.back() * shift - dot(origin, a))};
}

System Frame::statedSystem(System system, std::size_t variables) const {
    for (Constraint& constraint : system)
        constraint.form = statedForm(constraint.form, variables);
    return system;
}

Vector Frame::rayOf(const Vector& stated) const {
    const Integer& n = spaceOfRow(stated).ofParameters(stated)[0];
    Vector ray;
    ray.reserve(size() + 1);
    for (std::size_t i = 0; i < size(); ++i)
        ray.push_back(stated[i] - origin[i] - drift[i] * n);
    ray.push_back(heightAt(n));
    return ray;
}

Path Frame::pathOf(const Point& point) const {
    Path path;
    for (std::size_t i = 0; i < size(); ++i) {
        path.start.push_back(point[i] * shift + origin[i]);
        path.rate.push_back(point[i] * stride + drift[i]);
    }
    return path;
}

} // namespace insideout
