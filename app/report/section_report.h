#pragma once

#include "app/report/poset_report.h"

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
/// A face, without the obstacles: its closed and open series, its equations and vertices.
Report faceReport(const Solution& solution, const Face& face, const Work& work);

/// "segment", "triangle", "4-polytope".
std::string shapeName(int dimension, std::size_t vertices);
Table verticesTable(const Solution& solution, const std::vector<Point>& vertices);
Note noSolutionNote();
/// The same, or that there is none at the values that several parameters have in the picture.
Note noSolutionNote(const Solution& solution);

} // namespace insideout
