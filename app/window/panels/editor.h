#pragma once

#include "app/window/document.h"
#include "app/window/panels/text_pane.h"

#include <QTimer>
#include <QWidget>

class QLabel;

namespace insideout {

/// The problem's text. The document follows it as it is typed, and a mistake is underlined where it stands.
class Editor : public QWidget {
    Q_OBJECT

public:
    explicit Editor(Document& document);

    QPlainTextEdit& text() const { return *text_; }
    /// Hands over what has been typed without waiting for a pause.
    void flush();
    /// Adds an empty entry to `exclude` and puts the cursor in it.
    void addPlane();
    void goToError();

protected:
    void changeEvent(QEvent* event) override;

private:
    void showError();
    /// Changes only the part that differs, so that the rest stays where it is.
    void takeText();
    QString typed() const;

    Document& document_;
    TextPane* text_;
    QLabel* message_;
    QTimer pause_;
    /// The text as the document last had it.
    QString shown_;
};

} // namespace insideout
