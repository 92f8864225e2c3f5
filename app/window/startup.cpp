#include "app/window/startup.h"

#include "app/window/theme.h"

#include <QApplication>
#include <QIcon>
#include <QOpenGLContext>
#include <QOpenGLWidget>
#include <QPainter>
#include <QSvgRenderer>

namespace insideout {
namespace {

QIcon programIcon() {
    static constexpr std::pair<const char*, const char*> files[] = {
#include "icon.inc"
    };
    QSvgRenderer picture{QByteArray(files[0].second)};
    QIcon icon;
    for (const int side : {32, 128}) {
        QPixmap image(side, side);
        image.fill(Qt::transparent);
        QPainter painter(&image);
        picture.render(&painter);
        painter.end();
        icon.addPixmap(image);
    }
    return icon;
}

/// Why the 3D view cannot run on this display; empty if it can.
std::string whyNoOpenGl() {
    QOpenGLContext context;
    if (!context.create() || context.format().version() < std::pair(3, 2))
        return "this display has no OpenGL 3.2 (on Debian, install libgl1-mesa-dri)";
    if (!context.nativeInterface<QNativeInterface::QGLXContext>())
        return "this display has no OpenGL through GLX, which VTK needs (on Wayland, install xwayland)";
    return "";
}

} // namespace

void requestOpenGl() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setSamples(0);
    QSurfaceFormat::setDefaultFormat(format);
}

std::future<std::string> prepareForWindow() {
    QApplication::setOrganizationName("insideout");
    QApplication::setApplicationName("insideout");
    QApplication::setDesktopFileName("insideout");
    QApplication::setWindowIcon(programIcon());
    applyTheme(prefersDark());
    // Qt chooses its OpenGL plugin at the first need and without a lock, so that need must come on this
    // thread.
    const QOpenGLWidget firstNeed;
    // Loading the driver takes as long as building the window.
    return std::async(std::launch::async, whyNoOpenGl);
}

} // namespace insideout
