#include "counting/cones/decomposition.h"

#include "counting/series/flint_adapter.h"
#include "geometry/polytopes/dictionary.h"

#include <cmath>
#include <deque>

namespace insideout {
namespace {

/// Up to this determinant it is quicker to try every multiple of a form than to reduce a basis.
constexpr std::int64_t smallDeterminant = 2000;

/// Stands for the cones that a determinant will lead to.
double burdenOf(double determinant) {
    return determinant == 0 ? 0 : std::pow(determinant, 0.75);
}

class Splitter {
public:
    Splitter(const Work& work, const std::function<void(const SimplicialCone&)>& visit)
        : work_(work), visit_(visit) {}

    /// The cone is the signed sum of those in which a short form has the place of one of the walls.
    void split(SimplicialCone& cone, std::size_t depth) {
        if (cone.determinant == 1) {
            visit_(cone);
            return;
        }
        work_.checkpoint();
        if (levels_.size() == depth)
            levels_.emplace_back();
        auto& [child, form] = levels_[depth];
        const bool small = cone.determinant <= smallDeterminant;
        const bool generates = small && shortestMultiple(cone, form);
        if (!small)
            shortestInBasis(cone, form);
        if (std::ranges::max(form).sign() <= 0)
            form = negated(std::move(form));
        const Integer start = dot(form, cone.starts) / cone.determinant;
        boost::container::small_vector<Integer, 4> rates;
        for (std::size_t first = 0; first < cone.rates.size(); first += form.size())
            rates.push_back(dot(form, RowView(cone.rates).subspan(first)) / cone.determinant);
        for (std::size_t j = 0; j < form.size(); ++j) {
            if (form[j].isZero())
                continue;
            child.sign = cone.sign * form[j].sign();
            child.determinant = abs(form[j]);
            child.direction = cone.direction;
            exchangeIn(child.direction, form, j, cone.determinant);
            (child.starts = cone.starts)[j] = start;
            child.rates = cone.rates;
            for (std::size_t i = 0; i < rates.size(); ++i)
                child.rates[i * form.size() + j] = rates[i];
            child.forms.reset(form.size());
            for (std::size_t i = 0; i < cone.forms.size() && !generates && child.determinant != 1; ++i) {
                child.forms.append(cone.forms[i]);
                exchangeIn(child.forms[i], form, j, cone.determinant);
            }
            if (small) {
                // The wall that has left.
                const std::span<Integer> wall = child.forms.append();
                std::ranges::transform(form, wall.begin(), std::negate());
                wall[j] = cone.determinant;
            }
            split(child, depth + 1);
        }
    }

private:
    /// Among the multiples of the form of greatest order, modulo the walls. True if the result generates all
    /// forms.
    bool shortestMultiple(const SimplicialCone& cone, Vector& best) {
        static const std::vector<float> burdens = [] {
            std::vector<float> table;
            for (std::int64_t m = 0; m <= smallDeterminant; ++m)
                table.push_back(static_cast<float>(burdenOf(static_cast<double>(m))));
            return table;
        }();
        const std::int64_t size = cone.determinant.word();
        std::int64_t order = 1;
        for (std::size_t i = 0; i < cone.forms.size() && order < size; ++i) {
            multiple_.clear();
            std::int64_t common = size;
            for (const Integer& entry : cone.forms[i]) {
                multiple_.push_back((entry % size).word());
                common = common == 1 ? 1 : std::gcd(common, multiple_.back());
            }
            if (size / common > order) {
                order = size / common;
                step_ = multiple_;
            }
        }
        multiple_ = step_;
        float least = HUGE_VALF;
        std::int64_t chosen = 1;
        for (std::int64_t k = 1; 2 * k <= order; ++k) {
            float burden = 0;
            for (std::size_t j = 0; j < step_.size(); ++j) {
                burden += burdens[static_cast<std::size_t>(std::min(multiple_[j], size - multiple_[j]))];
                multiple_[j] += step_[j] - (multiple_[j] + step_[j] >= size ? size : 0);
            }
            if (burden < least)
                std::tie(least, chosen) = std::pair(burden, k);
        }
        best.clear();
        for (const std::int64_t step : step_) {
            const std::int64_t entry = step * chosen % size;
            best.emplace_back(2 * entry > size ? entry - size : entry);
        }
        return order == size && std::gcd(chosen, size) == 1;
    }

    /// Taken modulo the walls, every entry is at most half the determinant.
    static void shortestInBasis(SimplicialCone& cone, Vector& best) {
        flint::reduceBasis(cone.forms);
        const Integer half = cone.determinant / 2;
        double least = HUGE_VAL;
        for (std::size_t i = 0; i < cone.forms.size(); ++i) {
            Vector form = vectorOf(cone.forms[i]);
            double burden = 0;
            for (Integer& entry : form) {
                entry = (entry + half) % cone.determinant - half;
                burden += burdenOf(Rational(abs(entry), cone.determinant).approximate());
            }
            if (!isZero(form) && burden < least)
                std::tie(least, best) = std::pair(burden, std::move(form));
        }
    }

    const Work& work_;
    const std::function<void(const SimplicialCone&)>& visit_;
    /// For each depth, the cone in hand and the form that its parent is split by.
    std::deque<std::pair<SimplicialCone, Vector>> levels_;
    std::vector<std::int64_t> step_;
    std::vector<std::int64_t> multiple_;
};

} // namespace

void decompose(const SimplicialCone& cone, const Work& work,
               const std::function<void(const SimplicialCone&)>& visit) {
    if (cone.determinant == 1) {
        visit(cone);
        return;
    }
    SimplicialCone own = cone;
    Splitter(work, visit).split(own, 0);
}

double conesIn(const Integer& determinant, std::size_t dimension) {
    if (determinant == 1)
        return 1;
    const double size = std::min(Rational(determinant).approximate(), 1e300);
    const auto d = static_cast<double>(dimension);
    return std::min(d * size / 2, d * std::pow(std::log2(size), 0.6 * d - 0.5));
}

} // namespace insideout
