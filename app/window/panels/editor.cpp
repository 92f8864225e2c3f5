#include "app/window/panels/editor.h"

#include "app/solution/sections.h"
#include "app/window/theme.h"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QRegularExpression>
#include <QTextBlock>

namespace insideout {
namespace {

constexpr int pauseInTyping = 150;

/// Columns count characters, and Qt counts UTF-16 units.
QTextCursor cursorAt(QTextDocument* text, Place place) {
    const QTextBlock line = text->findBlockByNumber(std::min(place.line, text->blockCount()) - 1);
    const std::u32string before =
        line.text().toStdU32String().substr(0, static_cast<std::size_t>(place.column - 1));
    QTextCursor cursor(line);
    cursor.setPosition(line.position() + static_cast<int>(QString::fromStdU32String(before).size()));
    return cursor;
}

/// The first few of the relations that a line comes to, if it comes to several.
QString expansionOf(const Problem& problem, int line) {
    constexpr qsizetype mostShown = 8;
    QStringList relations;
    for (const auto& [place, text] : problem.expansion)
        if (place.line == line)
            relations.push_back(QString::fromStdString(text));
    return relations.size() < 2 ? QString()
                                : QObject::tr("This line is %1 relations:  %2%3")
                                      .arg(relations.size())
                                      .arg(relations.mid(0, mostShown).join(",  "),
                                           relations.size() > mostShown ? ", …" : ".");
}

} // namespace

Editor::Editor(Document& document) : document_(document), text_(new TextPane), message_(new QLabel) {
    text_->setAccessibleName(tr("The problem's text"));

    message_->setAccessibleName(tr("What is wrong"));
    message_->setTextFormat(Qt::PlainText);
    message_->setWordWrap(true);
    message_->setMargin(8);
    message_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    message_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(text_, 1);
    column->addWidget(message_);

    pause_.setSingleShot(true);
    pause_.setInterval(pauseInTyping);
    connect(text_->document(), &QTextDocument::contentsChange, &pause_, qOverload<>(&QTimer::start));
    connect(&pause_, &QTimer::timeout, this, &Editor::flush);
    connect(&document, &Document::errorChanged, this, &Editor::showError);
    connect(&document, &Document::countChanged, this, &Editor::showError);
    connect(text_, &QPlainTextEdit::cursorPositionChanged, this, &Editor::showError);
    connect(&document, &Document::solutionChanged, this, [this] {
        QStringList names;
        if (const auto& solution = document_.scene().solution)
            for (const std::string& name : solution->problem.variables)
                names.push_back(QString::fromStdString(name));
        text_->setNames(names);
    });
    connect(&document, &Document::opened, this, [this] {
        text_->setPlainText(QString::fromStdString(document_.source().text));
        shown_ = typed();
    });
    connect(&document, &Document::textReplaced, this, &Editor::takeText);
}

QString Editor::typed() const {
    // The raw text keeps no-break spaces, which toPlainText would change.
    return text_->document()
        ->toRawText()
        .replace(QChar::ParagraphSeparator, '\n')
        .replace(QChar::LineSeparator, '\n');
}

void Editor::takeText() {
    const QString was = typed();
    const QString now = QString::fromStdString(document_.source().text);
    const qsizetype head = std::ranges::mismatch(was, now).in1 - was.begin();
    const qsizetype tail =
        std::mismatch(was.rbegin(), was.rend() - head, now.rbegin(), now.rend() - head).first - was.rbegin();
    QTextCursor cursor(text_->document());
    cursor.setPosition(static_cast<int>(head));
    cursor.setPosition(static_cast<int>(was.size() - tail), QTextCursor::KeepAnchor);
    cursor.insertText(now.mid(head, now.size() - head - tail));
    text_->setTextCursor(cursor);
    shown_ = typed();
}

void Editor::flush() {
    pause_.stop();
    if (const QString now = typed(); std::exchange(shown_, now) != now)
        document_.setText(now.toStdString());
}

void Editor::addPlane() {
    const QRegularExpression list(R"(^\s*exclude\s*=\s*\[((?:"[^"]*"|'[^']*'|#.*|[^\]"'#])*+)\])",
                                  QRegularExpression::MultilineOption);
    const QString all = text_->toPlainText();
    QTextCursor cursor = text_->textCursor();
    QString before = "exclude = [\"";
    QString after = "\"]\n";
    if (const QRegularExpressionMatch found = list.match(all); found.hasMatch()) {
        // After the last entry, so that the planes keep their numbers.
        qsizetype end = 0;
        for (const QRegularExpressionMatch& part :
             QRegularExpression(R"("[^"]*"|'[^']*'|#.*|\})").globalMatch(found.captured(1)))
            end = part.captured().startsWith('#') ? end : part.capturedEnd();
        cursor.setPosition(static_cast<int>(found.capturedStart(1) + end));
        before = end == 0 ? "\"" : found.captured(1).contains('\n') ? ",\n    \"" : ", \"";
        after = "\"";
    } else {
        const qsizetype table = all.indexOf(QRegularExpression(R"(^\[[A-Za-z][^\]\n]*\](?!\s*(->|→|:)))",
                                                               QRegularExpression::MultilineOption));
        cursor.setPosition(static_cast<int>(table < 0 ? all.size() : table));
        before.prepend(table < 0 && !all.endsWith('\n') ? "\n" : "");
    }
    cursor.insertText(before + after);
    cursor.setPosition(cursor.position() - static_cast<int>(after.size()));
    text_->setTextCursor(cursor);
    text_->setFocus();
}

void Editor::goToError() {
    if (document_.error() && document_.error()->place().line > 0)
        text_->setTextCursor(cursorAt(text_->document(), document_.error()->place()));
    text_->setFocus();
}

void Editor::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        showError();
}

void Editor::showError() {
    const std::optional<Error>& count = document_.countError();
    const std::shared_ptr<const Solution>& solution = document_.scene().solution;
    // Planes with no polytope have no count, and that is no mistake.
    const bool hasNoCount = solution && !listedPoints(*solution);
    const std::optional<Error>& error =
        document_.error() || !count || count->place().line == 0 || hasNoCount ? document_.error() : count;
    const QColor red = warningColour(palette());
    QList<QTextEdit::ExtraSelection> marks;
    QString words = tr("The picture and the counts follow as you type.");
    if (error)
        words = error->place().line > 0 ? QString(error->what())
                                        : tr("This text is not solved; the picture says why.");
    else if (solution && !solution->problem.warnings.empty())
        words = tr("Warning: %1.").arg(solution->problem.warnings.front().text().c_str());
    else if (text_->textCursor().block().text().contains("\"\""))
        words = tr("Type the plane's equation between the quotes, such as x = 2y.");
    else if (const QString expansion =
                 solution ? expansionOf(solution->problem, text_->textCursor().blockNumber() + 1) : "";
             !expansion.isEmpty())
        words = expansion;
    else if (hasNoCount && count)
        words = tr("There is no count: %1.").arg(count->what());
    else if (solution && !solution->problem.reading.empty())
        words = tr("It is %1.").arg(solution->problem.reading.c_str());
    if (error && error->place().line > 0) {
        words.prepend(tr("Line %1, column %2: ").arg(error->place().line).arg(error->place().column));
        QTextEdit::ExtraSelection line{cursorAt(text_->document(), error->place()), {}};
        QTextEdit::ExtraSelection word = line;
        line.format.setBackground(QColor(red.red(), red.green(), red.blue(), 26));
        line.format.setProperty(QTextFormat::FullWidthSelection, true);
        word.cursor.movePosition(QTextCursor::EndOfWord, QTextCursor::KeepAnchor);
        if (!word.cursor.hasSelection())
            word.cursor.movePosition(word.cursor.atBlockEnd() ? QTextCursor::Left : QTextCursor::Right,
                                     QTextCursor::KeepAnchor);
        word.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        word.format.setUnderlineColor(red);
        word.format.setForeground(red);
        marks = {line, word};
    }
    text_->setExtraSelections(marks);
    QPalette colours;
    if (error)
        colours.setColor(QPalette::WindowText, red);
    message_->setPalette(colours);
    message_->setText(words);
}

} // namespace insideout
