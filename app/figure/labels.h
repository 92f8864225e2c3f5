#pragma once

#include "app/figure/drawing.h"
#include "app/scene/palette.h"
#include "app/typeset/typeface.h"

namespace insideout {

/// Everything that drawing needs besides its subject.
struct Studio {
    Palette palette;
    const Typeface& typeface;

    /// A label with its ink centred on a point.
    Label label(Formula content, ScreenPoint centre, double size, Ink ink) const;
    /// With the middle of its baseline on the point if `align` is ½, its left end if 0, its right if 1.
    Label onBaseline(Formula content, ScreenPoint at, double align, double size, Ink ink) const;
};

Label movedTo(Label label, ScreenPoint centre);

/// A label that wants to be near its anchor.
struct LabelWish {
    Label label;
    /// Where the user put it.
    std::optional<ScreenPoint> fixed;
};

/// Places each label clear of the others and of all points, off the lines if it can, and within `within`.
/// One that must cross a line gets a halo, one that must go far a leader; one with no room is left out.
void placeLabels(Drawing& drawing, std::vector<LabelWish> wishes, const ScreenBox& within,
                 const Palette& palette);

} // namespace insideout
