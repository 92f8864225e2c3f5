#pragma once

#include "app/figure/drawing.h"
#include "app/typeset/typeface.h"

#include <QImage>

class QPainter;

namespace insideout {

inline QColor toQt(Colour colour, double opacity = 1) {
    return {colour.red, colour.green, colour.blue, static_cast<int>(std::lround(255 * opacity))};
}

void paint(QPainter& painter, const Drawing& drawing, const Typeface& typeface);
void paintLabel(QPainter& painter, const Label& label, const Typeface& typeface);

/// On its paper, at so many pixels to a unit. Throws an Error if that is too large.
QImage rasterize(const Drawing& drawing, double scale, const Typeface& typeface);
std::string toPng(const Drawing& drawing, int dotsPerInch, const Typeface& typeface);
/// With its fonts embedded.
std::string toPdf(const Drawing& drawing, const Typeface& typeface);
/// With its type as outlines. `command` is the one that remakes it.
std::string toSvg(const Drawing& drawing, const std::string& command, const Typeface& typeface);
/// A `caption`, in LaTeX, is offered in a comment.
std::string toTikz(const Drawing& drawing, const std::string& command, bool standalone,
                   const std::string& caption = "");

/// The view's scene in space as glTF with its data inline, turned so that the view's camera looks down the
/// z-axis. VTK writes it, in the helper program insideout-gltf.
std::string toGltf(const Scene& scene, const View& view, const Work& work);

} // namespace insideout
