#pragma once

#include "counting/problem.h"

namespace insideout {

/// Fourier–Motzkin elimination. It serves the direct enumeration, and so calls nothing of the geometry but
/// the arithmetic of integers.
struct Elimination {
    /// For each variable, the constraints that bound it in terms of those before it and t: one equation, or
    /// inequalities.
    std::vector<std::vector<Constraint>> levels;
    /// What is left, in the variables that were kept and t.
    std::vector<Constraint> rest;
};

/// Eliminates the variables from the last down to `kept`. Of the inequalities that it derives it holds only
/// the simplest `most`; the levels then still have every given constraint, but may admit a start that cannot
/// be completed.
Elimination eliminate(const std::vector<Constraint>& constraints, std::size_t variables, std::size_t kept,
                      const Work& work, std::size_t most = SIZE_MAX);

bool holds(Sense sense, const Integer& value);
bool isSolvable(const std::vector<Constraint>& constraints, std::size_t variables, const Work& work);

/// The problem's constraints; for a hull, those that eliminating the points' weights leaves.
std::vector<Constraint> constraintsOf(const Problem& problem, const Work& work);

} // namespace insideout
