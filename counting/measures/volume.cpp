#include "counting/measures/volume.h"

#include "counting/ehrhart/ehrhart.h"
#include "counting/statement/dilated_polytope.h"

namespace insideout {
namespace {

/// The dimension at a large n, and the cone of directions, whose section is the limit of the polytope over n.
/// With no parameter, that section is the polytope itself.
std::pair<int, Frame> limitOf(const Statement& statement, const Work& work) {
    const std::size_t variables = statement.variables.size();
    Frame limit{1, 0, Vector(variables), Vector(variables)};
    if (!isFeasible(statement.constraints + statement.fromZero(), work))
        return {-1, limit};
    Echelon hull;
    for (const RowView equation : hullEquations(statement, work))
        hull.add(vectorOf(statement.space().ofVariables(equation)));
    for (const auto& [form, sense] : closed(statement.constraints))
        limit.constraints.push_back({{vectorOf(RowView(form.coefficients).first(variables + 1))}, sense});
    return {static_cast<int>(variables - hull.rows.size()), limit};
}

Volume convexVolume(const Statement& statement, const Work& work) {
    constexpr std::size_t fewWallsForARank = 4;
    const auto [dimension, frame] =
        statement.dilation ? std::pair(-1, *statement.dilation) : limitOf(statement, work);
    std::optional<InsideOut> body =
        statement.dilation || dimension >= 0 ? wholeBody(statement, frame, true, work) : std::nullopt;
    if (!body || std::cmp_less_equal(body->shape.rank(), dimension))
        return {dimension, 0};
    Shape& shape = body->shape;
    if (shape.rays.empty() && shape.walls.size() > fewWallsForARank * shape.rank() &&
        factorsOf(dilationsOf(shape)).size() == 1)
        findRays(shape, work);
    return {static_cast<int>(shape.rank()) - 1,
            volumeOf(shape, work) * power(frame.stride, shape.rank() - 1)};
}

/// Those that are switched out, or have an equation which the polyhedron has not.
IndexSet thinObstacles(const Statement& statement, const Work& work) {
    const Echelon hull = echelon(hullEquations(statement, work));
    IndexSet thin;
    for (std::size_t p = 0; p < statement.obstacles.size(); ++p)
        for (const auto& [form, sense] : statement.obstacles[p].system)
            if (!statement.obstacles[p].active ||
                (sense == Sense::Zero && !isZero(hull.reduce(form.coefficients))))
                thin.insert(p);
    return thin;
}

} // namespace

Rational Volume::normalized() const {
    Rational result = value;
    for (int k = 2; k <= dimension; ++k)
        result *= k;
    return result;
}

Matrix hullEquations(const Statement& statement, const Work& work) {
    Matrix equations;
    for (const auto& [form, sense] :
         openFace(constraintsOf(statement, work) + statement.fromZero(), {}, work))
        if (sense == Sense::Zero)
            equations.append(form.coefficients);
    return equations;
}

Volume volumeOf(const Statement& statement, const Work& work) {
    if (statement.tooManyCases)
        throw PastLimit(*statement.tooManyCases);
    if (statement.parameters.size() > 1)
        throw Error("a volume is taken as one parameter grows", statement.place);
    if (statement.rounds)
        throw Error(
            "a rounded value cuts the set into slabs that have no limit; read the leading term of the count",
            statement.place);
    requireBounded(statement, work);
    Volume volume = convexVolume(statement, work);
    if (volume.value.isZero() || statement.obstacles.empty())
        return volume;
    const IndexSet thin = thinObstacles(statement, work);
    if (thin.size() == statement.obstacles.size())
        return volume;
    const System constraints = constraintsOf(statement, work);
    const FlatOrbits solids = orbitsOf(statement.less(constraints, thin), work);
    volume.value = 0;
    for (std::size_t i = 0; i < solids.orbits.size(); ++i) {
        if (solids.orbits[i].mobius.isZero())
            continue;
        Statement flat{
            .variables = statement.variables, .parameters = statement.parameters, .constraints = constraints};
        for (const PlaneId solid : solids.pathTo(OrbitId(i)))
            flat.constraints =
                flat.constraints + statement.obstacles[solids.given[solid.index()].first()].system;
        if (const Volume own = convexVolume(flat, work); own.dimension == volume.dimension)
            volume.value += own.value * solids.orbits[i].mobius;
    }
    return volume;
}

} // namespace insideout
