#include "counting/problem.h"

namespace insideout {

std::vector<Form> Problem::arrangement() const {
    std::vector<Form> forms;
    forms.reserve(planes.size());
    for (const Plane& plane : planes)
        forms.push_back(plane.active ? plane.form : dilationForm(variables.size()));
    return forms;
}

Vector Problem::asStated(Vector ray) const {
    ray.back() = parameterAt(ray.back());
    for (std::size_t i = 0; substitution && i < variables.size(); ++i)
        ray[i] += substitution->origin[i] + substitution->drift[i] * ray.back();
    return ray;
}

Vector Problem::asCounted(Vector stated) const {
    for (std::size_t i = 0; substitution && i < variables.size(); ++i)
        stated[i] -= substitution->origin[i] + substitution->drift[i] * stated.back();
    stated.back() = dilationAt(stated.back());
    return stated;
}

const CountDefinition& Problem::count(const std::string& name) const {
    std::string names;
    for (const CountDefinition& definition : counts) {
        if (definition.name == name)
            return definition;
        names += (names.empty() ? "" : ", ") + definition.name;
    }
    throw Error("there is no count '" + name + "'; this problem has " + names);
}

CountDefinition plainCount() {
    CountDefinition definition;
    definition.name = "all";
    definition.title = "Lattice points on no plane";
    return definition;
}

CountDefinition weakCount() {
    CountDefinition definition;
    definition.name = "weak";
    definition.title = "Lattice points, with nothing excluded";
    definition.weak = true;
    return definition;
}

} // namespace insideout
