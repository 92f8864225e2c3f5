#pragma once

#include "app/report/formula.h"
#include "app/solution/solution.h"

// What is drawn, written in the author's variables and parameter.
namespace insideout {

/// rate·n + start.
Formula linearFormula(const Rational& rate, const Rational& start, const std::string& parameter);
/// With the variables on the left.
Formula constraintFormula(const Statement& statement, const Constraint& constraint);
/// The active obstacles that are no hyperplanes.
IndexSet bodiesOf(const Statement& statement);
/// Those that hold a point of the polytope.
IndexSet bodiesAt(const Solution& solution, const Point& point);
/// "plane", or where there are bodies, "obstacle".
std::string obstacleNoun(const Statement& statement);
/// Its title; in place of the plain one, what it counts; or else its name.
std::string headingOf(const Statement& statement, const CountDefinition& count);
/// Throws an Error that says why, if there are bodies.
void requireRegions(const Statement& statement);
/// A plane's equation, or an obstacle's constraints; two bounds on one sum make a chain.
Formula obstacleFormula(const Solution& solution, PlaneId obstacle);
/// Of a hyperplane of the polytope's space. At a fixed n it holds there only.
Formula equationFormula(const Solution& solution, const Form& form);
Formula pointFormula(const Solution& solution, const Point& point);
/// Its coordinates; where they are many, shown as its square if the problem has one.
Formula vertexFormula(const Solution& solution, const Point& vertex);
/// Of a lattice point (x, n, 1).
Formula latticePointFormula(const Statement& statement, const Vector& point);
/// "at n = 7", or nothing for a dilation.
std::string atFixedValue(const Solution& solution);

} // namespace insideout
