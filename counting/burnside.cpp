#include "counting/burnside.h"

#include "geometry/symmetry.h"

#include <set>

namespace insideout {
namespace {

/// The form's value at a point's image.
Form pulledBack(RowView form, const Symmetry& map) {
    Expression sum(form.size());
    sum.back() = form.back();
    for (std::size_t v = 0; v < map.images.size(); ++v)
        for (std::size_t i = 0; i < sum.size() && !form[v].isZero(); ++i)
            sum[i] += map.images[v][i] * form[v];
    return {primitive(sum)};
}

/// The forms on the polytope's own lattice, primitive; as planes, also with one sign.
Matrix restricted(const Polytope& polytope, const std::vector<Form>& forms, bool asPlanes) {
    InsideOut body = insideOut(polytope, {}, forms);
    Matrix rows;
    for (std::size_t i = 0; i < forms.size(); ++i) {
        makePrimitive(body.planes[i]);
        if (asPlanes)
            normalizePlane(body.planes[i]);
        rows.emplace_back(body.planes[i].begin(), body.planes[i].end());
    }
    return rows;
}

/// How the map permutes the facets, which tells it from every other.
Permutation checked(const Symmetry& map, const Problem& problem, const Polytope& polytope,
                    const std::vector<Form>& planes) {
    const auto refuse = [&](const std::string& reason) {
        throw Error("this map is no symmetry: " + reason, map.place);
    };
    const auto pulled = [&](std::vector<Form> forms, bool asPlanes) {
        for (Form& form : forms)
            form = pulledBack(form.coefficients, map);
        return restricted(polytope, forms, asPlanes);
    };
    if (!std::ranges::all_of(pulled(polytope.equations, true), isZero))
        refuse("it does not keep the equations");
    Matrix facets = restricted(polytope, facetForms(polytope), false);
    Permutation permutation;
    for (const Vector& image : pulled(facetForms(polytope), false))
        permutation.push_back(static_cast<std::size_t>(std::ranges::find(facets, image) - facets.begin()));
    if (std::set(permutation.begin(), permutation.end()).size() < facets.size() ||
        std::ranges::count(permutation, facets.size()) > 0)
        refuse("it does not take " + problem.polytopeName + " onto itself");
    facets.push_back(restricted(polytope, {dilationForm(problem.variables.size())}, false).front());
    permutation.push_back(permutation.size());
    if (!isUnimodular(facets, permutation))
        refuse("it takes some lattice points to points with fractions");
    permutation.pop_back();

    const Shape shape = insideOut(polytope, strictForms(problem), {}).shape;
    const Shape closed = shapeOf(polytope);
    const auto rays = [&](const Vector& form) {
        IndexSet on;
        for (std::size_t v = 0; v < closed.rays.size(); ++v)
            if (dotOf(form, closed.rays[v]).isZero())
                on.insert(v);
        return on;
    };
    const std::vector<IndexSet> traces = shape.traces();
    for (const Vector& image : pulled(strictForms(problem), false))
        if (const IndexSet on = rays(image);
            !on.empty() && std::ranges::none_of(shape.strict.elements(),
                                                [&](std::size_t w) { return on.isSubsetOf(traces[w]); }))
            refuse("it exchanges a side that is counted with one that is not");
    const Matrix before = restricted(polytope, planes, true);
    const Matrix after = pulled(planes, true);
    for (std::size_t p = 0; p < planes.size(); ++p)
        if (meets(shape, before[p]) && std::ranges::count(before, after[p]) == 0)
            refuse("it takes a plane that is not excluded to the plane " + problem.planes[p].name);
    return permutation;
}

} // namespace

std::vector<FixedSet> fixedSetsOf(const Problem& problem, const Polytope& polytope,
                                  const std::vector<Form>& planes, const Work& work) {
    std::vector<Permutation> generators;
    for (const Symmetry& map : problem.symmetries)
        generators.push_back(checked(map, problem, polytope, planes));
    const PermutationGroup group(polytope.facets.size(), generators, work);
    if (!group.isWhole())
        throw Error("these symmetries make a group that is too large to sum over",
                    problem.symmetries.back().place);
    const Matrix facets = restricted(polytope, facetForms(polytope), false);
    const InsideOut whole = insideOut(polytope, strictForms(problem), planes);
    std::vector<FixedSet> sets;
    for (const auto& [permutation, size] : group.classes()) {
        InsideOut& body = sets.emplace_back(FixedSet{whole, {Integer(size), Integer(group.order())}}).body;
        RowBlock equations(whole.shape.rank());
        for (std::size_t f = 0; f < permutation.size(); ++f)
            equations.append(combine(1, facets[f], -1, facets[permutation[f]]));
        for (std::size_t e = 0; e < equations.size(); ++e) {
            if (std::ranges::all_of(equations[e], &Integer::isZero))
                continue;
            const Restriction restriction(equations[e]);
            body = {cutShape(body.shape, equations[e], work), restriction.forms(body.planes)};
            equations = restriction.forms(equations);
        }
    }
    return sets;
}

} // namespace insideout
