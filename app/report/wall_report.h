#pragma once

#include "app/report/report.h"
#include "app/solution/solution.h"
#include "app/solution/wall_change.h"

// What is selected on the map of chambers.
namespace insideout {

/// The function whose chambers are meant: a count, or one flat's number of lattice points.
struct Mapped {
    Piecewise chambers;
    Formula function;
};
Mapped mappedCount(const Problem& problem, Piecewise chambers);
Mapped mappedPoints(const Solution& solution, const Arrangement& arrangement, FlatId flat, const Work& work);

/// The chamber that holds p: its conditions, its formula, and the value there.
Report chamberAtReport(const Problem& problem, const Mapped& mapped, const ParameterValues& p,
                       const Work& work);
/// What changes in the geometry. `subject` is the polytope or the flat that the change was asked of.
Report wallReport(const Solution& solution, const Name& subject, const Form& wall, const WallChange& change);
/// The formulas on its two sides near p, and their difference.
Report wallFormulasReport(const Problem& problem, const Mapped& mapped, const Form& wall,
                          const ParameterValues& p, const Work& work);

} // namespace insideout
