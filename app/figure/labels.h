#pragma once

#include "app/figure/drawing.h"
#include "app/scene/front_map.h"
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
    /// Phrases with spaces between, in as many centred lines as the width needs.
    Drawing paragraph(const std::vector<Formula>& phrases, double width, double size) const;
};

/// For a paragraph. The character @ stands for the name.
std::vector<Formula> wordsOf(const std::string& sentence, const Name& name = "");

Label movedTo(Label label, ScreenPoint centre);
/// The nearest place to `centre` for the middle of a box of this size, such that it lies `within`.
ScreenPoint keptWithin(const ScreenBox& within, const ScreenBox& size, ScreenPoint centre);

/// A label that wants to be near its anchor.
struct LabelWish {
    Label label;
    /// Where the user put it; it comes back into the picture if that has no room there.
    std::optional<ScreenPoint> fixed;
    /// The name of an area goes on one of its spots, or else has a leader to the anchor.
    bool isOfArea = false;
    std::vector<FrontMap::Spot> spots;
    bool mayHaveLeader = true;
};

/// Places each label clear of the others and of all points, off the lines if it can, and within `within`.
/// One that must cross a line gets a halo in the ink of the area that `groundAt` finds. One that goes far, or
/// is not clearly nearest to its own point, gets a leader. One with no room is left out.
using Ground = std::function<std::optional<Ink>(ScreenPoint)>;
void placeLabels(Drawing& drawing, std::vector<LabelWish> wishes, const ScreenBox& within,
                 const Palette& palette, const Ground& groundAt = {});

} // namespace insideout
