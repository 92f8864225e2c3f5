#include "app/window/startup.h"

#include "app/viewport/opengl_check.h"
#include "app/window/theme.h"

#include <QApplication>
#include <QIcon>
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

} // namespace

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
