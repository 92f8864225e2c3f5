#pragma once

#include "app/window/document.h"
#include "app/window/panels/report_view.h"

class QVBoxLayout;

namespace insideout {

/// A report under a row of controls. It is computed off the window's thread, and only while it is on show.
class ReportPanel : public QWidget {
    Q_OBJECT

public:
    ReportPanel(Document& document, const Typeface& typeface, const QString& name);

    ReportView& view() const { return *view_; }

protected:
    /// Must own all it reads.
    using Recipe = std::function<Report(const Work&)>;
    /// Called when there is a solution. Empty while something it needs is still on its way.
    virtual Recipe recipe() = 0;
    virtual bool needsSolution() const { return true; }
    /// For a recipe to show its report before it is finished, from its own thread.
    ReportListener interim();
    /// What is shown is out of date.
    void invalidate();
    void showEvent(QShowEvent* event) override;
    void addControl(const QString& label, QWidget* control, const QString& tip, int stretch = 0);

    Document& document_;
    QVBoxLayout* column_;

private:
    ReportView* view_;
    QWidget* controls_;
    Job job_;
    bool stale_ = true;
    /// Goes up whenever what is on its way is no longer wanted.
    int version_ = 0;
    bool hasInterim_ = false;
};

} // namespace insideout
