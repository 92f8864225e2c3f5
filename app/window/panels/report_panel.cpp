#include "app/window/panels/report_panel.h"

#include "app/window/panels/veil.h"

#include <QBoxLayout>
#include <QLabel>

namespace insideout {

ReportPanel::ReportPanel(Document& document, const Typeface& typeface, const QString& name)
    : document_(document), column_(new QVBoxLayout(this)), view_(new ReportView(typeface, name)),
      controls_(new QWidget), job_(document.workshop()) {
    column_->setContentsMargins({});
    column_->setSpacing(0);
    auto* row = new QHBoxLayout(controls_);
    row->setContentsMargins(12, 8, 12, 2);
    row->setSpacing(6);
    controls_->hide();
    column_->addWidget(controls_);
    column_->addWidget(view_, 1);
    new Veil(document, this);
    connect(&document, &Document::errorChanged, this,
            [this] { controls_->setEnabled(!document_.isOutdated()); });
    setAutoFillBackground(true);
    setBackgroundRole(QPalette::Base);
    connect(view_, &ReportView::followed, &document, &Document::follow);
    connect(&document, &Document::sceneChanged, this, [this] {
        view_->setCurrent({document_.view().face, document_.view().select, document_.view().fixed});
    });
    connect(&job_, &Job::slow, this, [this] {
        if (!hasInterim_)
            view_->setReport({Note{"Working…"}});
    });
    connect(&job_, &Job::failed, this, [this](const Error& error) {
        view_->setReport({Note{"No result: " + std::string(error.what()) + ".", true}});
    });
}

ReportListener ReportPanel::interim() {
    // The workshop outlives every thread, and the panel may not.
    return
        [panel = QPointer(this), workshop = &document_.workshop(), version = version_](const Report& report) {
            QMetaObject::invokeMethod(
                workshop,
                [panel, version, report] {
                    if (!panel || panel->version_ != version || !panel->job_.isRunning())
                        return;
                    panel->hasInterim_ = true;
                    panel->view_->setReport(report);
                },
                Qt::QueuedConnection);
        };
}

void ReportPanel::invalidate() {
    ++version_;
    hasInterim_ = false;
    stale_ = !isVisible();
    job_.stop();
    const Recipe make = stale_ || (!document_.scene().solution && needsSolution()) ? Recipe() : recipe();
    if (!make) {
        view_->setReport(document_.scene().solution ? Report{Note{"Working…"}} : Report());
        return;
    }
    job_.start([this, make](const Work& work) -> Job::Delivery {
        return
            [this, report = std::make_shared<Report>(make(work))] { view_->setReport(std::move(*report)); };
    });
}

void ReportPanel::showEvent(QShowEvent* /*event*/) {
    if (stale_)
        invalidate();
}

void ReportPanel::addControl(const QString& label, QWidget* control, const QString& tip, int stretch) {
    auto* row = qobject_cast<QHBoxLayout*>(controls_->layout());
    controls_->show();
    if (!label.isEmpty()) {
        row->addWidget(new QLabel(label));
        control->setAccessibleName(label);
    }
    control->setToolTip(tip);
    row->addWidget(control, stretch);
}

} // namespace insideout
