#include "app/checks/normaliz_adapter.h"

#include "geometry/numbers/gmp_bridge.h"

#include <libnormaliz/libnormaliz.h>

#include <mutex>

namespace insideout::normaliz {

std::pair<Polynomial, Denominator> rawSeries(std::span<const Point> vertices) {
    // Normaliz caches cyclotomic polynomials in a global.
    static std::mutex guard;
    const std::lock_guard lock(guard);
    libnormaliz::set_thread_limit(1);

    std::vector<std::vector<mpz_class>> rays;
    for (const Point& vertex : vertices)
        std::ranges::transform(vertex.ray(), std::back_inserter(rays.emplace_back()), GmpBridge::toGmp);
    std::vector<std::vector<mpz_class>> grading(1, std::vector<mpz_class>(rays.front().size()));
    grading[0].back() = 1;
    libnormaliz::Cone<mpz_class> cone(libnormaliz::Type::cone, rays, libnormaliz::Type::grading, grading);
    cone.compute(libnormaliz::ConeProperty::HilbertSeries, libnormaliz::ConeProperty::NoGradingDenom);

    const libnormaliz::HilbertSeries& series = cone.getHilbertSeries();
    Polynomial numerator(static_cast<std::size_t>(series.getShift()));
    std::ranges::transform(series.getNum(), std::back_inserter(numerator), GmpBridge::fromGmp);
    Denominator denominator;
    for (const auto& [k, times] : series.getDenom())
        denominator.insert(denominator.end(), static_cast<std::size_t>(times), static_cast<std::size_t>(k));
    return {std::move(numerator), std::move(denominator)};
}

std::optional<Series> closedSeries(std::span<const Point> vertices, const Rational& volume,
                                   const Work& work) {
    // Normaliz treats a simplex as large from a determinant of 10^6.
    constexpr int greatestDeterminant = 100'000;
    constexpr int greatestPeriod = 5'000;
    Vector degrees;
    Integer period = 1;
    for (const Point& vertex : vertices) {
        degrees.push_back(vertex.denominator());
        period = lcm(period, vertex.denominator());
    }
    std::ranges::sort(degrees, std::greater());
    Rational determinants = volume;
    for (std::size_t i = 0, rank = spanOf(vertices).rows.size(); i < rank; ++i)
        determinants *= degrees[i] * Integer(std::max<std::size_t>(i, 1));
    if (period > greatestPeriod || determinants > greatestDeterminant)
        return std::nullopt;
    try {
        auto [numerator, denominator] = rawSeries(vertices);
        return Series(std::move(numerator), std::move(denominator), work);
    } catch (const libnormaliz::NormalizException&) {
        return std::nullopt;
    }
}

} // namespace insideout::normaliz
