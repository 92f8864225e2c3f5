#include "counting/statement/dilated_polytope.h"

#include "counting/statement/point_weight.h"
#include "geometry/polytopes/dictionary.h"

namespace insideout {

std::shared_ptr<const Polytope> closureOf(const Statement& statement, const Work& work) {
    const Frame& dilation = statement.dilation.value();
    return dilation.closure->get("", [&] {
        if (statement.hull)
            return convexHull(*statement.hull, work);
        std::optional<Polytope> polytope = polytopeOf(dilation.size(), dilation.constraints, work);
        if (!polytope)
            requireBounded(statement, work);
        return std::move(polytope).value_or(Polytope());
    });
}

std::optional<InsideOut> wholeBody(const Statement& statement, const Frame& dilation, bool weak,
                                   const Work& work) {
    std::vector<Form> planes;
    for (std::size_t p = 0; p < dilation.planes.size() && !weak; ++p)
        if (statement.obstacles[p].active)
            planes.push_back(dilation.planes[p]);
    if (statement.hull)
        return statement.hull->empty() ? std::nullopt
                                       : std::optional(insideOut(*closureOf(statement, work), {}, planes));
    std::vector<Form> equations;
    std::vector<Form> walls;
    IndexSet strict;
    for (const auto& [form, sense] : dilation.constraints) {
        if (sense == Sense::Positive)
            strict.insert(walls.size());
        (sense == Sense::Zero ? equations : walls).push_back(form);
    }
    return insideOut(statement.variables.size(), equations, walls, std::move(strict), planes, work);
}

std::vector<Form> planesIn(const Statement& statement, const Frame& frame) {
    std::vector<Form> forms = frame.planes;
    for (std::size_t p = 0; p < forms.size(); ++p)
        if (!statement.obstacles[p].active)
            forms[p] = dilationForm(frame.size());
    return forms;
}

std::vector<Form> strictForms(const Frame& frame) {
    std::vector<Form> forms;
    for (const Constraint& constraint : frame.constraints)
        if (constraint.sense == Sense::Positive)
            forms.push_back(constraint.form);
    return forms;
}

bool admits(const Frame& frame, const Polytope& polytope, const Face& face) {
    const std::vector<std::size_t> vertices = face.vertices.elements();
    return std::ranges::none_of(frame.constraints, [&](const Constraint& constraint) {
        return constraint.sense == Sense::Positive && std::ranges::all_of(vertices, [&](std::size_t v) {
                   return constraint.form.at(polytope.vertices[v]).isZero();
               });
    });
}

bool hasOrigin(const Statement& statement, const CountDefinition& definition, const Work& work) {
    const std::optional<InsideOut> body =
        definition.faces.empty() ? wholeBody(statement, statement.dilation.value(), definition.weak, work)
                                 : std::nullopt;
    if (!body)
        return false;
    const auto touches = [&](RowView form) {
        Matrix walls = body->shape.walls;
        walls.append(form);
        walls.append(negated(vectorOf(form)));
        return isFeasible(walls, {}, work);
    };
    return std::ranges::none_of(body->shape.strict.elements(),
                                [&](std::size_t w) { return touches(body->shape.walls[w]); }) &&
           std::ranges::none_of(IndexSet::below(body->planes.size()).elements(),
                                [&](std::size_t p) { return touches(body->planes[p]); });
}

Rational weightOfOrigin(const CountDefinition& definition) {
    const PointWeight* own = definition.pointWeight.get();
    return own ? definition.weight * own->at(Vector(own->space.variables), Vector(1)) : definition.weight;
}

Rational valueAtApex(const Statement& statement, const CountDefinition& definition, const Work& work) {
    if (statement.isEhrhart())
        return hasOrigin(statement, definition, work) ? weightOfOrigin(definition) : 0;
    const Frame& frame = statement.dilation.value();
    const Integer n = frame.parameterAt(0);
    Vector apex = frame.origin;
    addMultiple(apex, n, frame.drift);
    apex = statement.space().row(apex, Vector{n});
    Rational value;
    if (definition.weak || statement.obstaclesAt(apex).empty())
        for (const auto& [part, weight] : partsOf(
                 statement, definition.faces.empty() ? statement.constraints : constraintsOf(statement, work),
                 definition, work))
            value += holdsAt(part, apex) ? weight * definition.weight : 0;
    return definition.pointWeight ? value * definition.pointWeight->at(apex, Vector{n}) : value;
}

} // namespace insideout
