#include "app/window/dialogs/dialogs.h"

#include "app/figure/thumbnail.h"
#include "app/files/builtins.h"
#include "app/files/problem_file.h"
#include "app/viewport/polytope_view.h"

#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>

namespace insideout {
namespace {

constexpr int thumbnailSide = 140;

class Gallery : public QDialog {
public:
    Gallery(QWidget* parent, Workshop& workshop)
        : QDialog(parent), list_(new QListWidget), drawing_(workshop) {
        setWindowTitle(tr("Gallery"));
        list_->setAccessibleName(tr("Built-in problems"));
        list_->setViewMode(QListView::IconMode);
        list_->setMovement(QListView::Static);
        list_->setResizeMode(QListView::Adjust);
        list_->setIconSize({thumbnailSide, thumbnailSide});
        list_->setWordWrap(true);
        list_->setTextElideMode(Qt::ElideNone);
        list_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
        const QSize cell(thumbnailSide + 30, thumbnailSide + 3 * fontMetrics().lineSpacing() + 10);
        list_->setGridSize(cell + QSize(4, 2));
        QPixmap blank(thumbnailSide, thumbnailSide);
        blank.fill(Qt::transparent);
        for (const GalleryEntry& entry : gallery())
            (new QListWidgetItem(blank, entry.title.c_str(), list_))->setSizeHint(cell);
        auto* words = new QLabel;
        words->setTextFormat(Qt::PlainText);
        words->setWordWrap(true);
        words->setFixedHeight(2 * fontMetrics().lineSpacing() + 4);
        auto* column = new QVBoxLayout(this);
        column->addWidget(list_);
        column->addWidget(words);
        column->addWidget(buttonsFor(*this, QDialogButtonBox::Open));
        resize(QSize(1100, 760).boundedTo(parent->size()));

        connect(list_, &QListWidget::currentRowChanged, this, [this, words] {
            words->setText(QString::fromStdString(chosen().name + ": " + chosen().description));
        });
        connect(list_, &QListWidget::itemActivated, this, &QDialog::accept);
        connect(&drawing_, &Job::failed, this, &Gallery::drawNext, Qt::QueuedConnection);
        list_->setCurrentRow(0);
        drawNext();
    }

    const GalleryEntry& chosen() const {
        return gallery()[static_cast<std::size_t>(std::max(list_->currentRow(), 0))];
    }

private:
    void drawNext() {
        if (next_ == builtins().size())
            return;
        drawing_.start([this, row = next_++, ratio = devicePixelRatioF(),
                        dark = isDark(palette())](const Work& work) -> Job::Delivery {
            QImage image = thumbnailOf(parseProblem(std::string(builtins()[row].text), {}),
                                       qRound(thumbnailSide * ratio), dark, work);
            image.setDevicePixelRatio(ratio);
            return [this, row, image] {
                list_->item(static_cast<int>(row))->setIcon(QPixmap::fromImage(image));
                QMetaObject::invokeMethod(this, &Gallery::drawNext, Qt::QueuedConnection);
            };
        });
    }

    QListWidget* list_;
    Job drawing_;
    std::size_t next_ = 0;
};

} // namespace

std::optional<std::string> chooseBuiltin(QWidget* parent, Workshop& workshop) {
    Gallery dialog(parent, workshop);
    return dialog.exec() == QDialog::Accepted ? std::optional(dialog.chosen().name) : std::nullopt;
}

} // namespace insideout
