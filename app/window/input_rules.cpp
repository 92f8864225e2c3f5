#include "app/window/input_rules.h"

#include <QAction>
#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMainWindow>

namespace insideout {
namespace {

/// Copying is a field's own business. So is undoing, while a line of text has typing of its own to undo.
bool belongsToMenus(const QMainWindow& window, const QKeyEvent& key) {
    const auto* line = qobject_cast<const QLineEdit*>(QApplication::focusWidget());
    if (!key.modifiers().testFlag(Qt::ControlModifier) || key.matches(QKeySequence::Copy) ||
        (line && key.matches(QKeySequence::Undo) && line->isUndoAvailable()) ||
        (line && key.matches(QKeySequence::Redo) && line->isRedoAvailable()))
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

FocusRing::FocusRing(QWidget& window) : QWidget(&window) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setAutoFillBackground(true);
    setBackgroundRole(QPalette::Highlight);
    hide();
    QApplication::instance()->installEventFilter(this);
}

bool FocusRing::eventFilter(QObject* watched, QEvent* event) {
    constexpr int thickness = 2;
    const QEvent::Type type = event->type();
    if (type == QEvent::FocusIn && watched == parentWidget()->focusWidget()) {
        const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
        target_ = reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason
                      ? parentWidget()->focusWidget()
                      : nullptr;
    } else if (target_ &&
               (type == QEvent::MouseButtonPress || (type == QEvent::FocusOut && watched == target_))) {
        target_ = nullptr;
    } else if (!target_ || watched == this || (type != QEvent::Move && type != QEvent::Resize)) {
        return false;
    }
    if (target_) {
        setGeometry({target_->mapTo(parentWidget(), QPoint()), target_->size()});
        setMask(QRegion(rect()) - rect().adjusted(thickness, thickness, -thickness, -thickness));
        raise();
    }
    setVisible(target_ != nullptr);
    return false;
}

} // namespace insideout
