#pragma once

#include "app/window/document.h"

#include <QLockFile>
#include <QTimer>

namespace insideout {

/// Keeps unsaved work on disk while the program runs, so that a crash does not lose it. Only saving
/// the work or giving it up removes the draft.
class Drafts : public QObject {
public:
    explicit Drafts(Document& document);

    /// The files of drafts whose programs are no longer running, newest first.
    static QStringList orphans();
    /// The user has saved the work or given it up.
    void discard();

private:
    void keep();

    Document& document_;
    QString path_;
    QLockFile lock_;
    /// A drag edits at every repaint, so after one write the next waits a moment.
    QTimer rest_;
    bool due_ = false;
};

} // namespace insideout
