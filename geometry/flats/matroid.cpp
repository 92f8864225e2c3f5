#include "geometry/flats/matroid.h"

#include <map>

namespace insideout {
namespace {

Matrix tracesOf(const Echelon& span, const Matrix& rows) {
    Matrix traces(rows.width());
    for (const RowView row : rows)
        if (const Vector trace = traceOf(span, row); !isZero(trace))
            traces.append(trace);
    return sortedRows(traces);
}

/// |μ| of the common flat of different planes. It means nothing once the steps have run out.
Integer absoluteMobius(Matrix rows, std::size_t rank, std::size_t& steps) {
    Integer sum;
    while (rows.size() > rank && rank > 2 && steps > 0) {
        --steps;
        Echelon last;
        last.add(vectorOf(rows[rows.size() - 1]));
        rows.truncate(rows.size() - 1);
        sum += absoluteMobius(tracesOf(last, rows), rank - 1, steps);
        if (echelon(rows).rows.size() < rank)
            return sum;
    }
    return sum + Integer(rank == 2 ? rows.size() - 1 : 1);
}

} // namespace

Vector traceOf(const Echelon& span, RowView row) {
    Vector rest = span.reduce(vectorOf(row));
    normalizePlane(rest);
    return rest;
}

Matroid::Matroid(const Polytope& polytope, const std::vector<Form>& planes) {
    const Echelon hull = equationsOf(polytope);
    for (const Form& plane : planes)
        rows_.append(hull.reduce(plane.coefficients));
}

Echelon Matroid::spanOf(const IndexSet& planes) const {
    Echelon span;
    planes.forEach([&](std::size_t p) { span.add(vectorOf(rows_[p])); });
    return span;
}

IndexSet Matroid::closure(const IndexSet& planes) const {
    const Echelon span = spanOf(planes);
    IndexSet all;
    for (std::size_t p = 0; p < rows_.size(); ++p)
        if (isZero(span.reduce(vectorOf(rows_[p]))))
            all.insert(p);
    return all;
}

std::vector<std::size_t> Matroid::basisOf(const std::vector<std::size_t>& planes) const {
    Echelon span;
    std::vector<std::size_t> basis;
    std::ranges::copy_if(planes, std::back_inserter(basis),
                         [&](std::size_t p) { return span.add(vectorOf(rows_[p])); });
    return basis;
}

std::vector<IndexSet> Matroid::childrenOf(const IndexSet& flat, const IndexSet& cutting) const {
    const Echelon span = spanOf(flat);
    std::map<Vector, std::size_t> byTrace;
    std::vector<IndexSet> children;
    for (const std::size_t p : cutting.elements()) {
        const auto [entry, isNew] = byTrace.try_emplace(traceOf(span, rows_[p]), children.size());
        (isNew ? children.emplace_back(flat) : children[entry->second]).insert(p);
    }
    return children;
}

Matroid::Parents Matroid::parentsOf(const IndexSet& flat, std::size_t most) const {
    Parents found;
    std::size_t steps = 20 * most;
    // Each flat is reached once, by the first planes that cut it out.
    const std::function<void(const IndexSet&, std::size_t)> descend = [&](const IndexSet& at,
                                                                          std::size_t from) {
        found.areAll = found.areAll && steps > 0 && found.flats.size() < most;
        if (!found.areAll)
            return;
        --steps;
        for (const IndexSet& child : childrenOf(at, flat - at)) {
            if (child == flat)
                found.flats.push_back(at);
            else if (const std::size_t first = (child - at).first(); first >= from)
                descend(child, first + 1);
        }
    };
    descend(closure({}), 0);
    return found;
}

std::optional<Integer> Matroid::mobius(const IndexSet& flat, std::size_t steps) const {
    Matrix rows;
    flat.forEach([&](std::size_t p) { rows.append(rows_[p]); });
    const std::size_t rank = spanOf(flat).rows.size();
    const Integer size = absoluteMobius(tracesOf({}, rows), rank, steps);
    return steps == 0 ? std::nullopt : std::optional(rank % 2 == 0 ? size : -size);
}

} // namespace insideout
