#pragma once

#include "app/scene/scene.h"

// A frame serves some values of the parameter n: a dilation's all from its first on, any other just one.
// This is what follows from that for the picture, so that its other code need not ask which it has.
namespace insideout {

/// The value nearest to n that the frame serves.
Integer nearestValue(const Frame& frame, const Integer& n);
/// The value to show when a view asks for `at`. Empty if that is 0 and the frame leaves a choice.
std::optional<Integer> settledValue(const Frame& frame, const Integer& at);
/// The first values that the frame serves, at most so many.
std::vector<Integer> firstValues(const Frame& frame, int most);
/// Makes the view ask for a value that its scene chose, or with 0 for a new choice. Where the frame leaves no
/// choice, the view is left as it is.
void askForValue(View& view, const Frame& frame, int n);
/// Whether another value needs another solution, which `movedTo` makes.
bool isMovable(const std::shared_ptr<const Solution>& solution);

/// The value of the grid, where no lattice points or board decide it; empty if it is to suit the polygon.
std::optional<Integer> valueOfGrid(const Solution& solution, const View& view);
/// The value that a caption has to state in a sentence of its own.
std::optional<Integer> valueInCaption(const Scene& scene);
/// The value that the words about a board have to state, since the rest of the caption does not.
std::optional<Integer> valueInBoardWords(const Scene& scene, bool onPaper);
/// A coordinate that is affine in the parameters, as it is shown.
Formula coordinateFormula(const Solution& solution, const Affine& value);
/// The equation of one of a slice's gauges, followed by a punctuation mark.
Formula gaugeFormula(const Solution& solution, const Slice& slice, std::size_t gauge,
                     const std::string& mark);

/// The control that sets the parameter.
struct ParameterDial {
    std::string title;
    std::string tip;
    int value = 0;
    /// The values that can be asked for; the slider stops at `sliderEnd`.
    int first = 0;
    int last = 0;
    int sliderEnd = 0;
    /// Where the picture changes shape.
    std::vector<double> marks;
};

/// Empty if nothing in the scene depends on the parameter.
std::optional<ParameterDial> dialOf(const Scene& scene, const View& view);

/// The length in the scene's model of one step of the lattice at n.
double latticeStep(const Scene& scene, const Integer& n);
/// The view at n, for a picture that stands beside those at other values.
View viewInRow(View view, const Frame& frame, int n);

/// Whether an edit has changed more than the obstacles, as far as the two pictures tell.
bool isReshaped(const Solution& fresh, const Solution& before);
/// Whether the plane is known to cut the polytope at every value.
bool alwaysCuts(const Solution& solution, const Form& plane);

} // namespace insideout
