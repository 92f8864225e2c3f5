#pragma once

#include "app/files/view.h"
#include "counting/solution.h"
#include "geometry/slice.h"

namespace insideout {

/// Which slice a view shows.
struct Slicing {
    /// For the face with nothing selected.
    Slice clearest;
    /// What the view states, or else the clearest that shows the selection.
    Slice asked;
    /// Among lattice points, the nearest layer of them; otherwise the same.
    Slice shown;
    /// The one asked for meets the selection, and lies in none of its planes.
    bool showsSelection = true;
    /// Among lattice points, the value of the parameter.
    int parameter = 0;
};

/// `known` is of the same face, or null. Throws an Error if the view's slice is none.
Slicing slicingOf(const Solution& solution, const Arrangement& arrangement, FlatId selection,
                  const View& view, const Slicing* known, const Work& work);

/// Its position is empty if the text has no values. Throws an Error unless it is a slice of the polytope's
/// interior.
Slice readSlice(const std::string& text, const Solution& solution, const Polytope& polytope,
                const Work& work);
std::string sliceText(const Slice& slice, const Problem& problem);

/// The point (y, t) of the view's `point`, if that has a whole number for each variable.
std::optional<Vector> rayOf(const View& view, const Solution& solution, const Integer& parameter);

} // namespace insideout
