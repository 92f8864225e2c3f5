#pragma once

#include "counting/chambers/piecewise.h"
#include "counting/series/series_sum.h"
#include "geometry/numbers/id.h"
#include "geometry/work/effort.h"

namespace insideout {

constexpr std::size_t mostParts = 100'000;

/// The costly part of a count, or a share of that: the Möbius sum on each face, before weights and factor.
struct SavedCount {
    struct Term {
        Integer flats;
        Integer regions;
        std::optional<PlaneId> enclosedBy;
        Polynomial numerator;
        Denominator denominator;
        /// In their place, with several parameters: the pages of some PiecewiseSums.
        std::string chambers;

        void addTo(PiecewiseSum& sum, const Work& work) const {
            for (PageReader page{chambers}; !page.bytes.empty();)
                sum.read(page, work);
        }
        void addTo(SeriesSum& sum, const Work& work) const {
            addMultiple(sum.over(denominator, work), 1, numerator);
        }
    };
    /// Tells what was summed over; counts that differ only by weight or factor have the same.
    std::string key;
    Share share;
    std::vector<Term> terms;
};

/// Precondition: each part is there once.
SavedCount sumOfParts(const std::vector<SavedCount>& parts, const Work& work);

} // namespace insideout
