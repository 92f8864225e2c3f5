#include "app/window/panels/status_line.h"

#include "app/report/section_report.h"

#include <QLabel>
#include <QToolButton>

namespace insideout {

StatusLine::StatusLine(Document& document)
    : document_(document), summary_(new QLabel), progress_(new QLabel), cancel_(new QToolButton) {
    summary_->setAccessibleName(tr("Summary"));
    summary_->setContentsMargins(8, 0, 0, 0);
    summary_->setToolTip(
        tr("The denominator is the common denominator of all vertices. The period of the count divides it."));
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    progress_->setAccessibleName(tr("Progress"));
    cancel_->setText(tr("Cancel"));
    cancel_->setAccessibleName(tr("Cancel"));
    setSizeGripEnabled(false);
    addWidget(summary_, 1);
    addPermanentWidget(progress_);
    addPermanentWidget(cancel_);
    setFixedHeight(sizeHint().height());
    showProgress();

    tick_.setInterval(150);
    connect(&tick_, &QTimer::timeout, this, &StatusLine::showProgress);
    connect(cancel_, &QToolButton::clicked, &document.workshop(), &Workshop::cancelAll);
    connect(&document.workshop(), &Workshop::busyChanged, this, [this] {
        if (!tick_.isActive() && document_.workshop().isBusy())
            tick_.start();
    });
    connect(&document, &Document::sceneChanged, this, &StatusLine::showSummary);
    connect(&document, &Document::errorChanged, this, &StatusLine::showSummary);
}

void StatusLine::showSummary() {
    const Scene& scene = document_.scene();
    const QString words =
        scene.arrangement ? QString::fromStdString(scene.request.faces
                                                       ? faceSummaryOf(*scene.solution)
                                                       : summaryOf(*scene.solution, *scene.uncut.arrangement))
                          : QString();
    summary_->setText(document_.isOutdated() && !words.isEmpty() ? tr("Out of date: %1").arg(words) : words);
    summary_->setEnabled(!document_.isOutdated());
}

void StatusLine::showProgress() {
    const bool busy = document_.workshop().isBusy();
    progress_->setText(document_.workshop().progress());
    progress_->setVisible(busy);
    cancel_->setVisible(busy);
    if (!busy)
        tick_.stop();
}

} // namespace insideout
