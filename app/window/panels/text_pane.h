#pragma once

#include <QCompleter>
#include <QPlainTextEdit>

namespace insideout {

/// A text field for a problem file, with its syntax in colour and its lines numbered.
class TextPane : public QPlainTextEdit {
    Q_OBJECT

public:
    TextPane();
    /// Besides the file's keys and the words of the language, these are offered on Ctrl+Space.
    void setNames(const QStringList& names);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void fitGutter();
    void paintNumbers();

    QWidget* gutter_;
    QCompleter* completer_;
};

} // namespace insideout
