#include "app/window/panels/veil.h"

#include "app/window/panels/report_view.h"

#include <QEvent>
#include <QPainter>
#include <QToolButton>

namespace insideout {

Veil::Veil(const Document& document, QWidget* panel) : QWidget(panel) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    hide();
    panel->installEventFilter(this);
    connect(&document, &Document::errorChanged, this, [this, &document] { cover(document.isOutdated()); });
}

void Veil::cover(bool outdated) {
    QList<ReportView*> reports = parent()->findChildren<ReportView*>();
    if (auto* itself = qobject_cast<ReportView*>(parent()))
        reports.push_back(itself);
    for (ReportView* report : reports) {
        report->setContextMenuPolicy(outdated ? Qt::PreventContextMenu : Qt::DefaultContextMenu);
        for (QToolButton* copy : report->findChildren<QToolButton*>())
            copy->setEnabled(!outdated);
    }
    resize(parentWidget()->size());
    raise();
    setVisible(outdated);
}

bool Veil::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize)
        resize(parentWidget()->size());
    return false;
}

void Veil::paintEvent(QPaintEvent* /*event*/) {
    QColor haze = palette().window().color();
    haze.setAlpha(165);
    QPainter(this).fillRect(rect(), haze);
}

} // namespace insideout
