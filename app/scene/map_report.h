#pragma once

#include "app/report/wall_report.h"
#include "app/scene/wall_marks.h"
#include "counting/inversion/counting_function.h"

namespace insideout {

/// A chamber or a wall that is selected, with all that a report on it needs.
struct MapSelection {
    std::shared_ptr<const Solution> solution;
    Locus locus;
    std::string count;
    ParameterValues values;
    /// Each is found if it is null.
    std::shared_ptr<const WallChange> change{};
    std::shared_ptr<const CountingFunction> counted{};

    friend bool operator==(const MapSelection&, const MapSelection&) = default;
};

/// The listener is shown a wall's geometry before the chambers are looked for.
Report mapSelectionReport(const MapSelection& selected, const Work& work,
                          const ReportListener& listener = {});

} // namespace insideout
