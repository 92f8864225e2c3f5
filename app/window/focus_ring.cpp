#include "app/window/focus_ring.h"

#include <QApplication>
#include <QFocusEvent>

namespace insideout {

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
