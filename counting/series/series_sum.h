#pragma once

#include "counting/series/series.h"
#include "geometry/work/journal.h"

#include <boost/unordered_map.hpp>

namespace insideout {

/// A sum of rational functions, collected by denominator and only brought over a common one at the end.
class SeriesSum {
public:
    /// The numerator over this denominator, with room for every exponent up to the denominator's degree.
    Polynomial& over(const Denominator& denominator, const Work& work);
    void add(const Integer& weight, const SeriesSum& other, const Work& work);
    /// With x^stride for x, and times x^shift.
    void add(const Integer& weight, const UnreducedSeries& term, const Integer& stride, const Integer& shift,
             const Work& work);
    /// Those whose denominators have an exponent that `prime` divides.
    void addTermsWith(std::size_t prime, const SeriesSum& other, const Work& work);

    /// Less its constant term.
    SeriesSum fromOne(const Work& work) &&;
    Series total(const Work& work) const;

    void write(PageWriter& page) const;
    /// Adds what was written.
    void read(PageReader& page, const Work& work);

private:
    boost::unordered_map<Denominator, Polynomial> terms_;
    std::size_t coefficients_ = 0;
};

} // namespace insideout
