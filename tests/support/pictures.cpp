#include "tests/support/pictures.h"

#include <QPainter>

#include "app/files/naming.h"

namespace insideout::test {
namespace {

QImage reduced(QImage image, QSize size) {
    image.setDevicePixelRatio(1);
    QImage onWhite(image.size(), QImage::Format_RGB32);
    onWhite.fill(Qt::white);
    QPainter(&onWhite).drawImage(0, 0, image);
    return onWhite.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
}

} // namespace

Scene sceneFor(const std::shared_ptr<const Solution>& solution, const View& view) {
    return sceneOf(namedAsIn(view, *solution), view, {}, {});
}

Orientation randomOrientation(Random& random) {
    return {{between(random, -17999, 17999) / 100.0},
            {between(random, -8999, 8999) / 100.0},
            {between(random, -17999, 17999) / 100.0}};
}

Projection randomCamera(Random& random, double scale) {
    return {basisOf(randomOrientation(random)), {350, 350}, scale, random() % 2 == 0 ? 0 : 1 / eyeDistance};
}

bool covers(const Mark& polygon, ScreenPoint at) {
    std::array<bool, 3> sides{};
    for (std::size_t i = 0; i < polygon.points.size(); ++i) {
        const double side = cross(polygon.points[(i + 1) % polygon.points.size()] - polygon.points[i],
                                  at - polygon.points[i]);
        sides[side > 1e-3 ? 0 : side < -1e-3 ? 1 : 2] = true;
    }
    return sides[0] != sides[1] && !sides[2];
}

Difference differenceOf(const QImage& a, const QImage& b) {
    if (a.isNull() || std::abs(a.width() - b.width()) > 1 || std::abs(a.height() - b.height()) > 1)
        return {255, 1};
    const QImage one = reduced(a, a.size() / 8);
    const QImage other = reduced(b, a.size() / 8);
    Difference found;
    const double pixels = one.width() * one.height();
    for (int y = 0; y < one.height(); ++y) {
        for (int x = 0; x < one.width(); ++x) {
            const QRgb p = one.pixel(x, y);
            const QRgb q = other.pixel(x, y);
            const std::array gaps{std::abs(qRed(p) - qRed(q)), std::abs(qGreen(p) - qGreen(q)),
                                  std::abs(qBlue(p) - qBlue(q))};
            found.mean += (gaps[0] + gaps[1] + gaps[2]) / (3 * pixels);
            found.farApart += std::ranges::max(gaps) > 14 ? 1 / pixels : 0;
        }
    }
    return found;
}

} // namespace insideout::test
