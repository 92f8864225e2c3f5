#include "app/viewport/glide.h"

#include <QQuaternion>

namespace insideout {
namespace {

QQuaternion rotationOf(const Orientation& orientation) {
    const auto toQt = [](Vec3 v) {
        return QVector3D(static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z));
    };
    const Basis basis = basisOf(orientation);
    return QQuaternion::fromAxes(toQt(basis.right), toQt(basis.up), toQt(basis.toward));
}

} // namespace

Pose between(const Pose& from, const Pose& to, double share) {
    const QQuaternion rotation = QQuaternion::slerp(rotationOf(from.orientation), rotationOf(to.orientation),
                                                    static_cast<float>(share));
    const auto axis = [&](QVector3D v) {
        v = rotation.rotatedVector(v);
        return Vec3{v.x(), v.y(), v.z()};
    };
    return {orientationOf(axis({0, 0, 1}), axis({0, 1, 0})),
            from.zoom * std::pow(to.zoom / from.zoom, share),
            {std::lerp(from.pan.right, to.pan.right, share), std::lerp(from.pan.up, to.pan.up, share)},
            std::lerp(from.convergence, to.convergence, share)};
}

} // namespace insideout
