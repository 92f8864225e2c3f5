#pragma once

#include "app/files/view.h"
#include "app/scene/board.h"

namespace insideout {

/// Which slice a view shows.
struct Slicing {
    /// The slice that shows the face best when nothing is selected.
    Slice clearest;
    /// What the view states, or else the clearest that shows the selection.
    Slice asked;
    /// Among lattice points, the nearest layer of them; otherwise the same.
    Slice shown;
    /// The one asked for meets the selection, and lies in none of its planes.
    bool showsSelection = true;
    /// Among lattice points and on a board, the value of the parameter.
    int parameter = 0;
    /// The view's `oblique`, for which `clearest` was chosen.
    bool oblique = false;
    /// Set where the one shown is a chessman's board.
    std::optional<Board> board;
};

/// `known` is of the same face, or null. Throws an Error if the view's slice is none.
Slicing slicingOf(const Solution& solution, const Arrangement& arrangement, FlatId selection,
                  const View& view, const Slicing* known, const Work& work);

/// Its position is empty if the text has no values. Throws an Error unless it is a slice of the polytope's
/// interior, of dimension 3 or 2, or a board.
Slice readSlice(const std::string& text, const Solution& solution, const Polytope& polytope,
                const Work& work);
/// The text if it is a slice; else its left sides if they make one of dimension 2; else nothing.
std::string fittingSlice(const std::string& text, const Solution& solution, const Polytope& polytope,
                         const Work& work);
std::string sliceText(const Slice& slice, const Problem& problem);

/// The point (y, t) of the view's `point`, if that has a whole number for each variable.
std::optional<Vector> rayOf(const View& view, const Solution& solution, const Integer& parameter);

} // namespace insideout
