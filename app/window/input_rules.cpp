#include "app/window/input_rules.h"

#include <QAction>
#include <QApplication>
#include <QKeyEvent>
#include <QMainWindow>
#include <QPlainTextEdit>

namespace insideout {
namespace {

/// Copying is a field's own business. So is undoing, except in the editor, whose history is the document's.
bool belongsToMenus(const QMainWindow& window, const QKeyEvent& key) {
    if (!key.modifiers().testFlag(Qt::ControlModifier) || key.matches(QKeySequence::Copy) ||
        ((key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo)) &&
         !qobject_cast<QPlainTextEdit*>(QApplication::focusWidget())))
        return false;
    return std::ranges::any_of(window.findChildren<QAction*>(), [&](const QAction* action) {
        return action->shortcuts().contains(QKeySequence(key.keyCombination()));
    });
}

} // namespace

InputRules::InputRules(QMainWindow& window) : QObject(&window), window_(window) {
    QApplication::instance()->installEventFilter(this);
}

bool InputRules::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride)
        return QApplication::activeWindow() == &window_ &&
               belongsToMenus(window_, *static_cast<QKeyEvent*>(event));
    if (event->type() == QEvent::WindowBlocked && watched == &window_) {
        for (QWidget* widget : window_.findChildren<QWidget*>()) {
            QEvent leave(QEvent::Leave);
            if (widget->underMouse())
                QApplication::sendEvent(widget, &leave);
        }
    }
    return false;
}

} // namespace insideout
