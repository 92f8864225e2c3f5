#include "app/viewport/opengl_check.h"

#include <QOpenGLContext>

namespace insideout {

void requestOpenGl() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setSamples(0);
    QSurfaceFormat::setDefaultFormat(format);
}

std::string whyNoOpenGl() {
    QOpenGLContext context;
    if (!context.create() || context.format().version() < std::pair(3, 2))
        return "this display has no OpenGL 3.2 (on Debian, install libgl1-mesa-dri)";
    if (!context.nativeInterface<QNativeInterface::QGLXContext>())
        return "this display has no OpenGL through GLX, which VTK needs (on Wayland, install xwayland)";
    return "";
}

} // namespace insideout
