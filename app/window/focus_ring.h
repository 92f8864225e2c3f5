#pragma once

#include <QPointer>
#include <QWidget>

namespace insideout {

/// Outlines whichever widget of a window has got the focus by Tab. Qt's style does so for only some.
class FocusRing : public QWidget {
    Q_OBJECT

public:
    explicit FocusRing(QWidget& window);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QPointer<QWidget> target_;
};

} // namespace insideout
