#include "app/window/panels/text_pane.h"

#include <QPainter>
#include <QRegularExpression>
#include <QSyntaxHighlighter>
#include <QTextBlock>

namespace insideout {
namespace {

class TomlHighlighter : public QSyntaxHighlighter {
public:
    explicit TomlHighlighter(QPlainTextEdit* editor)
        : QSyntaxHighlighter(editor->document()), editor_(editor) {
        editor->installEventFilter(this);
    }

protected:
    void highlightBlock(const QString& line) override {
        static const QRegularExpression token(
            R"re(("(?:[^"\\]++|\\.)*+"?|'[^']*+'?)|(#.*)|(^\s*\[[\w.\-]+\]\s*$|\b[\w\-]++(?=\s*=)))re");
        for (const QRegularExpressionMatch& match : token.globalMatch(line)) {
            QTextCharFormat format;
            if (match.hasCaptured(1))
                format.setForeground(editor_->palette().link());
            else if (match.hasCaptured(2))
                format.setForeground(editor_->palette().placeholderText());
            else
                format.setFontWeight(QFont::Bold);
            setFormat(static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength()),
                      format);
        }
    }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::PaletteChange)
            rehighlight();
        return false;
    }

private:
    QPlainTextEdit* editor_;
};

} // namespace

TextPane::TextPane() : gutter_(new QWidget(this)) {
    setFont(QFont("monospace", font().pointSize()));
    setFrameShape(QFrame::NoFrame);
    setTabChangesFocus(true);
    setAcceptDrops(false);
    setUndoRedoEnabled(false);
    new TomlHighlighter(this);
    gutter_->setAccessibleName(tr("Line numbers"));
    gutter_->installEventFilter(this);
    connect(this, &QPlainTextEdit::blockCountChanged, this, &TextPane::fitGutter);
    connect(this, &QPlainTextEdit::updateRequest, gutter_, qOverload<>(&QWidget::update));
}

void TextPane::fitGutter() {
    const int width = fontMetrics().horizontalAdvance(QString::number(std::max(blockCount(), 99))) + 10;
    setViewportMargins(width, 0, 0, 0);
    gutter_->setGeometry(0, 0, width, height());
}

void TextPane::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    fitGutter();
}

bool TextPane::eventFilter(QObject* watched, QEvent* event) {
    if (watched == gutter_ && event->type() == QEvent::Paint)
        paintNumbers();
    return QPlainTextEdit::eventFilter(watched, event);
}

void TextPane::paintNumbers() {
    QPainter painter(gutter_);
    painter.fillRect(gutter_->rect(), palette().alternateBase());
    painter.setPen(palette().placeholderText().color());
    for (QTextBlock line = firstVisibleBlock(); line.isValid(); line = line.next()) {
        const double top = blockBoundingGeometry(line).translated(contentOffset()).top();
        if (top > height())
            break;
        painter.drawText(QRectF(0, top, gutter_->width() - 5, fontMetrics().height()), Qt::AlignRight,
                         QString::number(line.blockNumber() + 1));
    }
}

} // namespace insideout
