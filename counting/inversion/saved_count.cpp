#include "counting/inversion/saved_count.h"

namespace insideout {

SavedCount sumOfParts(const std::vector<SavedCount>& parts, const Work& work) {
    SavedCount whole = parts.front();
    whole.share = {};
    for (std::size_t i = 0; i < whole.terms.size(); ++i) {
        SeriesSum sum;
        whole.terms[i].chambers.clear();
        for (const SavedCount& part : parts) {
            part.terms[i].addTo(sum, work);
            whole.terms[i].chambers += part.terms[i].chambers;
        }
        const Series total = sum.total(work);
        whole.terms[i].numerator = total.numerator();
        whole.terms[i].denominator = total.denominator();
    }
    return whole;
}

} // namespace insideout
