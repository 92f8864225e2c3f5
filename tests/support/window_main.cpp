#include "app/window/startup.h"
#include "tests/support/support.h"

#include <QApplication>

int main(int argc, char** argv) {
    // Settings and drafts go to a folder of the test's own.
    const QTemporaryDir home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(variable, home.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", "xcb");
    qunsetenv("XDG_CURRENT_DESKTOP");
    insideout::requestOpenGl();
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    int one = 1;
    const QApplication application(one, argv);
    if (const std::string cause = insideout::prepareForWindow().get(); !cause.empty())
        qFatal("%s", cause.c_str());
    return insideout::test::runSuite(argc, argv);
}
