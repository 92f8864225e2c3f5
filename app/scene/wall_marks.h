#pragma once

#include "app/scene/scene.h"
#include "app/solution/wall_change.h"

namespace insideout {

/// What changes at the selected wall, and what of that is drawn.
struct WallMarks {
    std::shared_ptr<const WallChange> change;
    /// By their ids in the scene's poset and model.
    IndexSet flats;
    IndexSet corners;
    /// The flats would be too many to tell apart, so only those of the highest dimension are marked.
    bool onlyLargest = false;
};

/// A linear equation in the parameters, as the one form of its hyperplane. Throws an Error at anything else.
Form readWall(const std::string& text, const Problem& problem, const Work& work);
/// Sets the chamber or the wall that the view asks for; a wall comes first.
void selectOnMap(Selection& selection, const View& view, const Problem& problem, const Work& work);
/// The obstacles of the flat whose own chambers are meant, if it is not the count's.
std::optional<IndexSet> mappedFlat(const Solution& solution, const Locus& locus);
/// The values at which the map is looked at.
ParameterValues valuesOnMap(const Solution& solution, const View& view);

/// Null unless a wall is selected. Precondition: the scene has its model, if it gets one.
std::shared_ptr<const WallMarks> wallMarksOf(const Scene& scene, const View& view, const Scene& previous,
                                             const Work& work);

} // namespace insideout
