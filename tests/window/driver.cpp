#include "tests/window/driver.h"

#include "app/figure/picture.h"
#include "app/report/plain_text.h"
#include "app/window/file_commands.h"
#include "app/window/panels/result_tabs.h"

#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QTabBar>

namespace insideout::test {
namespace {

QPoint pixelAt(ScreenPoint at) {
    return QPointF(at.x, at.y).toPoint();
}

} // namespace

Driver::Driver(const QString& problem, QSize size) {
    window.setWindowState(Qt::WindowNoState);
    window.resize(size);
    window.files().load(pathOf(problem));
    window.show();
    if (!QTest::qWaitForWindowExposed(&window))
        throw std::runtime_error("the window did not open");
    settle();
}

void Driver::settle() {
    the<Editor>().flush();
    QCoreApplication::processEvents();
    if (!QTest::qWaitFor([&] { return !document().workshop().isBusy() && !the<PolytopeView>().isGliding(); },
                         60'000))
        throw std::runtime_error("the work did not end");
    QCoreApplication::processEvents();
}

void Driver::click(QWidget& widget, ScreenPoint at) {
    QTest::mouseClick(&widget, Qt::LeftButton, {}, pixelAt(at));
    settle();
}

void Driver::drag(QWidget& widget, ScreenPoint from, ScreenPoint to, Qt::MouseButton button) {
    QTest::mousePress(&widget, button, {}, pixelAt(from));
    for (const double part : {0.5, 1.0})
        QTest::mouseMove(&widget, pixelAt(from + part * (to - from)));
    QTest::mouseRelease(&widget, button, {}, pixelAt(to));
    settle();
}

void Driver::choose(const QString& text) {
    const QList<QAction*> actions = window.findChildren<QAction*>();
    const auto action = std::ranges::find_if(
        actions, [&](const QAction* a) { return a->text().remove('&') == text && a->isEnabled(); });
    if (action == actions.end())
        throw std::runtime_error("there is no entry " + text.toStdString());
    (*action)->trigger();
    settle();
}

void Driver::openTab(const QString& title) {
    for (QTabBar* bar : window.findChildren<QTabBar*>())
        for (int i = 0; i < bar->count(); ++i)
            if (bar->tabText(i) == title)
                QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(i).center());
    settle();
}

QString Driver::panelText() {
    return QString::fromStdString(plainText(the<ResultTabs>().currentReport()));
}

ScreenPoint Driver::placeOf(const Point& point) {
    return the<PolytopeView>().drawing().camera(document().scene().model->embedding(point));
}

void Driver::whenModal(const std::function<bool(QWidget*)>& act) {
    QTimer::singleShot(20, &window, [this, act] {
        if (!act(QApplication::activeModalWidget()))
            whenModal(act);
    });
}

void Driver::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    if (!window.isActiveWindow())
        window.activateWindow();
    if (!QTest::qWaitForWindowActive(&window))
        throw std::runtime_error("the window did not get the keyboard");
    QTest::keyClick(window.windowHandle(), key, modifiers);
    settle();
}

void Driver::type(const QString& text) {
    for (const QChar letter : text)
        QTest::keyClick(window.windowHandle(), letter.toLatin1());
    settle();
}

void Driver::willAnswer(const QString& button) {
    onDialog<QMessageBox>([this, button](QMessageBox& box) {
        question = box.text();
        for (QAbstractButton* candidate : box.buttons())
            if (candidate->text().remove('&').contains(button))
                QTest::mouseClick(candidate, Qt::LeftButton);
    });
}

void Driver::willPickFile(const QString& path) {
    onDialog<QFileDialog>([path](QFileDialog& dialog) {
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(path);
        static_cast<QDialog&>(dialog).accept();
    });
}

void forgetSettingsAndDrafts() {
    QSettings().clear();
    for (const QString& path : Drafts::orphans())
        QFile::remove(path);
}

} // namespace insideout::test
