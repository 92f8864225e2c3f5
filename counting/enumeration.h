#pragma once

#include "counting/elimination.h"
#include "geometry/rows.h"

namespace insideout {

/// Nested loops over the integer solutions of a bounded system at one value of t.
class LatticeWalk {
public:
    LatticeWalk(const std::vector<Constraint>& constraints, const std::vector<Form>& excluded,
                std::size_t variables, const Work& work);

    /// Counts the solutions on no excluded plane and shows each, as (x, t), to `visit` if there is one.
    /// Every loop is paid for out of `steps`; the result is empty if they run out.
    std::optional<Integer> run(const Integer& t, std::uint64_t& steps,
                               const std::function<void(const Vector&)>& visit = {}) const;

private:
    struct State;
    /// The least and greatest value of a variable, given those before it; its forbidden values go to the
    /// state.
    std::optional<std::pair<Integer, Integer>> rangeOf(std::size_t k, State& state) const;
    bool descend(std::size_t k, State& state) const;
    /// The ways to choose these variables and all that hang on them.
    std::optional<Integer> waysOf(const std::vector<std::size_t>& variables, State& state) const;

    Elimination system_;
    /// The planes by their last variable; those in t alone come at the end.
    std::vector<std::vector<Form>> excluded_;
    /// For each variable, and last for none, the later ones that depend on it and not on each other.
    std::vector<std::vector<std::size_t>> hanging_;
    const Work& work_;
};

/// N(0), N(1), … by visiting lattice points, up to `last` or as far as the limit on steps allows.
/// It reads the problem as stated and shares no code with the polytopes, flats and series.
/// N(0) is a convention and not a count, so it is taken from `hasOrigin`.
std::vector<Rational> enumerate(const Problem& problem, const CountDefinition& count, bool hasOrigin,
                                std::size_t last, const Work& work);
/// The values at 0, 1, … of the parameter for which the dilation is not positive, before the factor.
std::vector<Rational> valuesBeforeDilation(const Problem& problem, const CountDefinition& count,
                                           const Work& work);

/// The points that a count takes at one value of the parameter, in the author's variables; face by face, and
/// in dictionary order within each.
void forEachPoint(const Problem& problem, const CountDefinition& count, const Integer& n, const Work& work,
                  const std::function<void(RowView)>& visit);

/// The values before the factor, for as many of these n as the steps allow.
std::vector<Rational> enumerateAt(const Problem& problem, const CountDefinition& count, const Vector& at,
                                  std::uint64_t steps, const Work& work);

} // namespace insideout
