#pragma once

#include <QPointer>
#include <QWidget>

class QMainWindow;

namespace insideout {

/// Two rules for all widgets of a window, which Qt leaves to each: the keys of the menus work in a text field
/// too, and nothing stays lit under the cursor when a dialog opens.
class InputRules : public QObject {
public:
    explicit InputRules(QMainWindow& window);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QMainWindow& window_;
};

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
