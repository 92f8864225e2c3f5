#include "app/window/panels/help.h"

#include <QDesktopServices>
#include <QDockWidget>
#include <QKeyEvent>
#include <QMainWindow>
#include <QMessageBox>
#include <QRegularExpression>
#include <QTextBrowser>

namespace insideout {
namespace {

QString manualPage(const QString& name) {
    static constexpr std::pair<std::string_view, std::string_view> pages[] = {
#include "manual_pages.inc"
    };
    for (const auto& [page, text] : pages)
        if (page == name.toStdString())
            return QString::fromUtf8(text).remove(QRegularExpression(R"(!\[[^\]]*\]\([^)]*\))"));
    return {};
}

class ManualPane : public QDockWidget {
public:
    ManualPane() : browser_(new QTextBrowser) {
        setObjectName("manual");
        setFeatures(DockWidgetClosable);
        setWidget(browser_);
        browser_->setAccessibleName(tr("Manual"));
        browser_->setOpenLinks(false);
        browser_->setFrameShape(QFrame::NoFrame);
        browser_->document()->setDocumentMargin(12);
        browser_->installEventFilter(this);
        connect(browser_, &QTextBrowser::anchorClicked, this, [this](const QUrl& url) {
            if (url.isRelative())
                turnTo(url.fileName().section('.', 0, 0));
            else
                QDesktopServices::openUrl(url);
        });
    }

    void turnTo(const QString& page) {
        if (const QString text = manualPage(page); !text.isEmpty())
            browser_->setMarkdown(text);
        setWindowTitle(tr("Help (Esc closes it)"));
        show();
        browser_->setFocus();
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        const bool isKey = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
        if (!isKey || static_cast<QKeyEvent*>(event)->key() != Qt::Key_Escape)
            return false;
        if (event->type() == QEvent::KeyPress)
            close();
        event->accept();
        return true;
    }

private:
    QTextBrowser* browser_;
};

} // namespace

void showManual(QMainWindow& window, const QString& page) {
    constexpr int roomBeside = 1340;
    auto* pane = dynamic_cast<ManualPane*>(window.findChild<QDockWidget*>("manual"));
    pane = pane ? pane : new ManualPane;
    if (!pane->isVisible()) {
        const bool beside = window.width() >= roomBeside;
        window.addDockWidget(beside ? Qt::RightDockWidgetArea : Qt::BottomDockWidgetArea, pane);
        pane->show();
        window.resizeDocks({pane}, {(beside ? window.width() : window.height()) / 4},
                           beside ? Qt::Horizontal : Qt::Vertical);
    }
    pane->turnTo(page);
}

void showAbout(QWidget* parent) {
    QMessageBox::about(
        parent, QObject::tr("About Insideout"),
        QObject::tr("<h3>Insideout %1</h3><p>An explorer for inside-out polytopes.</p>"
                    "<p>The method is that of Matthias Beck and Thomas Zaslavsky, <i>Six Little Squares and "
                    "How Their Numbers "
                    "Grow</i>. Help &gt; Mathematics says how to cite it and the libraries.</p>"
                    "<p>Free software under the GNU General Public License, version 3 or later. It comes "
                    "with no warranty.</p>")
            .arg(INSIDEOUT_VERSION));
}

} // namespace insideout
