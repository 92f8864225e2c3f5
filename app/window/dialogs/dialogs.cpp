#include "app/window/dialogs/dialogs.h"

#include "app/files/disk.h"
#include "app/window/file_watch.h"

#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QMessageBox>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QSettings>

namespace insideout {

QDialogButtonBox* buttonsFor(QDialog& dialog, QDialogButtonBox::StandardButton accept) {
    auto* buttons = new QDialogButtonBox(accept | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return buttons;
}

void complain(QWidget* parent, const QString& message) {
    QMessageBox box(QMessageBox::Warning, "Insideout", message, QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

int ask(QWidget* parent, const QString& question, const QStringList& answers) {
    QMessageBox box(QMessageBox::Question, "Insideout", question, QMessageBox::NoButton, parent);
    box.setTextFormat(Qt::PlainText);
    QList<QAbstractButton*> buttons;
    for (const QString& answer : answers)
        buttons.push_back(box.addButton(answer, QMessageBox::ActionRole));
    box.setDefaultButton(qobject_cast<QPushButton*>(buttons.front()));
    box.setEscapeButton(buttons.back());
    box.exec();
    return static_cast<int>(buttons.indexOf(box.clickedButton() ? box.clickedButton() : buttons.back()));
}

QString lastFolder() {
    const QString folder = QSettings().value("folder").toString();
    return !folder.isEmpty() && QDir(folder).exists() ? folder : QDir::currentPath();
}

void rememberFolderOf(const QString& path) {
    QSettings().setValue("folder", QFileInfo(path).absolutePath());
}

bool saveTo(QWidget* parent, const std::filesystem::path& path, const std::function<std::string()>& bytes) {
    try {
        writeBytes(path, bytes());
        return true;
    } catch (const std::exception& failure) {
        complain(parent,
                 QObject::tr("Nothing was saved: %1.").arg(QString::fromStdString(describe(failure))));
        return false;
    }
}

QString askWhereToSave(QWidget* parent, const QString& kind, const QString& suggestedName, bool savesAgain) {
    const QString suffix = QFileInfo(suggestedName).suffix();
    QFileDialog dialog(parent, QObject::tr("Save"), lastFolder(), kind + " (*." + suffix + ")");
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    dialog.selectFile(suggestedName);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString path = dialog.selectedFiles().front();
    for (const QObject* owner = parent; owner && !savesAgain; owner = owner->parent()) {
        const auto* open = owner->findChild<FileWatch*>(QString(), Qt::FindDirectChildrenOnly);
        if (open && isSameFile(pathOf(path), open->path())) {
            complain(parent,
                     QObject::tr("Nothing was saved: that would write over the open file; name another."));
            return {};
        }
    }
    rememberFolderOf(path);
    return path;
}

void saveAs(QWidget* parent, const QString& kind, const QString& suggestedName,
            const std::function<std::string()>& bytes) {
    if (const QString path = askWhereToSave(parent, kind, suggestedName); !path.isEmpty())
        saveTo(parent, pathOf(path), bytes);
}

QWidget* scrolling(QLayout* layout) {
    auto* content = new QWidget;
    content->setLayout(layout);
    layout->setContentsMargins(0, 0, 4, 0);
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    area->setMinimumWidth(content->minimumSizeHint().width() + area->verticalScrollBar()->sizeHint().width());
    return area;
}

bool editLimits(QWidget* parent, Limits& limits) {
    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("Limits"));
    auto* form = new QFormLayout;
    form->addRow(
        new QLabel(QObject::tr("Past these sizes a problem is refused. Raising one costs time and memory.")));
    form->setHorizontalSpacing(12);
    std::vector<std::pair<Limit, QDoubleSpinBox*>> boxes;
    for (const LimitInfo& info : limitTable()) {
        if (info.ceiling == info.standard || info.partOf)
            continue;
        auto* box = boxes.emplace_back(info.limit, new QDoubleSpinBox).second;
        box->setDecimals(0);
        box->setRange(1, static_cast<double>(info.ceiling));
        box->setValue(static_cast<double>(limits[info.limit]));
        box->setGroupSeparatorShown(true);
        box->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
        box->setAccessibleName(QString::fromUtf8(info.name));
        box->setAlignment(Qt::AlignRight);
        auto* row = new QHBoxLayout;
        row->addWidget(box);
        row->addSpacing(8);
        auto* what = new QLabel(QString::fromUtf8(info.what));
        what->setWordWrap(true);
        row->addWidget(what, 1);
        box->setFixedWidth(17 * box->fontMetrics().horizontalAdvance('0') + 20);
        form->addRow("<b>" + box->accessibleName() + "</b>", row);
    }
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(scrolling(form));
    column->addWidget(buttonsFor(dialog, QDialogButtonBox::Ok));
    constexpr int roomy = 860;
    dialog.resize(QSize(roomy, form->totalSizeHint().height() + 70).boundedTo(parent->size()));
    if (dialog.exec() != QDialog::Accepted)
        return false;
    for (const auto& [limit, box] : boxes)
        limits.set(limit, static_cast<std::uint64_t>(box->value()));
    return true;
}

} // namespace insideout
