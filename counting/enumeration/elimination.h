#pragma once

#include "counting/statement/count_definition.h"

namespace insideout {

/// Fourier–Motzkin elimination. It serves the direct enumeration, and so calls nothing of the geometry but
/// the arithmetic of integers.
struct Elimination {
    /// For each variable, the constraints that bound it in terms of those before it and the parameters: one
    /// equation, or inequalities.
    std::vector<System> levels;
    /// What is left, in the variables that were kept and the parameters.
    System rest;
};

/// Eliminates the variables from the last down to `kept`. Of the inequalities that it derives it holds only
/// the simplest `most`; the levels then still have every given constraint, but may admit a start that cannot
/// be completed.
Elimination eliminate(const System& constraints, std::size_t variables, std::size_t kept, const Work& work,
                      std::size_t most = SIZE_MAX);

/// The statement's constraints; for a hull, those that eliminating the points' weights leaves.
System constraintsByElimination(const Statement& statement, const Work& work);

} // namespace insideout
