#include "app/window/panels/points_panel.h"

#include "app/files/disk.h"
#include "app/report/points_report.h"
#include "app/window/dialogs/dialogs.h"

#include <QPushButton>
#include <QSpinBox>
#include <sstream>

namespace insideout {
namespace {

class PointsPanel : public ReportPanel {
public:
    PointsPanel(Document& document, const Typeface& typeface)
        : ReportPanel(document, typeface, tr("List of points")), at_(new QSpinBox),
          saving_(document.workshop()) {
        at_->setRange(0, INT_MAX);
        at_->setKeyboardTracking(false);
        at_->setAccessibleName(tr("Points at"));
        addControl("", at_, tr("The value of the parameter whose points are listed"), 1);
        auto* save = new QPushButton(tr("Save as CSV…"));
        save->setAccessibleName(tr("Save the points"));
        addControl("", save, tr("Save all the points, also those past the end of this list"));
        connect(save, &QPushButton::clicked, this, &PointsPanel::saveAll);
        connect(at_, &QSpinBox::valueChanged, this, [this] {
            isChosen_ = true;
            invalidate();
        });
        connect(&document, &Document::countChanged, this, &PointsPanel::followCount);
        connect(&saving_, &Job::failed, this, [this](const Error& error) {
            complain(this, tr("Nothing was saved: %1.").arg(error.what()));
        });
    }

private:
    /// It opens at the first value with a few points, unless the user has chosen one while the count was
    /// made.
    void followCount() {
        constexpr int few = 5;
        constexpr std::size_t mostTried = 60;
        isChosen_ = isChosen_ && (document_.count() || document_.countError());
        if (const std::shared_ptr<const Solution>& solution = document_.scene().solution;
            solution && !isChosen_) {
            const Problem& problem = solution->problem;
            const Vector values = document_.count() && problem.hasParameter
                                      ? document_.count()->series.terms(mostTried)
                                      : Vector();
            const auto found = std::ranges::find_if(values, [&](const Integer& value) {
                return value >= std::min<Integer>(few, std::ranges::max(values));
            });
            const QSignalBlocker quiet(at_);
            at_->setPrefix(QString::fromStdString(problem.parameter() + " = "));
            at_->setValue(std::max(1, static_cast<int>(found - values.begin())));
        }
        invalidate();
    }

    Recipe recipe() override {
        constexpr std::size_t mostListed = 1000;
        return [solution = document_.scene().solution, name = document_.view().count,
                n = at_->value()](const Work& work) {
            return pointsReport(solution->problem, solution->problem.count(name), n, mostListed, work);
        };
    }

    void saveAll() {
        const QString path =
            document_.scene().solution ? askWhereToSave(this, "CSV", "points.csv") : QString();
        if (path.isEmpty())
            return;
        saving_.start([path, solution = document_.scene().solution, name = document_.view().count,
                       n = at_->value()](const Work& work) -> Job::Delivery {
            std::ostringstream text;
            writePoints(text, solution->problem, solution->problem.count(name), n, Notation::Csv, work);
            writeBytes(pathOf(path), text.view());
            return [] {};
        });
    }

    QSpinBox* at_;
    bool isChosen_ = false;
    Job saving_;
};

} // namespace

ReportPanel* makePointsPanel(Document& document, const Typeface& typeface) {
    return new PointsPanel(document, typeface);
}

} // namespace insideout
