#pragma once

#include "app/window/document.h"

#include <QStatusBar>
#include <QTimer>

class QLabel;
class QToolButton;

namespace insideout {

/// The size of the arrangement; and while work goes on, how far it is and a way to cancel it.
class StatusLine : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusLine(Document& document);

private:
    void showSummary();
    void showProgress();

    Document& document_;
    QLabel* summary_;
    QLabel* progress_;
    QToolButton* cancel_;
    QTimer tick_;
};

} // namespace insideout
