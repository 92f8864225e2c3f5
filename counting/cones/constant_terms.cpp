#include "counting/cones/constant_terms.h"

namespace insideout {

// With s the direction's value on a generator, and the direction doubled, 1 − e^(2sε) =
// −2sε·e^(sε)·sinh(sε)/(sε). So a cone's term is (−1/2)^d / ∏s times the coefficient of ε^d in e^(wε)·∏
// sε/sinh(sε), where w is its corner.

ConstantTerms::ConstantTerms(const Fields& fields, std::size_t dimension)
    : fields_(fields), dimension_(dimension), tables_(fields.size()) {
    for (std::size_t f = 0; f < fields.size(); ++f) {
        const Field& field = fields[f];
        std::vector<Residue> factorials{field.one()};
        for (std::size_t k = 1; k <= dimension + 1; ++k)
            factorials.push_back(field.times(factorials.back(), field.of(Integer(k))));
        std::vector<Residue> inverses(factorials.size(), field.inverse(factorials.back()));
        for (std::size_t k = dimension + 1; k > 0; --k)
            inverses[k - 1] = field.times(inverses[k], field.of(Integer(k)));
        const Residue scale = field.power(field.of(field.prime() / 2), dimension);
        auto& [logarithm, reciprocals, weights] = tables_[f];
        for (std::size_t j = 0; 2 * j <= dimension; ++j) {
            Residue sum = field.times(field.of(Integer(j)), inverses[2 * j + 1]);
            for (std::size_t k = 1; k < j; ++k)
                sum = field.add(sum, field.times(logarithm[k], inverses[2 * (j - k) + 1]));
            logarithm.push_back(field.subtract(0, sum));
            reciprocals.push_back(j == 0 ? 0 : field.times(inverses[j], factorials[j - 1]));
            weights.push_back(field.times(scale, inverses[dimension - 2 * j]));
        }
    }
}

void ConstantTerms::add(const SimplicialCone& cone, const std::shared_ptr<const Samples>& samples) {
    constexpr std::size_t mostWaiting = 256;
    pending_.push_back({cone.sign, samples, corners_.size()});
    edges_.insert(edges_.end(), cone.direction.begin(), cone.direction.end());
    Integer height;
    for (const RowView m : samples->phases) {
        Integer& corner = corners_.emplace_back();
        for (std::size_t j = 0; j < dimension_; ++j) {
            height = cone.starts[j];
            for (std::size_t i = 0; i < m.size(); ++i)
                height.addProduct(cone.rates[i * dimension_ + j], m[i]);
            corner.addProduct(-2 * (-height / samples->scale) - 1, cone.direction[j]);
        }
    }
    if (corners_.size() >= mostWaiting)
        flush();
}

void ConstantTerms::flush() {
    for (std::size_t f = 0; f < fields_.size() && !pending_.empty(); ++f)
        flush(f);
    pending_.clear();
    edges_.clear();
    corners_.clear();
}

void ConstantTerms::expand(std::size_t f, std::span<const Residue> edges, Residue factor) {
    const Field field = fields_[f];
    const Tables& tables = tables_[f];
    const std::size_t terms = tables.weights.size();
    powerSums_.assign(terms, 0);
    for (const Residue edge : edges) {
        const Residue square = field.times(edge, edge);
        Residue power = square;
        for (std::size_t k = 1; k < terms; ++k) {
            powerSums_[k] = field.add(powerSums_[k], power);
            power = k + 1 < terms ? field.times(power, square) : 0;
        }
    }
    polynomial_.assign(terms, factor);
    for (std::size_t j = 1; j < terms; ++j) {
        powerSums_[j] = field.times(powerSums_[j], tables.logarithm[j]);
        Residue sum = 0;
        for (std::size_t k = 1; k <= j; ++k)
            sum = field.add(sum, field.times(powerSums_[k], polynomial_[j - k]));
        polynomial_[j] = field.times(sum, tables.reciprocals[j]);
    }
    for (std::size_t j = 0; j < terms; ++j)
        polynomial_[j] = field.times(polynomial_[j], tables.weights[j]);
}

void ConstantTerms::flush(std::size_t f) {
    const Field field = fields_[f];
    residues_.clear();
    for (const Integer& edge : edges_)
        residues_.push_back(field.of(edge));
    const auto edgesOf = [&](std::size_t c) {
        return std::span<const Residue>(residues_).subspan(c * dimension_, dimension_);
    };
    // Each cone's product of edges, and after it the product of all before it.
    products_.clear();
    Residue all = field.one();
    for (std::size_t c = 0; c < pending_.size(); ++c) {
        Residue own = field.of(pending_[c].sign);
        for (const Residue edge : edgesOf(c))
            own = field.times(own, edge);
        products_.insert(products_.end(), {own, all});
        all = field.times(all, own);
    }
    if (all == 0)
        throw UnluckyDirection();
    all = field.inverse(all);
    for (std::size_t c = pending_.size(); c-- > 0;) {
        expand(f, edgesOf(c), field.times(all, products_[2 * c + 1]));
        all = field.times(all, products_[2 * c]);
        const Samples& samples = *pending_[c].samples;
        phases_.clear();
        for (const Integer& corner :
             std::span(corners_).subspan(pending_[c].firstCorner, samples.phases.size()))
            phases_.push_back(field.of(corner));
        const std::size_t count = samples.sums.size() / fields_.size();
        for (std::size_t i = f * count, phase = 0; i < (f + 1) * count; ++i) {
            const Residue corner = field.add(samples.shifts[i], phases_[phase]);
            const Residue square = field.times(corner, corner);
            Residue value = polynomial_[0];
            for (std::size_t j = 1; j < polynomial_.size(); ++j)
                value = field.add(field.times(value, square), polynomial_[j]);
            samples.sums[i] =
                field.add(samples.sums[i], dimension_ % 2 == 1 ? field.times(value, corner) : value);
            phase = phase + 1 == phases_.size() ? 0 : phase + 1;
        }
    }
}

} // namespace insideout
