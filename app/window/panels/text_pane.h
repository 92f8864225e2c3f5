#pragma once

#include <QPlainTextEdit>

namespace insideout {

/// A text field for a problem file, with its syntax in colour and its lines numbered.
class TextPane : public QPlainTextEdit {
    Q_OBJECT

public:
    TextPane();

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void fitGutter();
    void paintNumbers();

    QWidget* gutter_;
};

} // namespace insideout
