#include "geometry/polytopes/space.h"

namespace insideout {

Vector Space::row(RowView x, RowView p, const Integer& constant) const {
    Vector whole(width());
    std::ranges::copy(x, whole.begin());
    std::ranges::copy(p, ofParameters(whole).begin());
    whole.back() = constant;
    return whole;
}

Form Space::variable(std::size_t i) const {
    Form form{Vector(width())};
    form.coefficients[i] = 1;
    return form;
}

System Space::fromZero() const {
    System system;
    for (std::size_t i = 0; i < parameters; ++i)
        system.push_back({parameter(i)});
    return system;
}

System Space::at(RowView p) const {
    System system;
    for (std::size_t i = 0; i < parameters; ++i)
        system.emplace_back(Constraint{parameter(i), Sense::Zero}).form.coefficients.back() = -p[i];
    return system;
}

} // namespace insideout
