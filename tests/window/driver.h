#pragma once

#include "app/viewport/polytope_view.h"
#include "app/window/dialogs/dialogs.h"
#include "app/window/main_window.h"
#include "app/window/panels/report_view.h"
#include "tests/support/pictures.h"

namespace insideout::test {

/// A real window, and the things a user does to it.
class Driver {
public:
    explicit Driver(const QString& problem, QSize size = {1366, 768});

    /// The widget of this type, or with this accessible name.
    template <class Widget>
    Widget& the(const QString& name = {}) const {
        for (Widget* widget : window.findChildren<Widget*>())
            if (name.isEmpty() || widget->accessibleName() == name)
                return *widget;
        throw std::runtime_error("there is no widget " + name.toStdString());
    }

    Document& document() { return window.document(); }
    /// Waits until all typing has been taken up and all work is done.
    void settle();
    void click(QWidget& widget, ScreenPoint at);
    void drag(QWidget& widget, ScreenPoint from, ScreenPoint to, Qt::MouseButton button = Qt::LeftButton);
    /// Triggers the menu entry with this text.
    void choose(const QString& text);
    void openTab(const QString& title);
    /// What the panel in front says.
    QString panelText();
    ScreenPoint placeOf(const Point& point);
    /// Does something to the next modal dialog of this type once it is up.
    template <class Dialog>
    void onDialog(const std::function<void(Dialog&)>& act) {
        whenModal([act](QWidget* widget) {
            auto* dialog = qobject_cast<Dialog*>(widget);
            if (dialog)
                act(*dialog);
            if (dialog && QTest::currentTestFailed())
                dialog->close();
            return dialog != nullptr;
        });
    }
    /// Keys as the window system sends them: to whatever has the focus, by way of the shortcuts.
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    void type(const QString& text);
    Integer valueAt(std::size_t t) { return document().count()->series.terms(t + 1).back(); }
    /// Presses the button with this text in the next message box.
    void willAnswer(const QString& button);
    /// Answers the next file dialog.
    void willPickFile(const QString& path);

    MainWindow window;
    /// Of the last message box that was answered.
    QString question;

private:
    void whenModal(const std::function<bool(QWidget*)>& act);
};

/// Leaves nothing for the next window to take up.
void forgetSettingsAndDrafts();

} // namespace insideout::test
