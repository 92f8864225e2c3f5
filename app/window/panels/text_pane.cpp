#include "app/window/panels/text_pane.h"
#include "app/files/set_file.h"

#include <QAbstractItemView>
#include <QPainter>
#include <QRegularExpression>
#include <QStringListModel>
#include <QSyntaxHighlighter>
#include <QTextBlock>

namespace insideout {
namespace {

QStringList languageWords() {
    return QString("abs all and any ceil count distinct else floor for if in max median min mod not or "
                   "subsets sum then")
        .split(' ');
}

/// A block's state is −1 before the first word of the text, 1 in a set, and 0 among keys.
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
        static const QRegularExpression word("\\b(" + languageWords().join('|') + R"()\b|\.\.)");
        // A set has its words outside quotes, and no keys.
        static const QRegularExpression keyed(R"(^\s*(["'#]|[\w.\-]+\s*=\s*["'\[{]|\[[\w.\-]+\]\s*$))");
        const bool inSet =
            previousBlockState() == 1 || (previousBlockState() < 0 && looksLikeSet(line.toStdString()));
        if (inSet && !line.contains(keyed)) {
            setCurrentBlockState(1);
            QTextCharFormat bold;
            bold.setFontWeight(QFont::Bold);
            for (const QRegularExpressionMatch& match : word.globalMatch(line))
                setFormat(static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength()),
                          bold);
            if (const qsizetype comment = line.indexOf(QRegularExpression(R"((?<!\\)#)")); comment >= 0)
                setFormat(static_cast<int>(comment), static_cast<int>(line.size()),
                          editor_->palette().placeholderText().color());
            return;
        }
        const QString start = line.trimmed();
        setCurrentBlockState(start.isEmpty() || start.startsWith('#') ? previousBlockState() : 0);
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

            format.setFontWeight(QFont::Bold);
            if (match.hasCaptured(1) && !line.contains(QRegularExpression(R"(^\s*(title|description)\b)")))
                for (const QRegularExpressionMatch& inner : word.globalMatch(match.captured()))
                    setFormat(static_cast<int>(match.capturedStart() + inner.capturedStart()),
                              static_cast<int>(inner.capturedLength()), format);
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

TextPane::TextPane() : gutter_(new QWidget(this)), completer_(new QCompleter(this)) {
    completer_->setWidget(this);
    setNames({});
    connect(completer_, qOverload<const QString&>(&QCompleter::activated), this, [this](const QString& name) {
        insertPlainText(name.mid(completer_->completionPrefix().size()));
    });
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

void TextPane::setNames(const QStringList& names) {
    completer_->setModel(new QStringListModel(names + languageWords() +
                                                  QString("constraints description exclude let parameter "
                                                          "pieces sizes symmetries title variables vertices")
                                                      .split(' '),
                                              completer_));
}

void TextPane::keyPressEvent(QKeyEvent* event) {
    const bool offering = completer_->popup()->isVisible();
    if (offering &&
        QList<int>{Qt::Key_Return, Qt::Key_Enter, Qt::Key_Tab, Qt::Key_Escape}.contains(event->key())) {
        event->ignore();
        return;
    }
    const bool asked = event->key() == Qt::Key_Space && event->modifiers().testFlag(Qt::ControlModifier);
    if (!asked)
        QPlainTextEdit::keyPressEvent(event);
    if (!asked && !offering)
        return;
    const QString before = textCursor().block().text().left(textCursor().positionInBlock());
    completer_->setCompletionPrefix(
        QRegularExpression(R"(([^\W\d]\w*)?$)", QRegularExpression::UseUnicodePropertiesOption)
            .match(before)
            .captured());
    if (completer_->completionCount() == 1 && asked) {
        insertPlainText(completer_->currentCompletion().mid(completer_->completionPrefix().size()));
    } else if (asked || !completer_->completionPrefix().isEmpty()) {
        completer_->complete(cursorRect().adjusted(0, 0, 12 * fontMetrics().averageCharWidth(), 0));
        completer_->popup()->setCurrentIndex(completer_->completionModel()->index(0, 0));
    } else {
        completer_->popup()->hide();
    }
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
