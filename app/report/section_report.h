#pragma once

#include "app/report/report.h"
#include "app/report/stated_formulas.h"
#include "app/solution/solution.h"

namespace insideout {

/// A flat: what it is, its closed and open series, the inversion on it term by term, its equations and
/// vertices.
Report sectionReport(const Solution& solution, const Arrangement& arrangement, FlatId flat, const Work& work);
/// A vertex of the inside-out polytope.
Report vertexReport(const Solution& solution, const Point& vertex, const Work& work);
/// Whether it is a polytope with no obstacle and no rounding, so that its faces are all there is to it.
bool isPlainPolytope(const Solution& solution);
/// "ABC: triangle, a facet of P".
Formula faceTitle(const Solution& solution, const Face& face);
/// A face of a bare polytope: its closed and open series, its equations and vertices.
Report faceReport(const Solution& solution, const Face& face, const Work& work);
/// "Dimension 3 · 6 vertices · 12 edges · 8 facets · denominator 1".
std::string faceSummaryOf(const Solution& solution);
/// Every flat, a line each.
Report flatsReport(const Solution& solution, const Arrangement& arrangement, const Work& work);

/// "17 flats · 18 regions · denominator 60".
std::string summaryOf(const Solution& solution, const Arrangement& arrangement);
/// "segment", "triangle", "4-polytope".
std::string shapeName(int dimension, std::size_t vertices);
/// Why a plane is no flat of the arrangement; empty if it is one.
std::string whyNoFlat(const Solution& solution, const Arrangement& arrangement, PlaneId plane);
Formula planeNames(const Problem& problem, const IndexSet& planes);
Table verticesTable(const Solution& solution, const std::vector<Point>& vertices);
Link linkTo(const Solution& solution, const Arrangement& arrangement, FlatId flat);
Link linkTo(const Solution& solution, const Face& face);
Equation seriesEquation(std::string key, std::string caption, Formula function, const Series& series);
/// Where 1 ≤ x ≤ n is taken as 0 < x < n + 1, a closure has points that the author's constraints shut out.
/// This gives such sides, and is empty if there are none.
Report openSidesReport(const Solution& solution);
Note noSolutionNote();

} // namespace insideout
