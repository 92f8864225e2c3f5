#include "counting/enumeration/elimination.h"

#include "geometry/numbers/index_set.h"

namespace insideout {
namespace {

struct Row {
    Sense sense;
    /// The given inequalities that were added up to make this one.
    IndexSet sources;
    bool isGiven = false;
};

class RowSet {
public:
    void add(Vector coefficients, Row row) {
        Integer common;
        for (const Integer& entry : coefficients)
            common = gcd(common, entry);
        for (Integer& entry : coefficients)
            entry /= std::max<Integer>(common, 1);
        const bool isEquation = row.sense == Sense::Zero;
        const auto [entry, isNew] = rows.try_emplace({isEquation, std::move(coefficients)}, row);
        entry->second.sense = std::max(entry->second.sense, row.sense);
        entry->second.sources &= row.sources;
        entry->second.isGiven = entry->second.isGiven || row.isGiven;
    }

    void keepSimplest(std::size_t most) {
        std::vector<std::pair<std::size_t, std::pair<bool, Vector>>> derived;
        for (const auto& [key, row] : rows)
            if (!row.isGiven)
                derived.emplace_back(row.sources.size(), key);
        std::ranges::sort(derived);
        for (std::size_t i = most; i < derived.size(); ++i)
            rows.erase(derived[i].second);
    }

    /// Equations sort last.
    std::map<std::pair<bool, Vector>, Row> rows;
};

/// |b_k|·a ∓ a_k·b, in which variable k cancels and `a` keeps its direction.
Vector cancel(const Vector& a, const Vector& b, std::size_t k) {
    Vector sum(a.size());
    for (std::size_t i = 0; i < a.size(); ++i)
        sum[i] = abs(b[k]) * a[i] - a[k] * b[k].sign() * b[i];
    return sum;
}

RowSet substitute(const RowSet& system, const Vector& equation, std::size_t k) {
    RowSet next;
    for (const auto& [key, row] : system.rows)
        next.add(cancel(key.second, equation, k), row);
    return next;
}

/// Chernikov's rule: after `steps` eliminations a sum of more than steps + 1 given inequalities is redundant.
RowSet pairUp(const RowSet& system, std::size_t k, std::size_t steps, const Work& work) {
    RowSet next;
    for (const auto& [lower, row] : system.rows) {
        work.checkpoint();
        if (lower.second[k].isZero())
            next.add(lower.second, row);
        if (lower.second[k].sign() <= 0)
            continue;
        for (const auto& [upper, other] : system.rows)
            if (upper.second[k].sign() < 0)
                if (IndexSet sources = row.sources | other.sources; sources.size() <= steps + 1)
                    next.add(cancel(lower.second, upper.second, k),
                             {std::max(row.sense, other.sense), std::move(sources)});
        work.limits.require(Limit::Constraints, next.rows.size());
    }
    return next;
}

} // namespace

Elimination eliminate(const System& constraints, std::size_t variables, std::size_t kept, const Work& work,
                      std::size_t most) {
    RowSet system;
    for (std::size_t i = 0; i < constraints.size(); ++i) {
        system.add(constraints[i].form.coefficients, {constraints[i].sense, IndexSet::only(i), true});
    }
    Elimination result{std::vector<System>(variables), {}};
    for (std::size_t k = variables, steps = 0; k-- > kept;) {
        System& level = result.levels[k];
        for (const auto& [key, row] : system.rows)
            if (!key.second[k].isZero())
                level.push_back({{key.second}, row.sense});
        if (!level.empty() && level.back().sense == Sense::Zero) {
            level.erase(level.begin(), level.end() - 1);
            system = substitute(system, level.front().form.coefficients, k);
        } else {
            system = pairUp(system, k, ++steps, work);
            if (system.rows.size() > most)
                system.keepSimplest(most);
        }
    }
    for (const auto& [key, row] : system.rows) {
        Vector coefficients(key.second.begin(), key.second.begin() + static_cast<std::ptrdiff_t>(kept));
        coefficients.insert(coefficients.end(), key.second.begin() + static_cast<std::ptrdiff_t>(variables),
                            key.second.end());
        result.rest.push_back({{std::move(coefficients)}, row.sense});
    }
    return result;
}

System constraintsByElimination(const Statement& statement, const Work& work) {
    if (!statement.hull)
        return statement.constraints;
    // (x, t) = Σ weight_j · ray_j, in the variables x, then the weights, then t.
    const std::size_t n = statement.variables.size();
    const std::size_t all = n + statement.hull->size();
    const Space space{all, 1};
    System system;
    for (std::size_t i = 0; i <= n; ++i) {
        Vector equation = negated((i < n ? space.variable(i) : space.parameter(0)).coefficients);
        for (std::size_t j = n; j < all; ++j)
            equation[j] = (*statement.hull)[j - n].ray()[i];
        system.push_back({{std::move(equation)}, Sense::Zero});
    }
    for (std::size_t j = n; j < all; ++j)
        system.push_back({space.variable(j)});
    return eliminate(system, all, n, work).rest;
}

} // namespace insideout
