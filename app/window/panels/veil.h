#pragma once

#include "app/window/document.h"

#include <QWidget>

namespace insideout {

/// Lies over a panel while the document is outdated. The panel can still be read and scrolled, but its
/// reports cannot be copied or saved.
class Veil : public QWidget {
    Q_OBJECT

public:
    Veil(const Document& document, QWidget* panel);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void cover(bool outdated);
};

} // namespace insideout
