#include "app/checks/normaliz_adapter.h"

#include "geometry/numbers/gmp_bridge.h"

#include <libnormaliz/libnormaliz.h>

#include <mutex>

namespace insideout::normaliz {

std::pair<Polynomial, Denominator> rawSeries(const Matrix& walls) {
    // Normaliz caches cyclotomic polynomials in a global.
    static std::mutex guard;
    const std::lock_guard lock(guard);
    libnormaliz::set_thread_limit(1);

    std::vector<std::vector<mpz_class>> rows;
    for (const RowView wall : walls)
        std::ranges::transform(wall, std::back_inserter(rows.emplace_back()), GmpBridge::toGmp);
    std::vector<std::vector<mpz_class>> grading(1, std::vector<mpz_class>(walls.width() - 1));
    grading[0].back() = 1;
    libnormaliz::Cone<mpz_class> cone(libnormaliz::Type::inhom_inequalities, rows, libnormaliz::Type::grading,
                                      grading);
    cone.compute(libnormaliz::ConeProperty::HilbertSeries, libnormaliz::ConeProperty::NoGradingDenom);

    const libnormaliz::HilbertSeries& series = cone.getHilbertSeries();
    Polynomial numerator(static_cast<std::size_t>(std::max(0L, series.getShift())));
    std::ranges::transform(series.getNum(), std::back_inserter(numerator), GmpBridge::fromGmp);
    Denominator denominator;
    for (const auto& [k, times] : series.getDenom())
        denominator.insert(denominator.end(), static_cast<std::size_t>(times), static_cast<std::size_t>(k));
    return {std::move(numerator), std::move(denominator)};
}

std::optional<Series> closedSeries(ParametricPolytope polytope, const Work& work) {
    // Normaliz treats a simplex as large from a determinant of 10^6.
    constexpr int greatestDeterminant = 100'000;
    constexpr int greatestPeriod = 5'000;
    polytope.walls.append(polytope.space.parameter(0).coefficients);
    // It triangulates the cone of the (y, m, h) with h ≥ 0, which is here taken by m + h.
    Shape cone{1, polytope.walls};
    cone.walls.append(dilationForm(polytope.space.coordinates()).coefficients);
    for (std::size_t w = 0; w < cone.walls.size(); ++w)
        polytope.space.ofParameters(cone.walls[w])[0] -= cone.walls[w].back();
    findRays(cone, work);
    Vector degrees;
    Integer period = 1;
    for (const RowView ray : cone.rays)
        period = lcm(period, degrees.emplace_back(ray.back()));
    if (degrees.empty() || period > greatestPeriod)
        return std::nullopt;
    std::ranges::sort(degrees, std::greater());
    cone = tightened(std::move(cone), work).value();
    Rational determinants = volumeOf(cone, work);
    for (std::size_t i = 0; i < cone.rank(); ++i)
        determinants *= degrees[i] * Integer(std::max<std::size_t>(i, 1));
    if (determinants > greatestDeterminant)
        return std::nullopt;
    try {
        auto [numerator, denominator] = rawSeries(polytope.walls);
        return Series(std::move(numerator), std::move(denominator), work);
    } catch (const libnormaliz::NormalizException&) {
        return std::nullopt;
    }
}

} // namespace insideout::normaliz
